%{
use crate::recovery_values::{Counted, Ledger};
%}

%token NAME /[a-z]+/
%token <u8> NUM /[0-9]+/
%fallback NAME "let"
%skip / +/
%parse-param { ledger: &Ledger }
%limit depth 2000000
%limit recovery 500

%%
all -> Vec<Counted> : item* ;

item -> Counted
    : "let" NAME <Counted>{ ledger.make($2, @2) } '=' value ';' { ledger.join([$3, $5], @$) }
    | NAME '(' separated(value, ',') ')' ';'  { $3.push(ledger.make($1, @1)); ledger.join($3, @$) }
    | '[' value+ ']'                          { assert!(!$2.is_empty()); ledger.join($2, @$) }
    | '{' row '}'                             { ledger.join($2, @$) }
    ;

row -> Vec<Counted> : %empty { Vec::new() } | row checked { $1.push($2); $1 } ;

%inline checked -> Counted : value '!' { ledger.check()?; $1 } ;

value -> Counted : NAME { ledger.make($1, @1) } | NUM { ledger.make(&$1.to_string(), @1) } | '-' value { $2 } ;
