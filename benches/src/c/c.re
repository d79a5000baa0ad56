/* The tokens of `c.l`, for the loops of `re2c.c`. */
enum { NAME = 1, INTEGER, REAL, CHARACTER, STRING, LITERAL };

/*!re2c
re2c:yyfill:enable = 0;
re2c:sentinel = 0;

comment = "//" [^\n\x00]* | "/*" [^*\x00]* "*"+ ([^*/\x00] [^*\x00]* "*"+)* "/";
exponent = [eE] [+-]? [0-9]+;
real = (([0-9]+ "." [0-9]* | "." [0-9]+) exponent? | [0-9]+ exponent) [fFlL]?;
character = [LuU]? ['] ([^'\\\n\x00] | "\\" [^\n\x00])+ ['];
string = ("u8" | [LuU])? ["] ([^"\\\n\x00] | "\\" [^\x00])* ["];

[ \t\r\n\f\v]+                            { SKIP; }
"\\" "\r"? "\n"                           { SKIP; }
comment                                   { SKIP; }
"@WORD@"                                  { YIELD(LITERAL + @INDEX@); }
"@MARK@"                                  { YIELD(LITERAL + @INDEX@); }
[A-Za-z_$][A-Za-z0-9_$]*                  { YIELD(NAME); }
("0" [xX] [0-9a-fA-F]+ | [0-9]+) [uUlL]*  { YIELD(INTEGER); }
real                                      { YIELD(REAL); }
character                                 { YIELD(CHARACTER); }
string                                    { YIELD(STRING); }
"\x00"                                    { END; }
*                                         { FAIL; }
*/
