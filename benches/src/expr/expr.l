%%
[ \t\r\n]+        ;
[0-9]+            NUMBER
[a-z_][a-z0-9_]*  NAME
