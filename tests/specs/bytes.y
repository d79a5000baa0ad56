%token <u16> NUM
%token HIGH
%%
record -> (u16, &'input [u8]) : NUM ':' HIGH { ($1, $3) } ;
