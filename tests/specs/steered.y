%%
items : item* ;
item : WORD | '(' items ')' | '[' items ']' | '!' { lex.begin(RAW); } WORD ;
