/* Section 9 of the Lua 5.4 Reference Manual, with the precedence of section 3.4.8. */
%{
use crate::tree::{
    Attribute, BinaryOp, Block, BlockId, Branch, Call, Expr, ExprId, Field, Function, FunctionName, Local, Name,
    Statement, Tree, UnaryOp, Variable,
};
%}

%engine direct
%views
%parse-param { tree: &mut Tree<'input> }

%nterm expr "expression"
%nterm statement "statement"
%nterm binary "operator"

/* A `(` goes on with a call, though it could start a statement: see section 3.3.1. */
%precedence COMPLETE
%precedence '('

%left "or"
%left "and"
%left '<' '>' "<=" ">=" "~=" "=="
%left '|'
%left '~'
%left '&'
%left "<<" ">>"
%right ".."
%left '+' '-'
%left '*' '/' "//" '%'
%precedence UNARY
%right '^'

%%
block -> BlockId
    : statements                            { tree.add_block(Block { statements: $1 }) }
    | statements return_statement           { $1.push(($2, @2)); tree.add_block(Block { statements: $1 }) }
    ;

statements -> Vec<(Statement<'input>, gaur::Span)>
    : %empty                                { Vec::new() }
    | statements ';'
    | statements statement                  { $1.push(($2, @2)); $1 }
    ;

return_statement -> Statement<'input>
    : "return" separated(expr, ',') ';'?    { Statement::Return($2) }
    ;

statement -> Statement<'input>
    : separated1(variable, ',') '=' exprs %as Assign
        { Statement::Assign { targets: $1, values: $3 } }
    | call %prec COMPLETE                   { Statement::Call($1) }
    | "::" name "::" %as Label              { Statement::Label($name) }
    | "break" %as Break                     { Statement::Break }
    | "goto" name %as Goto                  { Statement::Goto($name) }
    | "do" block "end" %as Do               { Statement::Do($block) }
    | "while" expr "do" block "end" %as While
        { Statement::While { condition: $expr, body: $block } }
    | "repeat" block "until" expr %as Repeat
        { Statement::Repeat { body: $block, until: $expr } }
    | "if" separated1(branch, "elseif") ("else" block)? "end" %as If
        { Statement::If { branches: $2, otherwise: $3 } }
    | "for" name '=' expr[start] ',' expr[limit] (',' expr)?[step] "do" block "end" %as NumericFor
        { Statement::NumericFor { name: $name, start: $start, limit: $limit, step: $step, body: $block } }
    | "for" names "in" exprs "do" block "end" %as GenericFor
        { Statement::GenericFor { names: $names, values: $exprs, body: $block } }
    | "function" separated1(name, '.')[path] (':' name)?[method] function %as Define
        { Statement::Function(FunctionName { path: $2, method: $3 }, $function) }
    | "local" "function" name function %as LocalFunction
        { Statement::LocalFunction($name, $4) }
    | "local" separated1(local, ',') ('=' exprs)? %as Locals
        { Statement::Local { names: $2, values: $3.unwrap_or_default() } }
    ;

branch -> Branch : expr "then" block        { Branch { condition: $expr, body: $block } } ;

local -> Local<'input> : name ('<' attribute '>')? { Local { name: $1, attribute: $2 } } ;

attribute -> Attribute
    : name
        {
            match $name.text {
                "const" => Attribute::Const,
                "close" => Attribute::Close,
                _ => return Err("an attribute is `const` or `close`".into()),
            }
        }
    ;

function -> Function<'input>
    : '(' parameters ')' block "end"        { Function { parameters: $2.0, variadic: $2.1, body: $block } }
    ;

parameters -> (Vec<Name<'input>>, bool)
    : %empty                                { (Vec::new(), false) }
    | "..."                                 { (Vec::new(), true) }
    | names                                 { ($1, false) }
    | names ',' "..."                       { ($1, true) }
    ;

names -> Vec<Name<'input>>
    : name                                  { vec![$1] }
    | names ',' name                        { $1.push($3); $1 }
    ;

name -> Name<'input> : NAME                 { Name { text: str::from_utf8($1)?, span: @1 } } ;

exprs -> Vec<ExprId> : separated1(expr, ',') ;

expr -> ExprId
    : prefix %prec COMPLETE %as Prefix
    | argument
    | "nil" %as Constant                    { tree.add(Expr::Nil, @$) }
    | "false" %as Constant                  { tree.add(Expr::Bool(false), @$) }
    | "true" %as Constant                   { tree.add(Expr::Bool(true), @$) }
    | "..." %as Constant                    { tree.add(Expr::Varargs, @$) }
    | NUMBER %as Constant                   { tree.add(Expr::Number($1), @$) }
    | "function" function %as Lambda        { tree.add(Expr::Function($2), @$) }
    | expr[left] binary expr[right] %as BinaryOperation
        { tree.add(Expr::Binary($1, $2, $3), @$) }
    | unary expr %prec UNARY %as UnaryOperation
        { tree.add(Expr::Unary($1, $2), @$) }
    ;

/* Inlined, so that after a call the choice is between a shift and a reduction, which precedence can make. */
%inline prefix -> ExprId
    : variable                              { tree.add(Expr::Variable($1), @$) }
    | call                                  { tree.add(Expr::Call($1), @$) }
    | '(' expr ')'                          { tree.add(Expr::Parenthesized($2), @$) }
    ;

variable -> Variable<'input>
    : name                                  { Variable::Name($1) }
    | prefix '[' expr ']' %as Index         { Variable::Index($1, $3) }
    | prefix '.' name %as Member            { Variable::Field($1, $3) }
    ;

call -> Call<'input>
    : prefix arguments                      { Call { callee: $1, method: None, arguments: $2 } }
    | prefix ':' name arguments             { Call { callee: $1, method: Some($3), arguments: $4 } }
    ;

arguments -> Vec<ExprId>
    : '(' separated(expr, ',') ')'          { $2 }
    | argument                              { vec![$1] }
    ;

/* What a call can take without parentheses. */
argument -> ExprId
    : STRING                                            { tree.add(Expr::String($1), @$) }
    | '{' separated_trailing(field, separator) '}'      { tree.add(Expr::Table($2), @$) }
    ;

field -> Field<'input>
    : '[' expr[key] ']' '=' expr            { Field::Keyed($2, $5) }
    | name '=' expr                         { Field::Named($1, $3) }
    | expr                                  { Field::Positional($1) }
    ;

separator : ',' | ';' ;

%inline binary -> BinaryOp
    : "or" { BinaryOp::Or }             | "and" { BinaryOp::And }
    | '<'  { BinaryOp::Less }           | "<="  { BinaryOp::LessOrEqual }
    | '>'  { BinaryOp::Greater }        | ">="  { BinaryOp::GreaterOrEqual }
    | "==" { BinaryOp::Equal }          | "~="  { BinaryOp::NotEqual }
    | '|'  { BinaryOp::BitOr }          | '~'   { BinaryOp::BitXor }
    | '&'  { BinaryOp::BitAnd }         | ".."  { BinaryOp::Concat }
    | "<<" { BinaryOp::ShiftLeft }      | ">>"  { BinaryOp::ShiftRight }
    | '+'  { BinaryOp::Add }            | '-'   { BinaryOp::Subtract }
    | '*'  { BinaryOp::Multiply }       | '/'   { BinaryOp::Divide }
    | "//" { BinaryOp::FloorDivide }    | '%'   { BinaryOp::Modulo }
    | '^'  { BinaryOp::Power }
    ;

unary -> UnaryOp
    : '-'  { UnaryOp::Negate }          | "not" { UnaryOp::Not }
    | '#'  { UnaryOp::Length }          | '~'   { UnaryOp::BitNot }
    ;
