/* Feedback to the lexer, each kind of action, precedence, lists, error rules and views. */
%parse-param { types: &mut Vec<String> }
%views
%token <u8> NUM
%fallback NAME "asm"
%left '+'
%left '*'
%start program sum
%%
program -> Vec<String> : %empty { Vec::new() } | program statement { $1.push($2); $1 } ;
statement -> String
    : "typedef" NAME ';'                    { types.push($2.to_owned()); String::new() }
    | TYPE separated(NAME, ',') ';'         { $$ = $2.concat(); }
    | "asm" { lex.begin(RAW); } TEXT ';'    { $3.to_owned() }
    | '=' sum[value] ('!' | '?')? ';'       { format!("{} {:?}", $value, @$) }
    | error ';'                             { recovery.ok(); String::new() }
    ;
sum -> u8
    : sum '+' sum[right] %as Add { $1.checked_add($3).ok_or("too large")? }
    | sum '*' sum[right] %as Multiply { if $1 == 0 { return 0; } $1 * $3 }
    | '(' sum ')' %as Group { $2 }
    | NUM %as Number
    ;
