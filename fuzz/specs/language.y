// A language for both engines. Its value is its text with every group in brackets.
%token <u8> NUM /[0-9]+/
%token NAME /[a-zé]+/
%skip /\s+|#.*/
%limit depth 300
%limit recovery 300
%nonassoc '<'
%left '+' '-'
%right '^'
%precedence NEG
%%
block -> String : statement* { $1.concat() } ;

statement -> String
    : "let" NAME ('=' expr)? ';'        { format!("let {} {:?};", $2, $3.is_some()) }
    | "if" expr '{' block '}'           { format!("if {} [{}]", $2, $4) }
    | "print" expr ';'                  { format!("{} at {:?};", $2, @$) }
    ;

expr -> String
    : expr '<' expr                     { format!("[{}<{}]", $1, $3) }
    | expr '+' expr                     { format!("[{}+{}]", $1, $3) }
    | expr '-' expr                     { format!("[{}-{}]", $1, $3) }
    | expr '^' expr                     { format!("[{}^{}]", $1, $3) }
    | '-' expr %prec NEG                { format!("[-{}]", $2) }
    | atom
    ;

atom -> String
    : '(' expr ')'                      { $2 }
    | NAME '(' separated(expr, ',') ')' { format!("{}{:?}", $1, $3.len()) }
    | NAME                              { $1.to_owned() }
    | NUM                               { $1.to_string() }
    ;
