%code requires {
#include "list.h"

/* `bison.rs` reads these. */
typedef enum { OR, AND, BIT_OR, BIT_XOR, BIT_AND, EQ, NE, LT, LE,
               GT, GE, SHL, SHR, ADD, SUB, MUL, DIV, REM } Op;
typedef struct Expr {
    enum { NUMBER, NAME, BINARY } tag;
    Op op;
    union { Slice text; struct Expr *operands; };
} Expr;
typedef LIST(Expr) Program;

static inline Expr binary(Op op, Expr a, Expr b) {
    Expr *operands = checked(malloc(2 * sizeof(Expr)));
    operands[0] = a;
    operands[1] = b;
    return (Expr){BINARY, op, .operands = operands};
}
}

%code {
static inline int next_token(void);
#undef yylex
#define yylex next_token
static void yyerror(Program *result, const char *message) {}
}

%define api.prefix {expr_}
%parse-param {Program *result}
%union { Slice text; Expr expr; }
%token <text> T_NUMBER T_NAME
%token BAD T_OR T_AND T_EQ T_NE T_LE T_GE T_SHL T_SHR
%type <expr> or and bit_or bit_xor bit_and equality relation shift sum product primary

%%
program
    : %empty                     { *result = (Program){0}; }
    | program or ';'             { PUSH(*result, $2); }
    ;

or
    : and
    | or T_OR and                { $$ = binary(OR, $1, $3); }
    ;

and
    : bit_or
    | and T_AND bit_or           { $$ = binary(AND, $1, $3); }
    ;

bit_or
    : bit_xor
    | bit_or '|' bit_xor         { $$ = binary(BIT_OR, $1, $3); }
    ;

bit_xor
    : bit_and
    | bit_xor '^' bit_and        { $$ = binary(BIT_XOR, $1, $3); }
    ;

bit_and
    : equality
    | bit_and '&' equality       { $$ = binary(BIT_AND, $1, $3); }
    ;

equality
    : relation
    | equality T_EQ relation     { $$ = binary(EQ, $1, $3); }
    | equality T_NE relation     { $$ = binary(NE, $1, $3); }
    ;

relation
    : shift
    | relation '<' shift         { $$ = binary(LT, $1, $3); }
    | relation T_LE shift        { $$ = binary(LE, $1, $3); }
    | relation '>' shift         { $$ = binary(GT, $1, $3); }
    | relation T_GE shift        { $$ = binary(GE, $1, $3); }
    ;

shift
    : sum
    | shift T_SHL sum            { $$ = binary(SHL, $1, $3); }
    | shift T_SHR sum            { $$ = binary(SHR, $1, $3); }
    ;

sum
    : product
    | sum '+' product            { $$ = binary(ADD, $1, $3); }
    | sum '-' product            { $$ = binary(SUB, $1, $3); }
    ;

product
    : primary
    | product '*' primary        { $$ = binary(MUL, $1, $3); }
    | product '/' primary        { $$ = binary(DIV, $1, $3); }
    | product '%' primary        { $$ = binary(REM, $1, $3); }
    ;

primary
    : T_NUMBER                   { $$ = (Expr){NUMBER, .text = $1}; }
    | T_NAME                     { $$ = (Expr){NAME, .text = $1}; }
    | '(' or ')'                 { $$ = $2; }
    ;

%%
#undef yylex
#include "expr.yy.c"

static inline int next_token(void) {
    int kind = scan();
    expr_lval.text = (Slice){yytext, yyleng};
    return kind;
}

bool bison_expr_parse(char *text, size_t len, Program *result) {
    YY_BUFFER_STATE buffer = open_text(text, len);
    int status = yyparse(result);
    yy_delete_buffer(buffer);
    return status == 0;
}
