// A.2.1: expressions.
%%
primary_expression
    : ordinary_name
    | CONSTANT
    | STRING+
    | '(' expression ')'
    | "_Generic" '(' assignment_expression ',' separated1(generic_association, ',') ')'
    // GNU
    | '(' compound_statement ')'
    | "__builtin_va_arg" '(' assignment_expression ',' type_name ')'
    | "__builtin_convertvector" '(' assignment_expression ',' type_name ')'
    | "__builtin_offsetof" '(' type_name ',' name designator* ')'
    | "__builtin_types_compatible_p" '(' type_name ',' type_name ')'
    ;

generic_association
    : type_name ':' assignment_expression
    | "default" ':' assignment_expression
    ;

postfix_expression
    : primary_expression
    | postfix_expression '[' expression ']'
    | postfix_expression '(' separated(assignment_expression, ',') ')'
    | postfix_expression '.' name
    | postfix_expression "->" name
    | postfix_expression "++"
    | postfix_expression "--"
    | '(' type_name ')' braced_initializer
    ;

unary_expression
    : postfix_expression
    | "++" unary_expression
    | "--" unary_expression
    | unary_operator cast_expression
    | "sizeof" unary_expression
    | "sizeof" '(' type_name ')'
    | "_Alignof" '(' type_name ')'
    // GNU
    | "_Alignof" unary_expression
    | "&&" name
    ;

unary_operator : '&' | '*' | '+' | '-' | '~' | '!' | "__real__" | "__imag__" ;

cast_expression : unary_expression | '(' type_name ')' cast_expression ;

// The standard has a rule for each level. With precedence instead, a tree has no node for a level that is not used.
binary_expression
    : cast_expression
    | binary_expression ('*' | '/' | '%' | '+' | '-' | "<<" | ">>") binary_expression
    | binary_expression ('<' | '>' | "<=" | ">=" | "==" | "!=") binary_expression
    | binary_expression ('&' | '^' | '|' | "&&" | "||") binary_expression
    ;

// GNU lets the middle be left out.
conditional_expression
    : binary_expression
    | binary_expression '?' expression? ':' conditional_expression
    ;

assignment_expression
    : conditional_expression
    | unary_expression assignment_operator assignment_expression
    ;

assignment_operator : '=' | "*=" | "/=" | "%=" | "+=" | "-=" | "<<=" | ">>=" | "&=" | "^=" | "|=" ;

// Only messages use these two.
binary_operator
    : '*' | '/' | '%' | '+' | '-' | "<<" | ">>" | '<' | '>' | "<=" | ">=" | "==" | "!=" | '&' | '^' | '|' | "&&" | "||"
    | '?'
    ;
postfix_operator : '[' | '(' | '.' | "->" | "++" | "--" ;

expression : assignment_expression | expression ',' assignment_expression ;

// Items with a sign between them, which group to the left.
left(SIGN, ITEM) : ITEM | left(SIGN, ITEM) SIGN ITEM ;

constant_expression : conditional_expression ;

// GNU, in case labels and designators.
constant_range : constant_expression | constant_expression "..." constant_expression ;
