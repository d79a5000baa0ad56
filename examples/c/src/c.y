// C17 (ISO/IEC 9899:2018, annex A.2), with GNU extensions. Typedef names are treated much as in Jourdan and Pottier,
// "A Simple, Possibly Correct LR Parser for C11" (2017).
%{
use crate::Kind;
use crate::declarator::{Declarator, Storage};
use crate::scopes::{Closed, Mark, Scopes};
%}

%engine direct
%parse-param { scopes: &mut Scopes<'input> }

%token IDENTIFIER "identifier"
%token TYPE_NAME "typedef name"
%token NAME_AHEAD "name"
%token CONSTANT "constant"
%token STRING "string"
%token GNU_TYPE "extended type"

%nterm name "identifier"
%nterm ordinary_name "identifier"
%nterm cast_expression "expression"
%nterm statement "statement"
%nterm declaration "declaration"
%nterm type_name "type"
%nterm binary_operator "operator" assignment_operator "operator" postfix_operator "operator"

// `else` joins the nearest `if`, and an attribute joins what is before it.
%precedence SHORTER
%precedence "else" "__attribute__"

%left "||"
%left "&&"
%left '|'
%left '^'
%left '&'
%left "==" "!="
%left '<' '>' "<=" ">="
%left "<<" ">>"
%left '+' '-'
%left '*' '/' '%'

%start translation_unit

%include "expressions.y"
%include "declarations.y"
%include "statements.y"

%%
translation_unit : external_declaration* ;

external_declaration
    : function_definition
    | declaration
    | "asm" '(' STRING+ ')' ';'
    | attributes? ';'
    ;

function_definition : function_head declaration* compound_statement { scopes.close($1); } ;

function_head -> Mark
    : declaration_specifiers declarator %prec SHORTER   { scopes.define($1, $2)? }
    ;

// Names and scopes

ordinary_name -> &'input str : IDENTIFIER | NAME_AHEAD IDENTIFIER { $2 } ;
typedef_name -> &'input str : TYPE_NAME | NAME_AHEAD TYPE_NAME { $2 } ;
name -> &'input str : ordinary_name | typedef_name ;

// A mark changes nothing, so the parser may take one before it knows whether a scope starts there.
mark -> Mark : %empty { scopes.mark() } ;
scoped(X) : mark X { scopes.close($1); } ;
