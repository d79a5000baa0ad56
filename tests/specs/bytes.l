%option bytes
%%
[0-9]+          NUM
[\x80-\xff]+    HIGH
\0              ;
