%parse-param { types: &mut Vec<&'input str> }

%%
program -> Vec<&'input str> : statement* ;

statement -> &'input str
    : "typedef" NAME ';'                    { types.push($2); "typedef" }
    | TYPE '*'+ NAME ';'                    { "pointer" }
    | NAME '*' NAME ';'                     { "product" }
    | '(' NAME ')' ';'                      { "call" }
    | "asm" { lex.push(RAW); } TEXT ';'     { $3.trim() }
    | "fail" ';'                            { Err("failed")? }
    ;
