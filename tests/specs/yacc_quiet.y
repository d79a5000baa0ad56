%token NUM /[0-9]+/
%skip /\s+/

%%
doc -> Option<&'input str> : '<' val '>' { $2 } | '[' val ']' { $2 } ;
val -> Option<&'input str> : NUM { Some($1) } | error { None } ;
