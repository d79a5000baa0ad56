/* The tokens of Lua 5.4. Numbers and strings stay as they are written. */
%{
use crate::lua::bracket::past_closer;
%}

BLANK       [ \t\r\n\f\v]
OPENER      "["=*"["
DECIMAL     ([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?
HEX         0[xX]([0-9a-fA-F]+\.?[0-9a-fA-F]*|\.[0-9a-fA-F]+)([pP][+-]?[0-9]+)?
ESCAPE      \\([^z]|\r\n|\n\r|z{BLANK}*)
STRING      \"([^"\\\r\n]|{ESCAPE})*\"|'([^'\\\r\n]|{ESCAPE})*'
COMMENT     "--"([^\[\r\n][^\r\n]*|"["=*([^=\[\r\n][^\r\n]*)?)?

%%
{BLANK}+                ;
{COMMENT}               ;
"--"{OPENER}            { lex.bump(past_closer(lex.rest(), lex.text().len() - 4).ok_or("no closer")?); }
"and"                   "and"
"break"                 "break"
"do"                    "do"
"else"                  "else"
"elseif"                "elseif"
"end"                   "end"
"false"                 "false"
"for"                   "for"
"function"              "function"
"goto"                  "goto"
"if"                    "if"
"in"                    "in"
"local"                 "local"
"nil"                   "nil"
"not"                   "not"
"or"                    "or"
"repeat"                "repeat"
"return"                "return"
"then"                  "then"
"true"                  "true"
"until"                 "until"
"while"                 "while"
"+"                     '+'
"-"                     '-'
"*"                     '*'
"/"                     '/'
"//"                    "//"
"%"                     '%'
"^"                     '^'
"#"                     '#'
"&"                     '&'
"~"                     '~'
"|"                     '|'
"<<"                    "<<"
">>"                    ">>"
"=="                    "=="
"~="                    "~="
"<="                    "<="
">="                    ">="
"<"                     '<'
">"                     '>'
"="                     '='
"("                     '('
")"                     ')'
"{"                     '{'
"}"                     '}'
"["                     '['
"]"                     ']'
"::"                    "::"
";"                     ';'
":"                     ':'
","                     ','
"."                     '.'
".."                    ".."
"..."                   "..."
[A-Za-z_][A-Za-z0-9_]*  NAME
{DECIMAL}|{HEX}         NUMBER
{STRING}                STRING
{OPENER}                { lex.bump(past_closer(lex.rest(), lex.text().len() - 2).ok_or("no closer")?);
                          return STRING; }
