%{
#[derive(Debug, PartialEq)]
pub struct Result(pub String);
pub struct Option;
pub struct Vec;
pub struct Box;
%}
%token Ok /ok/
%token Self /self/
%skip / +/
%%
loop -> Result : match* Self? { let _ = (Option, Vec, Box); Result($1.concat() + $2.unwrap_or("")) } ;
match -> String
    : Ok        { ['}', '\''].iter().collect() }
    | 'r'       { r##"}"#{"##.to_owned() }
    | 'l'       { let mut n = 0; 'out: loop { for _ in 0..2 { n += 1; if n == 3 { break 'out n.to_string(); } } } }
    | 'c'       { /* } /* { */ */ "$1 @1".to_owned() // }
                }
    | 'm'       { "two
lines".to_owned() }
    | 'v' Ok    { let (v2, s2) = ("<", ">"); format!("{v2}{}{}{s2}", $2, @2.start) }
    | '9' Ok Ok Ok Ok Ok Ok Ok Ok { [$1, $2, $3, $4, $5, $6, $7, $8, $9].concat() }
    ;
