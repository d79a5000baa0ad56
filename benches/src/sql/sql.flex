%option prefix="sql_" caseless noyywrap noinput nounput nodefault never-interactive batch
%{
#define YY_DECL static inline int scan(void)
enum { BAD = 1, NAME, QUOTED_NAME, NUMBER, STRING, PARAMETER, DOLLAR_QUOTE, OTHER, LITERAL };
%}

COMMENT     "--"[^\n]*|"/*"[^*]*\*+([^*/][^*]*\*+)*"/"
NUMBER      ([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?
STRING      ('[^']*')+|[eE]('([^'\\]|\\.|\\\n)*')+

%%
[ \t\r\n\f]+                ;
{COMMENT}                   ;
"@WORD@"                    return LITERAL + @INDEX@;
"@MARK@"                    return LITERAL + @INDEX@;
[A-Za-z_][A-Za-z0-9_$]*     return NAME;
(\"[^"]*\")+                return QUOTED_NAME;
{NUMBER}                    return NUMBER;
{STRING}                    return STRING;
\$[0-9]+                    return PARAMETER;
\$[A-Za-z_]*\$              return DOLLAR_QUOTE;
.|[\xC0-\xFF][\x80-\xBF]+   return OTHER;
%%
#define CHECKSUM flex_sql_checksum
#define VISIT flex_sql_visit
#include "flex.h"
