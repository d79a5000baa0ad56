%views
%%
calls -> usize : %empty { 0 } | calls call ';' { $1 + 1 } ;
call : NAME[type] '(' arguments? ')' | error ;
arguments : argument | arguments ',' argument ;
argument : call | word ;
word : NAME ;
