%{
use crate::json::{Member, Value};
use crate::list::list;
%}

%token NUMBER STRING

%%
value -> Value<'input>
    : "null"                        { Value::Null }
    | "true"                        { Value::Bool(true) }
    | "false"                       { Value::Bool(false) }
    | NUMBER                        { Value::Number($1) }
    | STRING                        { Value::String($1) }
    | '[' ']'                       { Value::Array(Vec::new()) }
    | '[' elements ']'              { Value::Array($2) }
    | '{' '}'                       { Value::Object(Vec::new()) }
    | '{' members '}'               { Value::Object($2) }
    ;

elements -> Vec<Value<'input>>
    : value                         { list($1) }
    | elements ',' value            { $1.push($3); $1 }
    ;

members -> Vec<Member<'input>>
    : STRING ':' value              { list(($1, $3)) }
    | members ',' STRING ':' value  { $1.push(($3, $5)); $1 }
    ;
