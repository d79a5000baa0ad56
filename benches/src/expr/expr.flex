%option prefix="expr_" noyywrap noinput nounput nodefault never-interactive batch
%{
#define YY_DECL static inline int scan(void)
%}

%%
[ \t\r\n]+        ;
[0-9]+            return T_NUMBER;
[a-z_][a-z0-9_]*  return T_NAME;
"||"              return T_OR;
"&&"              return T_AND;
"|"               return '|';
"^"               return '^';
"&"               return '&';
"=="              return T_EQ;
"!="              return T_NE;
"<"               return '<';
"<="              return T_LE;
">"               return '>';
">="              return T_GE;
"<<"              return T_SHL;
">>"              return T_SHR;
"+"               return '+';
"-"               return '-';
"*"               return '*';
"/"               return '/';
"%"               return '%';
"("               return '(';
")"               return ')';
";"               return ';';
.                 return BAD;
%%
#include "flex.h"
