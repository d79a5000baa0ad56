%code requires {
#include <stdint.h>

#include "list.h"

/* The twins of tree.rs. */
typedef enum {
    NAME, NUMBER, STRING, LIST, RETURN, ASSIGN, LABEL, BREAK, GOTO, DO, WHILE, REPEAT, IF, NUMERIC_FOR,
    GENERIC_FOR, DEFINE, DEFINE_METHOD, LOCAL_FUNCTION, LOCAL, BRANCH, RANGE, FIELD, ATTRIBUTE, FUNCTION,
    VARARGS, NIL, FALSE, TRUE, OR, AND, LT, LE, GT, GE, EQ, NE, BIT_OR, BIT_XOR, BIT_AND, CONCAT, SHL,
    SHR, ADD, SUB, MUL, DIV, FLOOR_DIV, REM, POW, NEGATE, NOT, LENGTH, BIT_NOT, PARENTHESIZED, INDEX,
    CALL, METHOD_CALL, TABLE, KEYED, NAMED, CHUNK
} Kind;
typedef struct { Kind kind; uint32_t children[3]; } Node;
typedef LIST(Node) Tree;
typedef struct { uint32_t start, end; } Span;
#define NONE UINT32_MAX

static inline uint32_t add(Tree *tree, Kind kind, uint32_t a, uint32_t b, uint32_t c) {
    PUSH(*tree, ((Node){kind, {a, b, c}}));
    return tree->len - 1;
}

static inline uint32_t leaf(Tree *tree, Kind kind, Span span) {
    return add(tree, kind, span.start, span.end, NONE);
}
}

%code {
static inline int next_token(const char *text);
#undef yylex
#define yylex next_token
static void yyerror(const char *text, Tree *tree, const char *message) {}
}

%define api.prefix {lua_}
%param {const char *text}
%parse-param {Tree *tree}
%union { Span span; uint32_t node; }
%token <span> T_NAME T_NUMBER T_STRING
%token BAD
%token T_AND "and" T_BREAK "break" T_DO "do" T_ELSE "else" T_ELSEIF "elseif" T_END "end" T_FALSE "false"
%token T_FOR "for" T_FUNCTION "function" T_GOTO "goto" T_IF "if" T_IN "in" T_LOCAL "local" T_NIL "nil"
%token T_NOT "not" T_OR "or" T_REPEAT "repeat" T_RETURN "return" T_THEN "then" T_TRUE "true"
%token T_UNTIL "until" T_WHILE "while" T_SLASH_SLASH "//" T_SHL "<<" T_SHR ">>" T_EQ "==" T_NE "~="
%token T_LE "<=" T_GE ">=" T_COLON_COLON "::" T_DOT_DOT ".." T_ELLIPSIS "..."
%type <node> block statements return_statement statement variables branches range path locals local
%type <node> function parameters names name optional_exprs exprs expr parenthesized variable call
%type <node> arguments argument fields field

/* A `(` goes on with a call, though it could start a statement. */
%precedence COMPLETE
%precedence '('

%left "or"
%left "and"
%left '<' '>' "<=" ">=" "~=" "=="
%left '|'
%left '~'
%left '&'
%left "<<" ">>"
%right ".."
%left '+' '-'
%left '*' '/' "//" '%'
%precedence UNARY
%right '^'

%%
chunk : block { add(tree, CHUNK, $1, NONE, NONE); } ;

block
    : statements
    | statements return_statement               { $$ = add(tree, LIST, $1, $2, NONE); }
    ;

statements
    : %empty                                    { $$ = NONE; }
    | statements ';'
    | statements statement                      { $$ = add(tree, LIST, $1, $2, NONE); }
    ;

return_statement
    : "return" optional_exprs                   { $$ = add(tree, RETURN, $2, NONE, NONE); }
    | "return" optional_exprs ';'               { $$ = add(tree, RETURN, $2, NONE, NONE); }
    ;

statement
    : variables '=' exprs                       { $$ = add(tree, ASSIGN, $1, $3, NONE); }
    | call %prec COMPLETE
    | "::" name "::"                            { $$ = add(tree, LABEL, $2, NONE, NONE); }
    | "break"                                   { $$ = add(tree, BREAK, NONE, NONE, NONE); }
    | "goto" name                               { $$ = add(tree, GOTO, $2, NONE, NONE); }
    | "do" block "end"                          { $$ = add(tree, DO, $2, NONE, NONE); }
    | "while" expr "do" block "end"             { $$ = add(tree, WHILE, $2, $4, NONE); }
    | "repeat" block "until" expr               { $$ = add(tree, REPEAT, $2, $4, NONE); }
    | "if" branches "end"                       { $$ = add(tree, IF, $2, NONE, NONE); }
    | "if" branches "else" block "end"          { $$ = add(tree, IF, $2, $4, NONE); }
    | "for" name '=' range "do" block "end"     { $$ = add(tree, NUMERIC_FOR, $2, $4, $6); }
    | "for" names "in" exprs "do" block "end"   { $$ = add(tree, GENERIC_FOR, $2, $4, $6); }
    | "function" path function                  { $$ = add(tree, DEFINE, $2, $3, NONE); }
    | "function" path ':' name function         { $$ = add(tree, DEFINE_METHOD, $2, $4, $5); }
    | "local" "function" name function          { $$ = add(tree, LOCAL_FUNCTION, $3, $4, NONE); }
    | "local" locals                            { $$ = add(tree, LOCAL, $2, NONE, NONE); }
    | "local" locals '=' exprs                  { $$ = add(tree, LOCAL, $2, $4, NONE); }
    ;

variables
    : variable
    | variables ',' variable                    { $$ = add(tree, LIST, $1, $3, NONE); }
    ;

branches
    : expr "then" block                         { $$ = add(tree, BRANCH, $1, $3, NONE); }
    | branches "elseif" expr "then" block       { $$ = add(tree, BRANCH, $3, $5, $1); }
    ;

range
    : expr ',' expr                             { $$ = add(tree, RANGE, $1, $3, NONE); }
    | expr ',' expr ',' expr                    { $$ = add(tree, RANGE, $1, $3, $5); }
    ;

path
    : name
    | path '.' name                             { $$ = add(tree, FIELD, $1, $3, NONE); }
    ;

locals
    : local
    | locals ',' local                          { $$ = add(tree, LIST, $1, $3, NONE); }
    ;

local
    : name
    | name '<' name '>'                         { $$ = add(tree, ATTRIBUTE, $1, $3, NONE); }
    ;

function
    : '(' parameters ')' block "end"            { $$ = add(tree, FUNCTION, $2, $4, NONE); }
    ;

parameters
    : %empty                                    { $$ = NONE; }
    | "..."                                     { $$ = add(tree, VARARGS, NONE, NONE, NONE); }
    | names
    | names ',' "..."                           { $$ = add(tree, VARARGS, $1, NONE, NONE); }
    ;

names
    : name
    | names ',' name                            { $$ = add(tree, LIST, $1, $3, NONE); }
    ;

name
    : T_NAME                                    { $$ = leaf(tree, NAME, $1); }
    ;

optional_exprs
    : %empty                                    { $$ = NONE; }
    | exprs
    ;

exprs
    : expr
    | exprs ',' expr                            { $$ = add(tree, LIST, $1, $3, NONE); }
    ;

expr
    : variable %prec COMPLETE
    | call %prec COMPLETE
    | parenthesized %prec COMPLETE
    | argument
    | "nil"                                     { $$ = add(tree, NIL, NONE, NONE, NONE); }
    | "false"                                   { $$ = add(tree, FALSE, NONE, NONE, NONE); }
    | "true"                                    { $$ = add(tree, TRUE, NONE, NONE, NONE); }
    | "..."                                     { $$ = add(tree, VARARGS, NONE, NONE, NONE); }
    | T_NUMBER                                  { $$ = leaf(tree, NUMBER, $1); }
    | "function" function                       { $$ = $2; }
    | expr "or" expr                            { $$ = add(tree, OR, $1, $3, NONE); }
    | expr "and" expr                           { $$ = add(tree, AND, $1, $3, NONE); }
    | expr '<' expr                             { $$ = add(tree, LT, $1, $3, NONE); }
    | expr "<=" expr                            { $$ = add(tree, LE, $1, $3, NONE); }
    | expr '>' expr                             { $$ = add(tree, GT, $1, $3, NONE); }
    | expr ">=" expr                            { $$ = add(tree, GE, $1, $3, NONE); }
    | expr "==" expr                            { $$ = add(tree, EQ, $1, $3, NONE); }
    | expr "~=" expr                            { $$ = add(tree, NE, $1, $3, NONE); }
    | expr '|' expr                             { $$ = add(tree, BIT_OR, $1, $3, NONE); }
    | expr '~' expr                             { $$ = add(tree, BIT_XOR, $1, $3, NONE); }
    | expr '&' expr                             { $$ = add(tree, BIT_AND, $1, $3, NONE); }
    | expr ".." expr                            { $$ = add(tree, CONCAT, $1, $3, NONE); }
    | expr "<<" expr                            { $$ = add(tree, SHL, $1, $3, NONE); }
    | expr ">>" expr                            { $$ = add(tree, SHR, $1, $3, NONE); }
    | expr '+' expr                             { $$ = add(tree, ADD, $1, $3, NONE); }
    | expr '-' expr                             { $$ = add(tree, SUB, $1, $3, NONE); }
    | expr '*' expr                             { $$ = add(tree, MUL, $1, $3, NONE); }
    | expr '/' expr                             { $$ = add(tree, DIV, $1, $3, NONE); }
    | expr "//" expr                            { $$ = add(tree, FLOOR_DIV, $1, $3, NONE); }
    | expr '%' expr                             { $$ = add(tree, REM, $1, $3, NONE); }
    | expr '^' expr                             { $$ = add(tree, POW, $1, $3, NONE); }
    | '-' expr %prec UNARY                      { $$ = add(tree, NEGATE, $2, NONE, NONE); }
    | "not" expr %prec UNARY                    { $$ = add(tree, NOT, $2, NONE, NONE); }
    | '#' expr %prec UNARY                      { $$ = add(tree, LENGTH, $2, NONE, NONE); }
    | '~' expr %prec UNARY                      { $$ = add(tree, BIT_NOT, $2, NONE, NONE); }
    ;

parenthesized
    : '(' expr ')'                              { $$ = add(tree, PARENTHESIZED, $2, NONE, NONE); }
    ;

variable
    : name
    | variable '[' expr ']'                     { $$ = add(tree, INDEX, $1, $3, NONE); }
    | variable '.' name                         { $$ = add(tree, FIELD, $1, $3, NONE); }
    | call '[' expr ']'                         { $$ = add(tree, INDEX, $1, $3, NONE); }
    | call '.' name                             { $$ = add(tree, FIELD, $1, $3, NONE); }
    | parenthesized '[' expr ']'                { $$ = add(tree, INDEX, $1, $3, NONE); }
    | parenthesized '.' name                    { $$ = add(tree, FIELD, $1, $3, NONE); }
    ;

call
    : variable arguments                        { $$ = add(tree, CALL, $1, $2, NONE); }
    | variable ':' name arguments               { $$ = add(tree, METHOD_CALL, $1, $3, $4); }
    | call arguments                            { $$ = add(tree, CALL, $1, $2, NONE); }
    | call ':' name arguments                   { $$ = add(tree, METHOD_CALL, $1, $3, $4); }
    | parenthesized arguments                   { $$ = add(tree, CALL, $1, $2, NONE); }
    | parenthesized ':' name arguments          { $$ = add(tree, METHOD_CALL, $1, $3, $4); }
    ;

arguments
    : '(' optional_exprs ')'                    { $$ = $2; }
    | argument
    ;

argument
    : T_STRING                                  { $$ = leaf(tree, STRING, $1); }
    | '{' '}'                                   { $$ = add(tree, TABLE, NONE, NONE, NONE); }
    | '{' fields '}'                            { $$ = add(tree, TABLE, $2, NONE, NONE); }
    | '{' fields separator '}'                  { $$ = add(tree, TABLE, $2, NONE, NONE); }
    ;

fields
    : field
    | fields separator field                    { $$ = add(tree, LIST, $1, $3, NONE); }
    ;

field
    : '[' expr ']' '=' expr                     { $$ = add(tree, KEYED, $2, $5, NONE); }
    | name '=' expr                             { $$ = add(tree, NAMED, $1, $3, NONE); }
    | expr
    ;

separator : ',' | ';' ;

%%
#undef yylex
#include "lua.yy.c"

static inline int next_token(const char *text) {
    int kind = scan();
    lua_lval.span = (Span){yytext - text, yytext - text + yyleng};
    return kind;
}

bool bison_lua_parse(char *text, size_t len, Tree *tree) {
    *tree = (Tree){0};
    YY_BUFFER_STATE buffer = open_text(text, len);
    int status = yyparse(text, tree);
    yy_delete_buffer(buffer);
    return status == 0;
}
