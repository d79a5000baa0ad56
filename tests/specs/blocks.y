%token NAME /[a-z]+/
%token NUM /[0-9]+/
%skip /\s+/
%limit depth 100

%%
block : '{' { } item* '}' ;
item : decl ';' | block | error ';' ;
decl : vis "var" NAME init ;
vis : %empty | "pub" ;
init : %empty | '=' NUM ;
