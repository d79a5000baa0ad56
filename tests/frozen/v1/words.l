/* Each part of a lexer's tables: keywords, runs, anchors, context, effects, actions and the end. */
%token <u32> NUM
%token <usize> RAW
%lex-param { notes: &mut usize }
%x NOTE

%%
\A"#!".*                SHEBANG
^"#"[a-z]+              DIRECTIVE
[ \n]+                  ;
(?i:select)             KEYWORD
(?i:from|where)         KEYWORD
if                      BRANCH
else                    BRANCH
while                   BRANCH
[a-zé]+/" "*"("         CALL
[A-Za-z_é][A-Za-z0-9_é]* NAME
[0-9]+                  NUM
[0-9]+/".."             { return NUM(lex.text().parse()?); }
\"[^"]*\"               TEXT
"r:"                    { let len = lex.rest().find(';').ok_or("no end")?; lex.bump(len + 1); return RAW(len); }
"@"                     more
".."                    ".."
"("                     '('
")"                     ')'
"{"                     push(NOTE)
<NOTE>"{"               push(NOTE)
<NOTE>"}"               { *notes += 1; lex.pop(); }
<NOTE>[^{}]+            ;
<NOTE><<EOF>>           { Err("open note")?; }
