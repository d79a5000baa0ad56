/* Lua 5.4 in plain BNF, which grmtools reads too. No statement starts with `(`, so there is no conflict. */
%start chunk
%token NAME NUMBER STRING

%%
chunk: block ;
block: statements | statements return ;
statements: %empty | statements statement ;
return: "return" | "return" ";" | "return" list | "return" list ";" ;
statement
    : ";" | targets "=" list | head_call | "::" NAME "::" | "break" | "goto" NAME | "do" block "end"
    | "while" exp "do" block "end" | "repeat" block "until" exp
    | "if" exp "then" block branches "end" | "if" exp "then" block branches "else" block "end"
    | "for" NAME "=" exp "," exp "do" block "end" | "for" NAME "=" exp "," exp "," exp "do" block "end"
    | "for" names "in" list "do" block "end" | "function" function_name body | "local" "function" NAME body
    | "local" locals | "local" locals "=" list
    ;
branches: %empty | branches "elseif" exp "then" block ;
function_name: dotted | dotted ":" NAME ;
dotted: NAME | dotted "." NAME ;
locals: local | locals "," local ;
local: NAME | NAME "<" NAME ">" ;
names: NAME | names "," NAME ;
targets: target | targets "," target ;
target: NAME | head "[" exp "]" | head "." NAME ;
head: target | head_call ;
head_call: head arguments | head ":" NAME arguments ;
list: exp | list "," exp ;
exp: conjunction | exp "or" conjunction ;
conjunction: comparison | conjunction "and" comparison ;
comparison: bit_or | comparison relation bit_or ;
relation: "<" | ">" | "<=" | ">=" | "~=" | "==" ;
bit_or: bit_xor | bit_or "|" bit_xor ;
bit_xor: bit_and | bit_xor "~" bit_and ;
bit_and: shift | bit_and "&" shift ;
shift: concatenation | shift "<<" concatenation | shift ">>" concatenation ;
concatenation: sum | sum ".." concatenation ;
sum: product | sum "+" product | sum "-" product ;
product: unary | product "*" unary | product "/" unary | product "//" unary | product "%" unary ;
unary: power | "not" unary | "#" unary | "-" unary | "~" unary ;
power: simple | simple "^" unary ;
simple: "nil" | "false" | "true" | NUMBER | STRING | "..." | "function" body | table | prefix ;
prefix: NAME | "(" exp ")" | prefix "[" exp "]" | prefix "." NAME | prefix arguments | prefix ":" NAME arguments ;
arguments: "(" ")" | "(" list ")" | table | STRING ;
body: "(" ")" block "end" | "(" parameters ")" block "end" ;
parameters: names | names "," "..." | "..." ;
table: "{" "}" | "{" fields "}" | "{" fields separator "}" ;
fields: field | fields separator field ;
field: exp | "[" exp "]" "=" exp | NAME "=" exp ;
separator: "," | ";" ;
