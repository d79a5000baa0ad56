/* Values, spans, parameters, failing actions, precedence, soft keywords, `error` and two start symbols. */
%token <i64> NUM "number" /[0-9]+/
%token NAME "name" /[a-z]+/
%skip /\s+/
%parse-param { names: &mut Vec<String> }
%error <String>
%fallback NAME "let"
%start program expr
%left '+' '-'
%left '/'
%precedence NEG

%%
program -> Vec<Option<(i64, gaur::Span)>> : statement* ;
statement -> Option<(i64, gaur::Span)>
    : "let" NAME { names.push($2.to_string()); } '=' expr ';' { Some(($5, @$)) }
    | error ';'                                              { None }
    ;
expr -> i64
    : expr '+' expr                     { $1 + $3 }
    | expr '-' expr                     { $1 - $3 }
    | expr '/' expr                     { $1.checked_div($3).ok_or("division by zero")? }
    | '-' expr %prec NEG                { -$2 }
    | '[' separated(expr, ',') ']'      { $2.iter().sum() }
    | NUM
    ;
