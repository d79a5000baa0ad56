//! Finds local variables that are never used, through the grammar's views. It works on files with errors too.

use std::collections::{HashMap, HashSet};

use crate::TreeKind;
use crate::view::{Argument, Block, Call, Expr, Exprs, Function, Local, Locals, Name, Statement, Variable};

type Tree<'a> = gaur::Tree<'a, TreeKind, [u8]>;
type Node<'t> = gaur::Node<'t, TreeKind, [u8]>;

/// A local that nothing mentions. One whose name starts with `_` is meant to be so, and does not count.
#[derive(Clone, Copy, Debug)]
pub struct Unused<'t> {
    pub name: Node<'t>,
    /// The statement that declares it, unless that is a function.
    statement: Option<Locals<'t>>,
}

/// The steps of the walk wait on a stack, so that no depth of nesting can overflow the thread's.
#[derive(Clone, Copy)]
enum Step<'t> {
    Open,
    Close,
    /// With `None` it is never reported: a parameter, the variable of a loop, or a local that is there to be closed.
    Declare(Name<'t>, Option<Option<Locals<'t>>>),
    Mention(Name<'t>),
    Statement(Statement<'t>),
    Expr(Expr<'t>),
    Variable(Variable<'t>),
    Call(Call<'t>),
    Argument(Argument<'t>),
}

/// In the order of the text.
pub fn unused<'t>(tree: &'t Tree<'_>) -> Vec<Unused<'t>> {
    // Each local, until it is mentioned; the locals that each name has meant; and the names that each scope declares.
    let mut locals: Vec<Option<Unused<'t>>> = Vec::new();
    let mut meanings: HashMap<&[u8], Vec<usize>> = HashMap::new();
    let mut scopes: Vec<Vec<&[u8]>> = Vec::new();
    let mut steps = Steps::default();
    steps.scope([], Block::cast(tree.root()), None);
    let mut pending = Vec::new();
    loop {
        pending.extend(steps.0.drain(..).rev());
        let Some(step) = pending.pop() else { break };
        match step {
            Step::Open => scopes.push(Vec::new()),
            Step::Close => {
                for name in scopes.pop().unwrap_or_default() {
                    meanings.entry(name).or_default().pop();
                }
            }
            Step::Declare(name, statement) => {
                let name = name.node();
                meanings.entry(name.text()).or_default().push(locals.len());
                scopes.last_mut().into_iter().for_each(|scope| scope.push(name.text()));
                locals.push(statement.map(|statement| Unused { name, statement }));
            }
            Step::Mention(name) => {
                if let Some(&local) = meanings.get(name.node().text()).and_then(|all| all.last()) {
                    locals[local] = None;
                }
            }
            Step::Statement(statement) => steps.statement(statement),
            Step::Expr(expr) => steps.expr(expr),
            Step::Variable(variable) => steps.variable(variable),
            Step::Call(call) => steps.call(call),
            Step::Argument(argument) => {
                steps.exprs(argument.field().flat_map(|it| it.key().into_iter().chain(it.expr())))
            }
        }
    }
    // Text that the parser gave up may have used any name in it.
    let given_up = tree.root().descendants().filter(|node| node.is_error()).flat_map(Node::descendants);
    let doubtful: HashSet<&[u8]> = given_up.filter(|node| node.is_token()).map(Node::text).collect();
    locals
        .into_iter()
        .flatten()
        .filter(|it| !it.name.text().starts_with(b"_") && !doubtful.contains(it.name.text()))
        .collect()
}

/// The text with each unused local removed if that changes nothing else, and otherwise renamed to start with `_`.
pub fn fix(tree: &Tree<'_>) -> Vec<u8> {
    let mut counts: HashMap<&[u8], usize> = HashMap::new();
    for name in tree.root().descendants().filter(|it| it.kind() == TreeKind::NAME) {
        *counts.entry(name.text()).or_default() += 1;
    }
    let mut rewrite = tree.rewrite();
    for Unused { name, statement } in unused(tree) {
        // A repair may have moved a use out of the local's scope.
        if !tree.errors().is_empty() && counts.get(name.text()) != Some(&1) {
            continue;
        }
        if let Some(statement) = statement.filter(|&it| tree.errors().is_empty() && is_idle(it)) {
            rewrite.remove(statement.node());
        } else if !counts.contains_key(&[b"_", name.text()].concat()[..]) {
            rewrite.insert_before(name, b"_");
        }
    }
    rewrite.finish()
}

/// Whether it declares one local, computes nothing, holds no comment, and keeps no two statements apart.
fn is_idle(statement: Locals<'_>) -> bool {
    statement.local().count() == 1
        && statement.exprs().into_iter().flat_map(Exprs::expr).all(|value| matches!(value, Expr::Constant(_)))
        && statement.node().descendants().all(|node| node.kind() != TreeKind::COMMENT)
        && statement.node().next_token().is_none_or(|next| next.kind() != TreeKind::LParen)
}

/// The steps for the parts of one node, in order.
#[derive(Default)]
struct Steps<'t>(Vec<Step<'t>>);

impl<'t> Steps<'t> {
    /// `last` is the condition of `repeat`, which sees the block's locals.
    fn scope(
        &mut self,
        names: impl IntoIterator<Item = Name<'t>>,
        block: Option<Block<'t>>,
        last: Option<Expr<'t>>,
    ) {
        self.0.push(Step::Open);
        self.0.extend(names.into_iter().map(|name| Step::Declare(name, None)));
        self.0.extend(block.into_iter().flat_map(Block::statements).map(Step::Statement));
        self.exprs(block.and_then(Block::return_statement).into_iter().flat_map(|it| it.expr()).chain(last));
        self.0.push(Step::Close);
    }

    fn exprs(&mut self, exprs: impl IntoIterator<Item = Expr<'t>>) {
        self.0.extend(exprs.into_iter().map(Step::Expr));
    }

    fn list(&mut self, exprs: Option<Exprs<'t>>) {
        self.exprs(exprs.into_iter().flat_map(Exprs::expr));
    }

    fn function(&mut self, function: Option<Function<'t>>) {
        let names = function.and_then(Function::parameters).into_iter().flat_map(|it| it.names());
        self.scope(names, function.and_then(Function::block), None);
    }

    fn statement(&mut self, statement: Statement<'t>) {
        match statement {
            Statement::Assign(it) => {
                self.0.extend(it.variable().map(Step::Variable));
                self.list(it.exprs());
            }
            Statement::Call(it) => self.call(it),
            Statement::Label(_) | Statement::Break(_) | Statement::Goto(_) => {}
            Statement::Do(it) => self.scope([], it.block(), None),
            Statement::While(it) => {
                self.exprs(it.expr());
                self.scope([], it.block(), None);
            }
            Statement::Repeat(it) => self.scope([], it.block(), it.expr()),
            Statement::If(it) => {
                for branch in it.branch() {
                    self.exprs(branch.expr());
                    self.scope([], branch.block(), None);
                }
                self.scope([], it.block(), None);
            }
            Statement::NumericFor(it) => {
                self.exprs([it.start(), it.limit(), it.step()].into_iter().flatten());
                self.scope(it.name(), it.block(), None);
            }
            Statement::GenericFor(it) => {
                self.list(it.exprs());
                self.scope(it.names(), it.block(), None);
            }
            Statement::Define(it) => {
                self.0.extend(it.path().next().map(Step::Mention));
                self.function(it.function());
            }
            Statement::LocalFunction(it) => {
                self.0.extend(it.name().map(|name| Step::Declare(name, Some(None))));
                self.function(it.function());
            }
            Statement::Locals(it) => {
                self.list(it.exprs());
                let is_closed =
                    |local: Local<'t>| local.attribute().is_some_and(|it| it.node().text() == b"close");
                let declare = |local: Local<'t>| {
                    Some(Step::Declare(local.name()?, (!is_closed(local)).then_some(Some(it))))
                };
                self.0.extend(it.local().filter_map(declare));
            }
        }
    }

    fn expr(&mut self, expr: Expr<'t>) {
        match expr {
            Expr::Prefix(it) => self.prefix(it.prefix()),
            Expr::Argument(it) => self.0.push(Step::Argument(it)),
            Expr::Constant(_) => {}
            Expr::Lambda(it) => self.function(it.function()),
            Expr::BinaryOperation(it) => self.exprs(it.left().into_iter().chain(it.right())),
            Expr::UnaryOperation(it) => self.exprs(it.expr()),
        }
    }

    /// `prefix` is an `%inline` rule, so its accessor gives a plain node of one of three rules.
    fn prefix(&mut self, node: Option<Node<'t>>) {
        self.0.extend(node.and_then(Variable::cast).map(Step::Variable));
        self.0.extend(node.and_then(Call::cast).map(Step::Call));
        self.exprs(node.and_then(Expr::cast));
    }

    fn variable(&mut self, variable: Variable<'t>) {
        match variable {
            Variable::Name(name) => self.0.push(Step::Mention(name)),
            Variable::Index(it) => {
                self.prefix(it.prefix());
                self.exprs(it.expr());
            }
            Variable::Member(it) => self.prefix(it.prefix()),
        }
    }

    fn call(&mut self, call: Call<'t>) {
        self.prefix(call.prefix());
        if let Some(arguments) = call.arguments() {
            self.exprs(arguments.expr());
            self.0.extend(arguments.argument().map(Step::Argument));
        }
    }
}
