%{
use gaur::Span;
%}
%token NAME /[a-z]+/
%skip /\s+/
%start block middle
%%
block -> [Span; 4] : '{' decl '}' { $2 } ;
decl -> [Span; 4] : vis "var" NAME init { [@$, @1, @NAME, @4] } ;
vis : %empty | "pub" ;
init : %empty | '=' NAME ;

middle -> (usize, Span, Span, &'input str)
    : NAME <usize>{ $1.len() } ':' <Span>{ @1 } NAME { ($2, $4, @$, $5) }
    ;
