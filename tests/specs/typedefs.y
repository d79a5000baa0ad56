%parse-param { types: &mut Vec<String> }

%%
program -> Vec<String> : statement* ;

statement -> String
    : "typedef" NAME ';'                { types.push($2.to_owned()); format!("type {}", $2) }
    | TYPE '*' NAME ';'                 { format!("pointer {}", $3) }
    | NAME '*' NAME ';'                 { format!("product {}", $3) }
    | "asm" { lex.begin(RAW); } TEXT ';' { $3.trim().to_owned() }
    ;
