%token X
%%
all -> usize : X X* { 1 + $2.len() } ;
