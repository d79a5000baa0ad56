%lex-param { types: &mut Vec<&'input str> }
%x RAW

%%
[a-z]+      { return if types.contains(&lex.text()) { TYPE } else { NAME }; }
"**"        { lex.emit('*'); return '*'; }
" "         ;
<RAW>[^;]+  TEXT pop
<RAW>""/";" TEXT pop
