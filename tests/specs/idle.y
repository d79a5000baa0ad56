/* Nothing calls this parser, and that raises no lint. */
%token <u8> NUM /[0-9]+/
%%
pair -> (u8, u8) : NUM ',' NUM { ($1, $3) } ;
