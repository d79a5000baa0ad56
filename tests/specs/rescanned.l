%lex-param { runs: &mut u32 }
%%
[a-z]+      { *runs += 1; return WORD; }
"]"         { *runs += 1; return CLOSE; }
" "         ;
