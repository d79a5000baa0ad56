/* The tokens of `lua.l`, for the loops of `re2c.c`. */
enum { NAME = 1, NUMBER, STRING, LITERAL };

/* Adds the rest of a long bracket to its opener, which has `marks` bytes besides its `=`. */
#define CLOSE(marks) \
    if (!(YYCURSOR = (const YYCTYPE *)past_closer((const char *)YYCURSOR, YYCURSOR - start - marks))) FAIL

/*!re2c
re2c:yyfill:enable = 0;
re2c:sentinel = 0;

blank = [ \t\r\n\f\v];
opener = "[" "="* "[";
decimal = ([0-9]+ "."? [0-9]* | "." [0-9]+) ([eE] [+-]? [0-9]+)?;
hex = "0" [xX] ([0-9a-fA-F]+ "."? [0-9a-fA-F]* | "." [0-9a-fA-F]+) ([pP] [+-]? [0-9]+)?;
escape = "\\" ([^z\x00] | "\r\n" | "\n\r" | "z" blank*);
string = ["] ([^"\\\r\n\x00] | escape)* ["] | ['] ([^'\\\r\n\x00] | escape)* ['];
comment = "--" ([^[\r\n\x00] [^\r\n\x00]* | "[" "="* ([^=[\r\n\x00] [^\r\n\x00]*)?)?;

blank+                  { SKIP; }
comment                 { SKIP; }
"--" opener             { CLOSE(4); SKIP; }
"@WORD@"                { YIELD(LITERAL + @INDEX@); }
"@MARK@"                { YIELD(LITERAL + @INDEX@); }
[A-Za-z_][A-Za-z0-9_]*  { YIELD(NAME); }
decimal | hex           { YIELD(NUMBER); }
string                  { YIELD(STRING); }
opener                  { CLOSE(2); YIELD(STRING); }
"\x00"                  { END; }
*                       { FAIL; }
*/
