%token <u32> Number
%%
"let"                           Let
"="                             Equals
"=="                            Same
[0-9]+                          Number
\p{XID_Start}\p{XID_Continue}*  Name
[ \n]+                          ;
