// The same grammar as `attributes` in suite/derive_grammar/twin.rs, which builds the same tree.
%code { use crate::derive_grammar::twin::attributes::Expr; }
%token <u8> Number "number" /[0-9]+/
%token Name "name" /[a-z]+/
%skip / +/
%nonassoc '<'
%left '+' '-'
%right '^'
%precedence NEG
%%
expr -> Expr<'input>
    : '(' expr ')'                          { $2 }
    | expr '<' expr                         { Expr::Less(Box::new($1), Box::new($3)) }
    | expr '+' expr                         { Expr::Add(Box::new($1), Box::new($3)) }
    | expr '-' expr                         { Expr::Sub(Box::new($1), Box::new($3)) }
    | expr '^' expr                         { Expr::Pow(Box::new($1), Box::new($3)) }
    | '-' expr %prec NEG                    { Expr::Neg(Box::new($2), @$) }
    | Name '(' separated(expr, ',') ')'     { Expr::Call($1, $3) }
    | Number                                { Expr::Number($1) }
    ;
