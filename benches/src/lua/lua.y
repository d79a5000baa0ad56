/* The rules of examples/lua in plain BNF. `lua.bison` has the same rules and actions. */
%{
use crate::lua::tree::{Kind, NONE, Tree};
%}

%parse-param { tree: &mut Tree }
%type <u32> block statements return_statement statement variables branches range path locals local
%type <u32> function parameters names name optional_exprs exprs expr parenthesized variable call
%type <u32> arguments argument fields field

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
chunk -> u32 : block { tree.add(Kind::Chunk, [$1, NONE, NONE]) } ;

block
    : statements
    | statements return_statement               { tree.add(Kind::List, [$1, $2, NONE]) }
    ;

statements
    : %empty                                    { NONE }
    | statements ';'
    | statements statement                      { tree.add(Kind::List, [$1, $2, NONE]) }
    ;

return_statement
    : "return" optional_exprs                   { tree.add(Kind::Return, [$2, NONE, NONE]) }
    | "return" optional_exprs ';'               { tree.add(Kind::Return, [$2, NONE, NONE]) }
    ;

statement
    : variables '=' exprs                       { tree.add(Kind::Assign, [$1, $3, NONE]) }
    | call %prec COMPLETE
    | "::" name "::"                            { tree.add(Kind::Label, [$2, NONE, NONE]) }
    | "break"                                   { tree.add(Kind::Break, [NONE, NONE, NONE]) }
    | "goto" name                               { tree.add(Kind::Goto, [$2, NONE, NONE]) }
    | "do" block "end"                          { tree.add(Kind::Do, [$2, NONE, NONE]) }
    | "while" expr "do" block "end"             { tree.add(Kind::While, [$2, $4, NONE]) }
    | "repeat" block "until" expr               { tree.add(Kind::Repeat, [$2, $4, NONE]) }
    | "if" branches "end"                       { tree.add(Kind::If, [$2, NONE, NONE]) }
    | "if" branches "else" block "end"          { tree.add(Kind::If, [$2, $4, NONE]) }
    | "for" name '=' range "do" block "end"     { tree.add(Kind::NumericFor, [$2, $4, $6]) }
    | "for" names "in" exprs "do" block "end"   { tree.add(Kind::GenericFor, [$2, $4, $6]) }
    | "function" path function                  { tree.add(Kind::Define, [$2, $3, NONE]) }
    | "function" path ':' name function         { tree.add(Kind::DefineMethod, [$2, $4, $5]) }
    | "local" "function" name function          { tree.add(Kind::LocalFunction, [$3, $4, NONE]) }
    | "local" locals                            { tree.add(Kind::Local, [$2, NONE, NONE]) }
    | "local" locals '=' exprs                  { tree.add(Kind::Local, [$2, $4, NONE]) }
    ;

variables
    : variable
    | variables ',' variable                    { tree.add(Kind::List, [$1, $3, NONE]) }
    ;

branches
    : expr "then" block                         { tree.add(Kind::Branch, [$1, $3, NONE]) }
    | branches "elseif" expr "then" block       { tree.add(Kind::Branch, [$3, $5, $1]) }
    ;

range
    : expr ',' expr                             { tree.add(Kind::Range, [$1, $3, NONE]) }
    | expr ',' expr ',' expr                    { tree.add(Kind::Range, [$1, $3, $5]) }
    ;

path
    : name
    | path '.' name                             { tree.add(Kind::Field, [$1, $3, NONE]) }
    ;

locals
    : local
    | locals ',' local                          { tree.add(Kind::List, [$1, $3, NONE]) }
    ;

local
    : name
    | name '<' name '>'                         { tree.add(Kind::Attribute, [$1, $3, NONE]) }
    ;

function
    : '(' parameters ')' block "end"            { tree.add(Kind::Function, [$2, $4, NONE]) }
    ;

parameters
    : %empty                                    { NONE }
    | "..."                                     { tree.add(Kind::Varargs, [NONE, NONE, NONE]) }
    | names
    | names ',' "..."                           { tree.add(Kind::Varargs, [$1, NONE, NONE]) }
    ;

names
    : name
    | names ',' name                            { tree.add(Kind::List, [$1, $3, NONE]) }
    ;

name
    : NAME                                      { tree.leaf(Kind::Name, @1) }
    ;

optional_exprs
    : %empty                                    { NONE }
    | exprs
    ;

exprs
    : expr
    | exprs ',' expr                            { tree.add(Kind::List, [$1, $3, NONE]) }
    ;

expr
    : variable %prec COMPLETE
    | call %prec COMPLETE
    | parenthesized %prec COMPLETE
    | argument
    | "nil"                                     { tree.add(Kind::Nil, [NONE, NONE, NONE]) }
    | "false"                                   { tree.add(Kind::False, [NONE, NONE, NONE]) }
    | "true"                                    { tree.add(Kind::True, [NONE, NONE, NONE]) }
    | "..."                                     { tree.add(Kind::Varargs, [NONE, NONE, NONE]) }
    | NUMBER                                    { tree.leaf(Kind::Number, @1) }
    | "function" function                       { $2 }
    | expr "or" expr                            { tree.add(Kind::Or, [$1, $3, NONE]) }
    | expr "and" expr                           { tree.add(Kind::And, [$1, $3, NONE]) }
    | expr '<' expr                             { tree.add(Kind::Lt, [$1, $3, NONE]) }
    | expr "<=" expr                            { tree.add(Kind::Le, [$1, $3, NONE]) }
    | expr '>' expr                             { tree.add(Kind::Gt, [$1, $3, NONE]) }
    | expr ">=" expr                            { tree.add(Kind::Ge, [$1, $3, NONE]) }
    | expr "==" expr                            { tree.add(Kind::Eq, [$1, $3, NONE]) }
    | expr "~=" expr                            { tree.add(Kind::Ne, [$1, $3, NONE]) }
    | expr '|' expr                             { tree.add(Kind::BitOr, [$1, $3, NONE]) }
    | expr '~' expr                             { tree.add(Kind::BitXor, [$1, $3, NONE]) }
    | expr '&' expr                             { tree.add(Kind::BitAnd, [$1, $3, NONE]) }
    | expr ".." expr                            { tree.add(Kind::Concat, [$1, $3, NONE]) }
    | expr "<<" expr                            { tree.add(Kind::Shl, [$1, $3, NONE]) }
    | expr ">>" expr                            { tree.add(Kind::Shr, [$1, $3, NONE]) }
    | expr '+' expr                             { tree.add(Kind::Add, [$1, $3, NONE]) }
    | expr '-' expr                             { tree.add(Kind::Sub, [$1, $3, NONE]) }
    | expr '*' expr                             { tree.add(Kind::Mul, [$1, $3, NONE]) }
    | expr '/' expr                             { tree.add(Kind::Div, [$1, $3, NONE]) }
    | expr "//" expr                            { tree.add(Kind::FloorDiv, [$1, $3, NONE]) }
    | expr '%' expr                             { tree.add(Kind::Rem, [$1, $3, NONE]) }
    | expr '^' expr                             { tree.add(Kind::Pow, [$1, $3, NONE]) }
    | '-' expr %prec UNARY                      { tree.add(Kind::Negate, [$2, NONE, NONE]) }
    | "not" expr %prec UNARY                    { tree.add(Kind::Not, [$2, NONE, NONE]) }
    | '#' expr %prec UNARY                      { tree.add(Kind::Length, [$2, NONE, NONE]) }
    | '~' expr %prec UNARY                      { tree.add(Kind::BitNot, [$2, NONE, NONE]) }
    ;

parenthesized
    : '(' expr ')'                              { tree.add(Kind::Parenthesized, [$2, NONE, NONE]) }
    ;

variable
    : name
    | variable '[' expr ']'                     { tree.add(Kind::Index, [$1, $3, NONE]) }
    | variable '.' name                         { tree.add(Kind::Field, [$1, $3, NONE]) }
    | call '[' expr ']'                         { tree.add(Kind::Index, [$1, $3, NONE]) }
    | call '.' name                             { tree.add(Kind::Field, [$1, $3, NONE]) }
    | parenthesized '[' expr ']'                { tree.add(Kind::Index, [$1, $3, NONE]) }
    | parenthesized '.' name                    { tree.add(Kind::Field, [$1, $3, NONE]) }
    ;

call
    : variable arguments                        { tree.add(Kind::Call, [$1, $2, NONE]) }
    | variable ':' name arguments               { tree.add(Kind::MethodCall, [$1, $3, $4]) }
    | call arguments                            { tree.add(Kind::Call, [$1, $2, NONE]) }
    | call ':' name arguments                   { tree.add(Kind::MethodCall, [$1, $3, $4]) }
    | parenthesized arguments                   { tree.add(Kind::Call, [$1, $2, NONE]) }
    | parenthesized ':' name arguments          { tree.add(Kind::MethodCall, [$1, $3, $4]) }
    ;

arguments
    : '(' optional_exprs ')'                    { $2 }
    | argument
    ;

argument
    : STRING                                    { tree.leaf(Kind::String, @1) }
    | '{' '}'                                   { tree.add(Kind::Table, [NONE, NONE, NONE]) }
    | '{' fields '}'                            { tree.add(Kind::Table, [$2, NONE, NONE]) }
    | '{' fields separator '}'                  { tree.add(Kind::Table, [$2, NONE, NONE]) }
    ;

fields
    : field
    | fields separator field                    { tree.add(Kind::List, [$1, $3, NONE]) }
    ;

field
    : '[' expr ']' '=' expr                     { tree.add(Kind::Keyed, [$2, $5, NONE]) }
    | name '=' expr                             { tree.add(Kind::Named, [$1, $3, NONE]) }
    | expr
    ;

separator : ',' | ';' ;
