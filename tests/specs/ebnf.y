%token <i32> NUM /[0-9]+/
%token NAME /[a-z]+/
%skip /\s+/
%left '+' '-'
%left '*'
%start repeats groups lists expr
%%
repeats -> (Option<i32>, Vec<&'input str>, Vec<i32>) : NUM? ':' NAME* NUM+ { ($1, $3, $4) } ;
groups -> (Vec<(&'input str, i32)>, &'input str) : (NAME '=' NUM)* ('+' | '-') { ($1, $2) } ;
lists -> (Vec<i32>, Vec<&'input str>) : bracketed(NUM) bracketed(NAME) { ($1, $2) } ;
bracketed(X) -> Vec<X> : '[' separated_trailing(X, ',') ']' { $2 } ;

expr -> i32 : expr operator expr { $2($1, $3) } | NUM ;
%inline operator -> fn(i32, i32) -> i32
    : '+' { |a, b| a + b }
    | '-' { |a, b| a - b }
    | '*' { |a, b| a * b }
    ;
