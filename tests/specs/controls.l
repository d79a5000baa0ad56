%token <usize> LINE
%limit depth 20
%x ROUND SECOND
%%
[a-zé]+         WORD
[a-zé]+"!"      { lex.less(lex.text().len() - 1); return CALL; }
"!"             BANG
"-"+            { lex.less(1); return DASH; }
"$"             { lex.more(); }
"+"             { lex.line(); lex.more(); }
"#"             { while lex.input().is_some_and(|c| c != '\n') {} return NOTE; }
"<"             { lex.bump(lex.rest().find('>').map_or(0, |at| at + 1)); return TAG; }
"&"             { lex.emit(BANG); lex.emit(DASH); return WORD; }
"@"             { return LINE(lex.line()); }
"."             { lex.stop(); return STOP; }
"%"             { lex.less(0); lex.begin(ROUND); }
<ROUND>"%"      { lex.less(0); lex.begin(INITIAL); }
<ROUND>"<"      BANG
"~"             begin(SECOND) more
<SECOND>"~"     { lex.less(0); lex.begin(ROUND); }
<ROUND>"~"      WAVE begin(INITIAL)
<*>"~"+">"      ARROW
[ \r\n]+        ;
<<EOF>>         { return END; }
