%token NAME "name" /\p{L}+/
%skip /\s+/
%%
order : "go" place '!' | "from" place "to" place '?' ;
place : NAME ;
