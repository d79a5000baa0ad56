%{
use crate::drives::Tok;
%}

%token-type <Tok<'input>>
%token <i64> NUM "number" => { Tok::Number { value: $$, .. } }
%token "let" => { Tok::Word("let") }
%token NAME => { Tok::Word($$) }
%token Text
%left '+'

%%
item -> (&'input str, i64, gaur::Span)
    : "let" NAME '=' sum    { ($2, $4, @$) }
    | Text '+'              { ($2, i64::try_from($1.len())?, @1) }
    ;

sum -> i64 : sum '+' sum { $1 + $3 } | NUM ;
