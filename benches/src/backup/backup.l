/* Each `-` or `a` is a token, but only the end of the input shows that. */
%%
"-"             DASH
[-~]+">"        ARROW
(a|a+c)/a*b     HEAD
b               TAIL
