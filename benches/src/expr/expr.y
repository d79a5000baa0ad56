%{
use crate::expr::{Expr, Op};
%}

%token NUMBER NAME
%type <Expr<'input>> or and bit_or bit_xor bit_and equality relation shift sum product primary

%%
program -> Vec<Expr<'input>>
    : %empty                     { Vec::new() }
    | program or ';'             { $1.push($2); $1 }
    ;

or
    : and
    | or "||" and                { Expr::binary(Op::Or, $1, $3) }
    ;

and
    : bit_or
    | and "&&" bit_or            { Expr::binary(Op::And, $1, $3) }
    ;

bit_or
    : bit_xor
    | bit_or '|' bit_xor         { Expr::binary(Op::BitOr, $1, $3) }
    ;

bit_xor
    : bit_and
    | bit_xor '^' bit_and        { Expr::binary(Op::BitXor, $1, $3) }
    ;

bit_and
    : equality
    | bit_and '&' equality       { Expr::binary(Op::BitAnd, $1, $3) }
    ;

equality
    : relation
    | equality "==" relation     { Expr::binary(Op::Eq, $1, $3) }
    | equality "!=" relation     { Expr::binary(Op::Ne, $1, $3) }
    ;

relation
    : shift
    | relation '<' shift         { Expr::binary(Op::Lt, $1, $3) }
    | relation "<=" shift        { Expr::binary(Op::Le, $1, $3) }
    | relation '>' shift         { Expr::binary(Op::Gt, $1, $3) }
    | relation ">=" shift        { Expr::binary(Op::Ge, $1, $3) }
    ;

shift
    : sum
    | shift "<<" sum             { Expr::binary(Op::Shl, $1, $3) }
    | shift ">>" sum             { Expr::binary(Op::Shr, $1, $3) }
    ;

sum
    : product
    | sum '+' product            { Expr::binary(Op::Add, $1, $3) }
    | sum '-' product            { Expr::binary(Op::Sub, $1, $3) }
    ;

product
    : primary
    | product '*' primary        { Expr::binary(Op::Mul, $1, $3) }
    | product '/' primary        { Expr::binary(Op::Div, $1, $3) }
    | product '%' primary        { Expr::binary(Op::Rem, $1, $3) }
    ;

primary
    : NUMBER                     { Expr::Number($1) }
    | NAME                       { Expr::Name($1) }
    | '(' or ')'                 { $2 }
    ;
