%option prefix="c_" noyywrap noinput nounput nodefault never-interactive batch
%{
#define YY_DECL static inline int scan(void)
enum {
    BAD = 1, T_AUTO, T_BREAK, T_CASE, T_CHAR, T_CONST, T_CONTINUE, T_DEFAULT, T_DO, T_DOUBLE, T_ELSE,
    T_ENUM, T_EXTERN, T_FLOAT, T_FOR, T_GOTO, T_IF, T_INLINE, T_INT, T_LONG, T_REGISTER, T_RESTRICT,
    T_RETURN, T_SHORT, T_SIGNED, T_SIZEOF, T_STATIC, T_STRUCT, T_SWITCH, T_TYPEDEF, T_UNION, T_UNSIGNED,
    T_VOID, T_VOLATILE, T_WHILE, T_ALIGNAS, T_ALIGNOF, T_ATOMIC, T_BOOL, T_COMPLEX, T_GENERIC, T_IMAGINARY,
    T_NORETURN, T_STATIC_ASSERT, T_THREAD_LOCAL, T_LEFT_BRACKET, T_RIGHT_BRACKET, T_LEFT_PAREN,
    T_RIGHT_PAREN, T_LEFT_BRACE, T_RIGHT_BRACE, T_DOT, T_ARROW, T_INCREMENT, T_DECREMENT, T_AMP, T_STAR,
    T_PLUS, T_MINUS, T_TILDE, T_BANG, T_SLASH, T_PERCENT, T_SHL, T_SHR, T_LT, T_GT, T_LE, T_GE, T_EQ, T_NE,
    T_CARET, T_PIPE, T_AMP_AMP, T_PIPE_PIPE, T_QUESTION, T_COLON, T_SEMICOLON, T_ELLIPSIS, T_ASSIGN,
    T_STAR_ASSIGN, T_SLASH_ASSIGN, T_PERCENT_ASSIGN, T_PLUS_ASSIGN, T_MINUS_ASSIGN, T_SHL_ASSIGN,
    T_SHR_ASSIGN, T_AMP_ASSIGN, T_CARET_ASSIGN, T_PIPE_ASSIGN, T_COMMA, T_HASH, T_HASH_HASH, T_NAME,
    T_INTEGER, T_REAL, T_CHARACTER, T_STRING
};
%}

%%
[ \t\r\n\f\v]+                       ;
\\\r?\n                              ;
"//"[^\n]*                           ;
"/*"[^*]*\*+([^*/][^*]*\*+)*"/"      ;
"auto"                               return T_AUTO;
"break"                              return T_BREAK;
"case"                               return T_CASE;
"char"                               return T_CHAR;
"const"                              return T_CONST;
"continue"                           return T_CONTINUE;
"default"                            return T_DEFAULT;
"do"                                 return T_DO;
"double"                             return T_DOUBLE;
"else"                               return T_ELSE;
"enum"                               return T_ENUM;
"extern"                             return T_EXTERN;
"float"                              return T_FLOAT;
"for"                                return T_FOR;
"goto"                               return T_GOTO;
"if"                                 return T_IF;
"inline"                             return T_INLINE;
"int"                                return T_INT;
"long"                               return T_LONG;
"register"                           return T_REGISTER;
"restrict"                           return T_RESTRICT;
"return"                             return T_RETURN;
"short"                              return T_SHORT;
"signed"                             return T_SIGNED;
"sizeof"                             return T_SIZEOF;
"static"                             return T_STATIC;
"struct"                             return T_STRUCT;
"switch"                             return T_SWITCH;
"typedef"                            return T_TYPEDEF;
"union"                              return T_UNION;
"unsigned"                           return T_UNSIGNED;
"void"                               return T_VOID;
"volatile"                           return T_VOLATILE;
"while"                              return T_WHILE;
"_Alignas"                           return T_ALIGNAS;
"_Alignof"                           return T_ALIGNOF;
"_Atomic"                            return T_ATOMIC;
"_Bool"                              return T_BOOL;
"_Complex"                           return T_COMPLEX;
"_Generic"                           return T_GENERIC;
"_Imaginary"                         return T_IMAGINARY;
"_Noreturn"                          return T_NORETURN;
"_Static_assert"                     return T_STATIC_ASSERT;
"_Thread_local"                      return T_THREAD_LOCAL;
"["                                  return T_LEFT_BRACKET;
"]"                                  return T_RIGHT_BRACKET;
"("                                  return T_LEFT_PAREN;
")"                                  return T_RIGHT_PAREN;
"{"                                  return T_LEFT_BRACE;
"}"                                  return T_RIGHT_BRACE;
"."                                  return T_DOT;
"->"                                 return T_ARROW;
"++"                                 return T_INCREMENT;
"--"                                 return T_DECREMENT;
"&"                                  return T_AMP;
"*"                                  return T_STAR;
"+"                                  return T_PLUS;
"-"                                  return T_MINUS;
"~"                                  return T_TILDE;
"!"                                  return T_BANG;
"/"                                  return T_SLASH;
"%"                                  return T_PERCENT;
"<<"                                 return T_SHL;
">>"                                 return T_SHR;
"<"                                  return T_LT;
">"                                  return T_GT;
"<="                                 return T_LE;
">="                                 return T_GE;
"=="                                 return T_EQ;
"!="                                 return T_NE;
"^"                                  return T_CARET;
"|"                                  return T_PIPE;
"&&"                                 return T_AMP_AMP;
"||"                                 return T_PIPE_PIPE;
"?"                                  return T_QUESTION;
":"                                  return T_COLON;
";"                                  return T_SEMICOLON;
"..."                                return T_ELLIPSIS;
"="                                  return T_ASSIGN;
"*="                                 return T_STAR_ASSIGN;
"/="                                 return T_SLASH_ASSIGN;
"%="                                 return T_PERCENT_ASSIGN;
"+="                                 return T_PLUS_ASSIGN;
"-="                                 return T_MINUS_ASSIGN;
"<<="                                return T_SHL_ASSIGN;
">>="                                return T_SHR_ASSIGN;
"&="                                 return T_AMP_ASSIGN;
"^="                                 return T_CARET_ASSIGN;
"|="                                 return T_PIPE_ASSIGN;
","                                  return T_COMMA;
"#"                                  return T_HASH;
"##"                                 return T_HASH_HASH;
[A-Za-z_$][A-Za-z0-9_$]*             return T_NAME;
(0[xX][0-9a-fA-F]+|[0-9]+)[uUlL]*    return T_INTEGER;
(([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|[0-9]+[eE][+-]?[0-9]+)[fFlL]? return T_REAL;
[LuU]?'([^'\\\n]|\\.)+'              return T_CHARACTER;
(u8|[LuU])?\"([^"\\\n]|\\.|\\\n)*\"  return T_STRING;
.                                    return BAD;
%%
#define CHECKSUM flex_c_checksum
#define VISIT flex_c_visit
#include "flex.h"
