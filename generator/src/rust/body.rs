//! What an action does with names, and how it ends.

use std::ops::Range;

use super::parse::{Fault, parse};
use super::walk::Walker;
use crate::limits::Limits;
use crate::read::code::{PieceKind, rust_pieces};
use crate::spec::Code;
use crate::util::{FastMap, FastSet, IdVec, define_id};

define_id!(UseId);
define_id!(VariableId);

/// The facts of one block. Ranges are bytes of its text.
#[derive(Clone, Debug, Default)]
pub struct Body {
    pub variables: IdVec<VariableId, Variable>,
    pub uses: IdVec<UseId, Use>,
    /// What the block's last expression may be.
    pub tail: Vec<Value>,
    /// Each `return` that leaves the block, and not a closure or function in it.
    pub returns: Vec<Return>,
    /// Whether its end is never reached, since each way through it ends in a `return` or an `Err(..)?`.
    pub always_returns: bool,
    /// Whether a `?` leaves the block.
    pub tries: bool,
    /// Whether something in it fails by itself: a closure or function with `?`, `return Ok` or `return Err`.
    pub has_inner_failure: bool,
    /// Whether it calls a macro from outside the standard library, which may hide a `return`.
    pub calls_unknown_macro: bool,
    /// Whether a `?` stands in arguments of a macro that are not Rust.
    pub may_try_in_macro: bool,
    /// How often each identifier is written, in any role.
    pub(super) words: FastMap<String, usize>,
    /// The names in its format strings.
    pub(super) captured: FastSet<String>,
    pub is_empty: bool,
}

/// A name that the block binds, or one that comes from outside it.
#[derive(Clone, Debug)]
pub struct Variable {
    pub name: String,
    pub is_local: bool,
    /// What `let` and `=` may give it.
    pub sources: Vec<Value>,
}

/// One place where a variable, a constant or a function is named by a single identifier.
#[derive(Clone, Debug)]
pub struct Use {
    pub variable: VariableId,
    pub range: Range<usize>,
    pub role: Role,
}

#[derive(Clone, Debug)]
pub enum Role {
    /// `name.method(argument, ..)`
    Receiver {
        method: String,
        argument: Vec<Value>,
        /// Whether the call stands in no branch, loop or closure.
        always_runs: bool,
    },
    /// `name(..)`
    Callee,
    /// `name = ..`, alone or as part of a pattern.
    Assigned,
    /// `name += ..`, `name.field = ..` or `&mut name`.
    Changed,
    /// Beside an arithmetic operator, before an index or a field, or in a cast.
    Operand,
    /// A constant in a pattern.
    Pattern,
    /// A statement by itself, or what `_` is bound to.
    Dropped,
    Other,
}

#[derive(Clone, Debug)]
pub struct Return {
    pub keyword: Range<usize>,
    /// `None` for a bare `return`.
    pub values: Option<Vec<Value>>,
}

/// What an expression may be, seen through brackets, blocks and the branches of `if` and `match`.
#[derive(Clone, Debug)]
pub enum Value {
    Name(UseId),
    /// `name(..)`
    Call(UseId),
    /// A string or a character.
    Text {
        range: Range<usize>,
        text: String,
    },
    /// `Ok(..)` or `Err(..)`, perhaps after `Result::`. `path` is all that stands before the bracket.
    Outcome {
        is_error: bool,
        is_qualified: bool,
        path: Range<usize>,
        argument: Vec<Value>,
    },
    /// It is certainly no `Result`.
    Plain,
    /// Its type may follow from where it is used, as that of `x.into()` or `x.unwrap()` does.
    Converted,
    /// The same, and it is often a `Result`: `collect`, `sum` or `product`.
    Collected,
    Unknown,
}

fn block_returns(block: &syn::Block) -> bool {
    block
        .stmts
        .iter()
        .any(|statement| matches!(statement, syn::Stmt::Expr(expression, _) if returns(expression)))
}

fn returns(expression: &syn::Expr) -> bool {
    match expression {
        syn::Expr::Return(_) => true,
        syn::Expr::Block(inner) => inner.label.is_none() && block_returns(&inner.block),
        syn::Expr::If(it) => {
            block_returns(&it.then_branch) && it.else_branch.as_ref().is_some_and(|(_, other)| returns(other))
        }
        syn::Expr::Match(it) => it.arms.iter().all(|arm| returns(&arm.body)),
        syn::Expr::Paren(inner) => returns(&inner.expr),
        syn::Expr::Try(syn::ExprTry { expr, .. }) => {
            matches!(&**expr, syn::Expr::Call(call) if matches!(&*call.func, syn::Expr::Path(it) if it.path.is_ident("Err")))
        }
        _ => false,
    }
}

impl Body {
    /// The facts of a block with its braces.
    pub fn read(code: &Code, limits: &Limits) -> Result<Self, Fault> {
        let block: syn::Block = parse(code, "", "", limits)?;
        let mut body = Walker::default().finish(|walker| walker.block(&block));
        body.always_returns = block_returns(&block);
        body.is_empty = block.stmts.is_empty();
        for piece in rust_pieces(&code.value) {
            match piece.kind {
                PieceKind::Word => *body.words.entry(unraw(piece.text).to_owned()).or_default() += 1,
                // Such a `?` is a closure's, or that of `?Sized`.
                PieceKind::Punct('?') => body.has_inner_failure |= !body.tries,
                _ => {}
            }
        }
        Ok(body)
    }

    /// The facts of an expression that a macro holds as a tree. Its ranges mean nothing, and it counts no words.
    pub fn of_expression(expression: &syn::Expr) -> Self {
        Walker::default().finish(|walker| walker.value(expression))
    }

    pub fn name(&self, id: UseId) -> &str {
        &self.variables[self.uses[id].variable].name
    }

    pub fn is_local(&self, id: UseId) -> bool {
        self.variables[self.uses[id].variable].is_local
    }

    /// The uses of the `name` that comes from outside the block.
    pub fn uses_of<'b>(&'b self, name: &'b str) -> impl Iterator<Item = (UseId, &'b Use)> + Clone {
        self.uses.entries().filter(move |&(id, _)| !self.is_local(id) && self.name(id) == unraw(name))
    }

    pub fn uses_name(&self, name: &str) -> bool {
        self.uses_of(name).next().is_some()
    }

    /// How often `word` is written, as a name of any kind.
    pub fn count(&self, word: &str) -> usize {
        self.words.get(unraw(word)).copied().unwrap_or(0)
    }

    /// Whether `word` stands anywhere, so that a variable of that name must be in scope.
    pub fn may_need(&self, word: &str) -> bool {
        self.count(word) > 0 || self.captured.contains(unraw(word))
    }

    /// `values`, with each local variable replaced by what it is given, unless `stops` at it.
    pub fn follow<'b>(&'b self, values: &'b [Value], stops: &dyn Fn(UseId) -> bool) -> Vec<&'b Value> {
        let mut pending: Vec<&Value> = values.iter().rev().collect();
        let (mut found, mut seen) = (Vec::new(), FastSet::default());
        while let Some(value) = pending.pop() {
            match *value {
                Value::Name(id) if self.is_local(id) && !stops(id) => {
                    let variable = self.uses[id].variable;
                    if seen.insert(variable) {
                        pending.extend(self.variables[variable].sources.iter().rev());
                    }
                }
                _ => found.push(value),
            }
        }
        found
    }

    /// Whether `values` may take their type from where they are used.
    pub fn needs_inference(&self, values: &[Value]) -> bool {
        self.follow(values, &|_| false)
            .iter()
            .any(|value| matches!(value, Value::Converted | Value::Collected))
    }

    /// The place of the `Err` of `Err(e)`, if `e` has a type of its own to convert from.
    pub fn convertible_error(&self, value: &Value) -> Option<Range<usize>> {
        match value {
            Value::Outcome { is_error: true, path, argument, .. } if !self.needs_inference(argument) => {
                Some(path.clone())
            }
            _ => None,
        }
    }

    /// Whether the `gaur::Lex` called `lex` may look past its match. It may if other code gets hold of it.
    pub fn reads_ahead(&self, lex: &str) -> bool {
        self.may_call(lex, &["rest", "bump", "input"])
    }

    /// Whether one of `methods` may be called on the `gaur::Lex` called `lex`, here or in other code.
    pub fn may_call(&self, lex: &str, methods: &[&str]) -> bool {
        const OWN_METHODS: [&str; 18] = [
            "text",
            "span",
            "position",
            "line",
            "less",
            "more",
            "rest",
            "bump",
            "input",
            "emit",
            "error",
            "stop",
            "echo",
            "begin",
            "push",
            "pop",
            "condition",
            "stack",
        ];
        self.uses_of(lex).any(|(_, it)| match &it.role {
            Role::Receiver { method, .. } => {
                methods.contains(&&**method) || !OWN_METHODS.contains(&&**method)
            }
            _ => true,
        })
    }
}

/// `type` for `r#type`.
pub(super) fn unraw(name: &str) -> &str {
    name.strip_prefix("r#").unwrap_or(name)
}
