%option prefix="lua_" noyywrap noinput nounput nodefault never-interactive batch
%{
#include "lua/bracket.h"

#define YY_DECL static inline int scan(void)

/* Adds the rest of a long bracket to the text. In a buffer that holds all the input, `yyless` can also
   lengthen a match, which is quicker than a loop over `input`. */
#define CLOSE(level) do { \
    yytext[yyleng] = yy_hold_char; \
    const char *end = past_closer(yytext + yyleng, level); \
    if (!end) return BAD; \
    yyless(end - yytext); \
} while (0)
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
"--"{OPENER}            CLOSE(yyleng - 4);
"and"                   return T_AND;
"break"                 return T_BREAK;
"do"                    return T_DO;
"else"                  return T_ELSE;
"elseif"                return T_ELSEIF;
"end"                   return T_END;
"false"                 return T_FALSE;
"for"                   return T_FOR;
"function"              return T_FUNCTION;
"goto"                  return T_GOTO;
"if"                    return T_IF;
"in"                    return T_IN;
"local"                 return T_LOCAL;
"nil"                   return T_NIL;
"not"                   return T_NOT;
"or"                    return T_OR;
"repeat"                return T_REPEAT;
"return"                return T_RETURN;
"then"                  return T_THEN;
"true"                  return T_TRUE;
"until"                 return T_UNTIL;
"while"                 return T_WHILE;
"+"                     return '+';
"-"                     return '-';
"*"                     return '*';
"/"                     return '/';
"//"                    return T_SLASH_SLASH;
"%"                     return '%';
"^"                     return '^';
"#"                     return '#';
"&"                     return '&';
"~"                     return '~';
"|"                     return '|';
"<<"                    return T_SHL;
">>"                    return T_SHR;
"=="                    return T_EQ;
"~="                    return T_NE;
"<="                    return T_LE;
">="                    return T_GE;
"<"                     return '<';
">"                     return '>';
"="                     return '=';
"("                     return '(';
")"                     return ')';
"{"                     return '{';
"}"                     return '}';
"["                     return '[';
"]"                     return ']';
"::"                    return T_COLON_COLON;
";"                     return ';';
":"                     return ':';
","                     return ',';
"."                     return '.';
".."                    return T_DOT_DOT;
"..."                   return T_ELLIPSIS;
[A-Za-z_][A-Za-z0-9_]*  return T_NAME;
{DECIMAL}|{HEX}         return T_NUMBER;
{STRING}                return T_STRING;
{OPENER}                CLOSE(yyleng - 2); return T_STRING;
.                       return BAD;
%%
#define CHECKSUM flex_lua_checksum
#define VISIT flex_lua_visit
#include "flex.h"
