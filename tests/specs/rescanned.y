%token WORD CLOSE "]"
%%
item : WORD | '(' item* ')' | '[' item* CLOSE ;
