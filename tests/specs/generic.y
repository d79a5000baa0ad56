%{
pub trait Maker<'input> {
    type Out;
    fn leaf(&mut self, name: &'input str) -> Self::Out;
    fn pair(&mut self, left: Self::Out, right: Self::Out) -> Self::Out;
}
%}
%generics <M: Maker<'input>>
%where { M::Out: Clone }
%parse-param { maker: &mut M }
%token NAME /[a-z]+/
%skip / +/
%%
tree -> M::Out
    : NAME                  { maker.leaf($1) }
    | '(' tree tree ')'     { maker.pair($2, $3) }
    | '*' tree              { maker.pair($2.clone(), $2) }
    ;
