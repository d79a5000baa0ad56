%option prefix="json_" noyywrap noinput nounput nodefault never-interactive batch
%{
#define YY_DECL static inline int scan(void)
%}

%%
[ \t\r\n]+                                      ;
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?  return T_NUMBER;
\"([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*\" return T_STRING;
"{"                                             return '{';
"}"                                             return '}';
"["                                             return '[';
"]"                                             return ']';
":"                                             return ':';
","                                             return ',';
"true"                                          return T_TRUE;
"false"                                         return T_FALSE;
"null"                                          return T_NULL;
.                                               return BAD;
%%
#define CHECKSUM flex_json_checksum
#define VISIT flex_json_visit
#include "flex.h"
