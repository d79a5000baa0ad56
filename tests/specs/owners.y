%{
use std::rc::Rc;

#[derive(Debug, PartialEq)]
pub struct Refused;

impl std::fmt::Display for Refused {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("refused")
    }
}
%}
%limit depth 40
%error <Refused>
%parse-param { owner: &Rc<()> }
%token <u8> NUM /[0-9]+/
%skip / +/
%%
list -> Vec<Rc<()>> : item* ;
item -> Rc<()>
    : NUM                   { (*owner).clone() }
    | '(' list ')'          { $2.pop().ok_or(Refused)? }
    | '<' item item '>'     { $3 }
    | '!' item item         { return Err(Refused); }
    ;
