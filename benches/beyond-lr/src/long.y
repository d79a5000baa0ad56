/* Only its last token tells what a line is. */
%glr-parser
%expect-rr 1
%%
lines : %empty | lines added '+' | lines taken '-' ;
added : 'n' | added 'n' ;
taken : 'n' | taken 'n' ;
