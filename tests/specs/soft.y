%token <&'input str> NAME /[a-z]+/
%token MARK /#[a-z]+/
%fallback NAME "let" "end"
%fallback MARK "#if"
%skip / +/
%start binding marks path
%%
binding -> (&'input str, &'input str) : "let" NAME '=' NAME { ($2, $4) } ;
marks -> u32 : MARK MARK { 1 } | "#if" '(' MARK ')' { 2 } ;
path -> Option<&'input str> : '<' tail "end" { $2 } | '>' tail '.' { $2 } ;
tail -> Option<&'input str> : '/' { None } | '/' NAME { Some($2) } ;
