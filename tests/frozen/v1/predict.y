/* Left recursion and a common prefix, on the predictive engine. */
%algorithm ll1
%token NAME /[a-z]+/
%skip /\s+/

%%
sum -> String : sum '-' term { format!("({} - {})", $1, $3) } | term ;
term -> String
    : NAME                  { ($1 != "no").then(|| $1.to_string()).ok_or("refused")? }
    | NAME '(' sum? ')'     { format!("{}<{}>", $1, $3.unwrap_or_default()) }
    ;
