%token NAME /[a-z]+/
%token <u8> NUM "number" /[0-9]+/
%skip /\s+/
%parse-param { seen: &mut Vec<u8> }

%%
calls -> Vec<(&'input str, Vec<u8>)> : call* ;
call -> (&'input str, Vec<u8>) : NAME '(' separated(value, ',') ')' ';' { ($1, $3) } ;
value -> u8 : NUM { seen.push($1); $1 } | '-' NUM { seen.push($2); $2.checked_neg().ok_or("negative")? } ;
