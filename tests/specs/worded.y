%token NUM "number" /[0-9]+/
%token NAME "name" /\p{L}[\p{L}\p{M}]*/
%token TEXT "string" /"[^"]*"/
%skip /\s+/
%fallback NAME "show"
%nterm expr "expression" statement "statement"
%left '<' '>' '=' '&' '|'
%left '+' '-'
%left '*' '/' '%'

%%
program : statement* ;
statement : "let" NAME '=' expr ';' | "show" expr ';' | "begin" statement* "end" | "type" '<' NAME '>' ';' ;
expr : NUM | NAME | TEXT | '(' expr ')' | '[' separated(expr, ',') ']'
     | expr '<' expr | expr '>' expr | expr '=' expr | expr '&' expr | expr '|' expr
     | expr '+' expr | expr '-' expr | expr '*' expr | expr '/' expr | expr '%' expr ;
