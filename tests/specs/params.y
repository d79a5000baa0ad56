%parse-param { log: &mut Vec<String> }
%parse-param { input: String }
%parse-param { out: &mut dyn std::fmt::Write }
%parse-param { table: &[(&str, Option<&u32>)] }
%parse-param { measure: &dyn Fn(&str) -> u32 }
%parse-param { names: &mut Vec<&'input str> }
%token <u32> NUM
%token NAME
%%
all -> (String, u32) : item* { (std::mem::take(input), $1.iter().sum()) } ;
item -> u32
    : NUM   { log.push(format!("parse {}", $1)); write!(out, "<{}>", $1)?; $1 }
    | NAME  {
                names.push($1);
                input.push('!');
                let known = table.iter().find(|entry| entry.0 == $1).and_then(|entry| entry.1);
                known.copied().unwrap_or_else(|| measure($1))
            }
    ;
