%lex-param { types: &mut Vec<String>, lines: &mut usize }
%x RAW

%%
[a-z]+      { return if types.iter().any(|name| name == lex.text()) { TYPE } else { NAME }; }
\n          { *lines += 1; }
" "         ;
<RAW>[^;]+  TEXT begin(INITIAL)
