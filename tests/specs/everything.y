%{
#[derive(Debug, PartialEq)]
pub struct TooBig(pub u8);
%}
%generics <'s, T: From<u8>, const MOST: u8>
%where { T: Copy + std::ops::Add<Output = T> }
%parse-param { seen: &'s mut Vec<T> }
%error <TooBig>
%token <u8> NUM
%token HIGH
%start sum marks
%include "parts/numbers.y"
%%
sum -> T : number | sum '+' number { $1 + $3 } ;
marks -> Vec<&'input [u8]> : HIGH+ ;
