%code requires {
#include "list.h"

/* `bison.rs` reads these. */
typedef LIST(struct Value) Elements;
typedef LIST(struct Member) Members;
typedef struct Value {
    enum { NULL_VALUE, FALSE, TRUE, NUMBER, STRING, ARRAY, OBJECT } tag;
    union { Slice text; Elements elements; Members members; };
} Value;
typedef struct Member { Slice key; Value value; } Member;
}

%code {
static inline int next_token(void);
#undef yylex
#define yylex next_token
static void yyerror(Value *result, const char *message) {}
}

%define api.prefix {json_}
%parse-param {Value *result}
%union { Slice text; Value value; Elements elements; Members members; }
%token <text> T_NUMBER T_STRING
%token BAD T_NULL T_TRUE T_FALSE
%type <value> value
%type <elements> elements
%type <members> members

%%
start : value                           { *result = $1; } ;

value
    : T_NULL                            { $$ = (Value){NULL_VALUE}; }
    | T_TRUE                            { $$ = (Value){TRUE}; }
    | T_FALSE                           { $$ = (Value){FALSE}; }
    | T_NUMBER                          { $$ = (Value){NUMBER, .text = $1}; }
    | T_STRING                          { $$ = (Value){STRING, .text = $1}; }
    | '[' ']'                           { $$ = (Value){ARRAY, .elements = {0}}; }
    | '[' elements ']'                  { $$ = (Value){ARRAY, .elements = $2}; }
    | '{' '}'                           { $$ = (Value){OBJECT, .members = {0}}; }
    | '{' members '}'                   { $$ = (Value){OBJECT, .members = $2}; }
    ;

elements
    : value                             { $$ = (Elements){0}; PUSH($$, $1); }
    | elements ',' value                { $$ = $1; PUSH($$, $3); }
    ;

members
    : T_STRING ':' value                { $$ = (Members){0}; PUSH($$, ((Member){$1, $3})); }
    | members ',' T_STRING ':' value    { $$ = $1; PUSH($$, ((Member){$3, $5})); }
    ;

%%
#undef yylex
#include "json.yy.c"

static inline int next_token(void) {
    int kind = scan();
    json_lval.text = (Slice){yytext, yyleng};
    return kind;
}

bool bison_json_parse(char *text, size_t len, Value *result) {
    YY_BUFFER_STATE buffer = open_text(text, len);
    int status = yyparse(result);
    yy_delete_buffer(buffer);
    return status == 0;
}
