/* The tokens of `sql.l`, for the loops of `re2c.c`. */
enum { NAME = 1, QUOTED_NAME, NUMBER, STRING, PARAMETER, DOLLAR_QUOTE, OTHER, LITERAL };

/*!re2c
re2c:yyfill:enable = 0;
re2c:sentinel = 0;

comment = "--" [^\n\x00]* | "/*" [^*\x00]* "*"+ ([^*/\x00] [^*\x00]* "*"+)* "/";
number = ([0-9]+ "."? [0-9]* | "." [0-9]+) ([eE] [+-]? [0-9]+)?;
string = (['] [^'\x00]* ['])+ | [eE] (['] ([^'\\\x00] | "\\" [^\x00])* ['])+;

[ \t\r\n\f]+                   { SKIP; }
comment                        { SKIP; }
'@WORD@'                       { YIELD(LITERAL + @INDEX@); }
"@MARK@"                       { YIELD(LITERAL + @INDEX@); }
[A-Za-z_][A-Za-z0-9_$]*        { YIELD(NAME); }
(["] [^"\x00]* ["])+           { YIELD(QUOTED_NAME); }
number                         { YIELD(NUMBER); }
string                         { YIELD(STRING); }
"$" [0-9]+                     { YIELD(PARAMETER); }
"$" [A-Za-z_]* "$"             { YIELD(DOLLAR_QUOTE); }
"\x00"                         { END; }
[^] | [\xC0-\xFF][\x80-\xBF]+  { YIELD(OTHER); }
*/
