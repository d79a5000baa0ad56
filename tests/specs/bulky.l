/* Enough of everything to take the bulk lexer off its plain path and back. */
%token <u8> BYTE
%token <usize> LENGTH
%x NOTE

%%
[ \n]+                  ;
"#".*                   ;
if|else|while|for       KEYWORD
do                      DO
rem                     ;
size                    { return LENGTH(lex.span().start); }
both                    { lex.emit(DO); return KEYWORD; }
many                    { (0..700).for_each(|_| lex.emit(DO)); }
prefixed                { lex.less(3); return KEYWORD; }
"@"                     more
"!!"                    { lex.less(0); lex.push(NOTE); }
[a-zé]+                 NAME
[0-9]+                  BYTE
\"[^"\n]*\"             TEXT
"..."                   "..."
"."                     '.'
"<"                     '<'
"<="                    "<="
"+"                     '+'
"("                     '('
")"                     ')'
"{"                     push(NOTE)
<NOTE>"}"               pop
<NOTE>[^}]+             TEXT
