%option bytes
%lex-param { blanks: &mut usize }
%%
" "         { *blanks += 1; }
[0-9]+      NUM
[\x80-\xff] HIGH
