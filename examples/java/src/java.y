/* Java 17, after chapters 3 and 19 of the Java Language Specification.
 *
 * `%contextual` closes `List<List<T>>` with two `>`, and leaves `permits`, `module` and `to` free as names.
 * `%glr-parser` tells `(a) b` from `(a) + b`, `a<b> c` from `a < b`, and `(a, b) -> c` from `(a)`. */
%contextual
%glr-parser
%expect 40
%expect-rr 28

%reserved "abstract" "assert" "boolean" "break" "byte" "case" "catch" "char" "class" "const" "continue" "default"
%reserved "do" "double" "else" "enum" "extends" "false" "final" "finally" "float" "for" "goto" "if" "implements"
%reserved "import" "instanceof" "int" "interface" "long" "native" "new" "null" "package" "private" "protected"
%reserved "public" "return" "short" "static" "strictfp" "super" "switch" "synchronized" "this" "throw" "throws"
%reserved "transient" "true" "try" "void" "volatile" "while"

%token NAME "name" /[\p{L}\p{Nl}\p{Sc}\p{Pc}][\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}]*/
%token NUMBER "number"
    /(0[xX][0-9a-fA-F_]+|0[bB][01_]+|[0-9][0-9_]*)[lL]?/
    /([0-9][0-9_]*\.?[0-9_]*|\.[0-9][0-9_]*)([eE][+-]?[0-9_]+)?[fFdD]?/
    /0[xX][0-9a-fA-F_]*\.?[0-9a-fA-F_]*[pP][+-]?[0-9_]+[fFdD]?/
%token CHARACTER "character" /'([^'\\\r\n]|\\.)+'/
%token STRING "string" /"([^"\\\r\n]|\\.)*"/ /"""[ \t\f]*[\r\n]("?"?([^"\\]|\\(?s:.)))*"""/
%skip /[ \t\f\r\n\x1A]+/ /\/\/[^\r\n]*/ /\/\*([^*]|\*+[^*\/])*\*+\//

%nterm expression "expression"
%nterm statement "statement"
%nterm type "type"

%precedence THEN
%precedence "else"

%left "||"
%left "&&"
%left '|'
%left '^'
%left '&'
%left "==" "!="
/* No types fit `a < b < c`. So `(List<List<T>>) x` is a cast by its second `<`, and then `>>` cannot come. */
%nonassoc '<' '>' "<=" ">=" "instanceof"
%left "<<" ">>" ">>>"
%left '+' '-'
%left '*' '/' '%'

%%
unit : package? import* (type_declaration | ';')* | import* module ;

package : annotation* "package" name ';' ;
import : "import" "static"? name ('.' '*')? ';' ;

module : annotation* "open"? "module" name '{' directive* '}' ;

directive
    : "requires" ("transitive" | "static")* name ';'
    | ("exports" | "opens") name ("to" separated1(name, ','))? ';'
    | "uses" name ';'
    | "provides" name "with" separated1(name, ',') ';'
    ;

/* These three are keywords where a name can start too, so only later tokens tell. */
%inline identifier : NAME | soft_keyword ;
soft_keyword : "record" | "sealed" | "yield" ;

name : identifier | name '.' identifier ;

/* Types */

type : primitive_type | class_type | array_type ;
annotated_type : annotation* type ;
primitive_type : "boolean" | "byte" | "short" | "int" | "long" | "char" | "float" | "double" ;
class_type : name | compound_type ;

compound_type
    : name type_arguments
    | name '.' annotation+ identifier type_arguments?
    | compound_type '.' annotation* identifier type_arguments?
    ;

array_type : (primitive_type | class_type) dimension+ ;
dimension : annotation* '[' ']' ;
type_arguments : '<' separated(type_argument, ',') '>' ;
type_argument : annotated_type | annotation* '?' (("extends" | "super") annotated_type)? ;
type_parameters : '<' separated1(type_parameter, ',') '>' ;
type_parameter : annotation* identifier ("extends" separated1(annotated_type, '&'))? ;
types : separated1(annotated_type, ',') ;

/* Declarations */

modifier
    : annotation | "public" | "protected" | "private" | "abstract" | "static" | "final" | "strictfp" | "default"
    | "sealed" | "non-sealed" | "transient" | "volatile" | "synchronized" | "native"
    ;

annotation : '@' name ('(' (element | separated1(element_pair, ','))? ')')? ;
element_pair : identifier '=' element ;
element : conditional | annotation | '{' separated(element, ',') ','? '}' ;

type_declaration
    : modifier* "class" identifier type_parameters? supertypes class_body
    | modifier* '@'? "interface" identifier type_parameters? supertypes class_body
    | modifier* "record" identifier type_parameters? parameters supertypes class_body
    | modifier* "enum" identifier supertypes enum_body
    ;

supertypes : ("extends" types)? ("implements" types)? ("permits" types)? ;
class_body : '{' member* '}' ;
enum_body : '{' separated(enum_constant, ',') ','? (';' member*)? '}' ;
enum_constant : annotation* identifier arguments? class_body? ;

/* `record Point() {}` is no method that returns a `record`. */
member
    : type_declaration                      %dprec 2
    | method                                %dprec 1
    | modifier* type declarators ';'
    | "static"? block
    | ';'
    ;

method
    : modifier* (type_parameters annotation*)? (type | "void") identifier parameters dimension* method_rest
    | modifier* type_parameters? identifier parameters method_rest
    | modifier* identifier block
    ;

method_rest : ("throws" types)? (block | ("default" element)? ';') ;
parameters : '(' separated(parameter, ',') ')' ;

parameter
    : modifier* type (annotation* "...")? identifier dimension*
    | modifier* type (identifier '.')? "this"
    ;

declarators : separated1(declarator, ',') ;
declarator : identifier dimension* ('=' initializer)? ;
initializer : expression | array_initializer ;
array_initializer : '{' separated(initializer, ',') ','? '}' ;

/* Statements */

block : '{' block_statement* '}' ;

/* `yield x;` declares no `x`, and `yield (x);` calls no method. */
block_statement
    : statement                             %dprec 2
    | local_variables ';'                   %dprec 1
    | type_declaration
    ;

local_variables : modifier* type declarators ;

statement
    : "yield" expression ';'                %dprec 2
    | statement_expression ';'              %dprec 1
    | block
    | ';'
    | identifier ':' statement
    | "if" '(' expression ')' statement %prec THEN
    | "if" '(' expression ')' statement "else" statement
    | "assert" expression (':' expression)? ';'
    | switch
    | "while" '(' expression ')' statement
    | "do" statement "while" '(' expression ')' ';'
    | "for" '(' (local_variables | statement_expressions)? ';' expression? ';' statement_expressions? ')' statement
    | "for" '(' modifier* type identifier dimension* ':' expression ')' statement
    | ("break" | "continue") identifier? ';'
    | "return" expression? ';'
    | "throw" expression ';'
    | "synchronized" '(' expression ')' block
    | "try" block (catch+ finally? | finally)
    | "try" '(' separated_trailing1(resource, ';') ')' block catch* finally?
    ;

statement_expression : assignment | increment | call | creation ;
statement_expressions : separated1(statement_expression, ',') ;

switch : "switch" '(' expression ')' '{' (switch_rule+ | switch_group*) '}' ;
switch_rule : switch_label "->" (expression ';' | block | "throw" expression ';') ;
switch_group : switch_label ':' block_statement* ;
switch_label : "case" separated1(conditional, ',') | "default" ;

catch : "catch" '(' modifier* class_type ('|' annotated_type)* identifier ')' block ;
finally : "finally" block ;
resource : modifier* type identifier '=' expression | name | field | "this" ;

/* Expressions */

expression : conditional | assignment | function ;
assignment : (name | field | index | parenthesized) assignment_operator expression ;
assignment_operator : '=' | "*=" | "/=" | "%=" | "+=" | "-=" | "<<=" | ">>=" | ">>>=" | "&=" | "^=" | "|=" ;

/* A lambda's body reaches as far as it can, so a lambda is no operand, even after a cast. */
function : lambda | reference_cast function ;
lambda : (identifier | '(' separated1(identifier, ',') ')' | parameters) "->" (expression | block) ;

conditional : operand | operand '?' expression ':' (conditional | function) ;

operand
    : unary
    | operand "||" operand          | operand "&&" operand
    | operand '|' operand           | operand '^' operand           | operand '&' operand
    | operand "==" operand          | operand "!=" operand
    | operand '<' operand           | operand '>' operand
    | operand "<=" operand          | operand ">=" operand
    | operand "<<" operand          | operand ">>" operand          | operand ">>>" operand
    | operand '+' operand           | operand '-' operand
    | operand '*' operand           | operand '/' operand           | operand '%' operand
    | operand "instanceof" modifier* type identifier?
    ;

unary : ('+' | '-') unary | prefix_increment | unsigned ;

unsigned
    : postfix
    | ('~' | '!') unary
    | primitive_cast unary
    | reference_cast unsigned
    | switch
    ;

primitive_cast : '(' annotation* primitive_type ')' ;
reference_cast : '(' annotation* (class_type | array_type) ('&' annotated_type)* ')' ;

increment : prefix_increment | postfix_increment ;
prefix_increment : ("++" | "--") unary ;
postfix_increment : postfix ("++" | "--") ;
postfix : primary | name | postfix_increment ;

primary : indexable | "new" annotation* (primitive_type | class_type) size+ dimension* ;
size : annotation* '[' expression ']' ;

indexable
    : NUMBER | CHARACTER | STRING | "true" | "false" | "null"
    | (name '.')? "this"
    | (name | primitive_type | array_type | "void") '.' "class"
    | "new" annotation* array_type array_initializer
    | parenthesized | creation | field | index | call | method_reference
    ;

parenthesized : '(' expression ')' ;
super : (name '.')? "super" ;
field : (primary | super) '.' identifier ;
index : (name | indexable) '[' expression ']' ;
arguments : '(' separated(expression, ',') ')' ;

call
    : identifier arguments
    | (name | primary | super) '.' type_arguments? identifier arguments
    | type_arguments? ("this" | "super") arguments
    | (name | primary) '.' type_arguments? "super" arguments
    ;

creation : ((name | primary) '.')? "new" type_arguments? annotation* class_type arguments class_body? ;
method_reference : (name | primary | super | compound_type | array_type) "::" type_arguments? (identifier | "new") ;
