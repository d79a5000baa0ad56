%{
/// Its `FromStr` error has no `Display`.
#[derive(Debug, PartialEq)]
pub struct Flag(pub bool);

impl std::str::FromStr for Flag {
    type Err = ();

    fn from_str(text: &str) -> Result<Self, ()> {
        if text == "#on" { Ok(Self(true)) } else { Err(()) }
    }
}
%}
%token <u8> BYTE "byte"
%token <Flag> FLAG
%token <&'input str> STRING
%token NAME
%start sum text flag
%%
sum -> u8
    : sum[left] '+' BYTE[right] { $left.checked_add($right).ok_or("too large")? }
    | '(' sum ')'               { $$ = $2; }
    | '-' BYTE                  { $$ = 0_u8.checked_sub($2).ok_or("negative")?; }
    | BYTE
    ;
text -> &'input str : STRING | NAME ;
flag -> Flag : FLAG ;
