%{
use std::rc::Rc;

use crate::recovery_values::Piece;
%}

%token-type <Piece>
%token <Rc<()>> Share
%token Open Close Fail

%%
all -> Vec<Rc<()>> : item* { $1.into_iter().flatten().collect() } ;

item -> Option<Rc<()>>
    : Share                                                     { Some($1) }
    | Open Share <Rc<()>>{ Rc::clone($2) }  item Close          { assert!(!@$.is_empty()); drop(($2, $4)); Some($3) }
    | Open error Close                                          { recovery.ok(); assert!(@2.end <= @3.end); None }
    | error Close                                               { None }
    | Fail                                                      { Err("failed")? }
    ;
