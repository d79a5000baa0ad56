%contextual
%reserved "let" "goto"
%left ">>"
%left '/'

%%
all -> Vec<String> : (line ';')* ;

line -> String
    : "let" NAME ':' kind "is" expr     { format!("{} {} {}", $NAME, $kind, $expr) }
    | "set" NAME '=' VALUE              { format!("{}={}", $NAME, $VALUE) }
    | "say" '"' (NAME | PIECE)+ '"'     { $3.join(",") }
    | "raw" '"' PIECE+ '"'              { $3.join(",") }
    ;

kind -> String : NAME { $1.to_owned() } | NAME '<' kind '>' { format!("{}[{}]", $1, $3) } ;

expr -> String
    : NAME                  { $1.to_owned() }
    | NUM                   { $1.to_string() }
    | PATTERN               { $1.to_owned() }
    | '(' expr ')'          { $2 }
    | expr '/' expr         { format!("({} over {})", $1, $3) }
    | expr ">>" expr        { format!("({} down {})", $1, $3) }
    ;
