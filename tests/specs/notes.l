%x BLOCK
%%
[ \n]+          ;
"#".*           skip(COMMENT)
"(*"            begin(BLOCK) more
<BLOCK>.|\n     more
<BLOCK>"*)"     skip(BLOCK_COMMENT) begin(INITIAL)
"@"             skip(COMMENT) { lex.bump(lex.rest().find('@').map_or(0, |at| at + 1)); }
[a-z]+          NAME
