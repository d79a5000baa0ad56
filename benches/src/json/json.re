/* The tokens of `json.l`, for the loops of `re2c.c`. */
enum { NUMBER = 1, STRING, LITERAL };

/*!re2c
re2c:yyfill:enable = 0;
re2c:sentinel = 0;

number = "-"? ("0" | [1-9][0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)?;
escape = "\\" (["\\/bfnrt] | "u" [0-9a-fA-F]{4});

[ \t\r\n]+                           { SKIP; }
number                               { YIELD(NUMBER); }
["] ([^"\\\x00-\x1f] | escape)* ["]  { YIELD(STRING); }
"{"                                  { YIELD(LITERAL + 0); }
"}"                                  { YIELD(LITERAL + 1); }
"["                                  { YIELD(LITERAL + 2); }
"]"                                  { YIELD(LITERAL + 3); }
":"                                  { YIELD(LITERAL + 4); }
","                                  { YIELD(LITERAL + 5); }
"true"                               { YIELD(LITERAL + 6); }
"false"                              { YIELD(LITERAL + 7); }
"null"                               { YIELD(LITERAL + 8); }
"\x00"                               { END; }
*                                    { FAIL; }
*/
