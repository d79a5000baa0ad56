%{
use crate::derive_lexer::Token as Derived;
%}

%token-type <Derived<'input>>
%token <u32> Number
%token <&'input str> Name
%token "let" => { Derived::Let }
%token '=' => { Derived::Equals }

%%
binding -> (&'input str, u32) : "let" Name '=' Number { ($2, $4) } ;
