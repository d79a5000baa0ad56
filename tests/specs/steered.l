/* Each way in which Rust code can change what is read next. Any of them can hide a bracket. */
%x NOTE RAW AGAIN

%%
[a-z]+          WORD
" "             ;
"#"[0-9]        { lex.bump(lex.text()[1..].parse()?); return WORD; }
"'"             { while lex.input().is_some_and(|c| c != '\'') {} return WORD; }
"@"[a-z()]+     { lex.less(1); return WORD; }
"$"[a-z()]+     { lex.begin(AGAIN); lex.less(0); }
<AGAIN>"$"      WORD begin(INITIAL)
<INITIAL,NOTE>"/*" { lex.push(NOTE); }
<NOTE>"*/"      pop
<NOTE>.         ;
"~~~"           { lex.more(); }
"."             { lex.stop(); }
<RAW>[^;]*";"   WORD begin(INITIAL)
