%lex-param { types: &mut Vec<&'input str> }
%x RAW

%%
[a-z]+      { return if types.contains(&lex.text()) { TYPE } else { NAME }; }
"**"        { lex.emit('*'); return '*'; }
    /* Only a search, which reads ahead with no feedback, comes here. */
[0-9]       TEXT pop
" "         ;
<RAW>[^;]+  TEXT pop
<RAW>""/";" TEXT pop
