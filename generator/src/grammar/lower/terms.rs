//! Terms with their parameters filled in. Equal terms are one node, so they share one nonterminal.

use std::rc::Rc;

use super::infer::Inference;
use super::names::{EntryId, ListForm, Names, STANDARD, parameter};
use super::{Fatal, types};
use crate::diagnostic::Diagnostic;
use crate::grammar::{TokenId, Type};
use crate::limits::{Limit, Limits};
use crate::source::Span;
use crate::spec::{Alternative, Code, GrammarSpec, Item, Name, Repetition, Spanned, SymbolName, Term};
use crate::util::{FastMap, FastSet, IdVec, define_id};

define_id!(NodeId);

/// Names are cut here, since arguments can double them at each level.
const LONGEST_NAME: usize = 160;
/// How many parts a type may have for each level that the nesting limit allows.
const TYPE_PARTS_PER_LEVEL: usize = 8;

/// One use of a node.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Operand {
    pub node: NodeId,
    /// An untyped token in quotes, which a group leaves out of its value.
    pub literal: bool,
}

#[derive(Clone, Copy, Default)]
pub struct Scope<'s, 'a> {
    pub params: &'s [Name],
    pub arguments: &'a [Operand],
}

/// An alternative with an operand for each item.
pub struct Sequence<'s> {
    pub source: &'s Alternative,
    pub operands: Vec<Operand>,
    pub precedence: Option<TokenId>,
}

/// Its items, its `%prec`, and under `%views` its labels.
type GroupAlternative = (Vec<Operand>, Option<TokenId>, Vec<Option<String>>);

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Kind {
    Token(TokenId),
    Instance(EntryId, Vec<Operand>),
    Optional(NodeId),
    List {
        item: NodeId,
        separator: Option<NodeId>,
        form: ListForm,
    },
    Group(Vec<GroupAlternative>),
    /// Like a mid-rule action, it equals no other term.
    GroupWithActions,
    MidRule,
    /// An argument that only `%if` looks at.
    Word(SymbolName),
}

pub struct Node<'s> {
    pub kind: Kind,
    pub name: String,
    pub span: Span,
    pub ty: Type,
    /// Why its value cannot be used, if it cannot.
    pub no_value: Option<Rc<NoValue>>,
    /// The alternatives of a group.
    pub sequences: Rc<[Sequence<'s>]>,
    depth: usize,
    /// The node whose rules first named it.
    parent: Option<NodeId>,
}

/// Why a group has no value.
pub enum NoValue {
    Actions(Span),
    Mixed([(Span, String); 2]),
}

pub struct Terms<'s> {
    pub names: Names<'s>,
    pub nodes: IdVec<NodeId, Node<'s>>,
    /// The node whose rules are being made.
    pub current: Option<NodeId>,
    shared: FastMap<Kind, NodeId>,
    pub spec: &'s GrammarSpec,
    pub limits: &'s Limits,
    pub inference: Inference,
}

impl<'s> Terms<'s> {
    pub fn new(spec: &'s GrammarSpec, names: Names<'s>, limits: &'s Limits) -> Self {
        Self {
            names,
            nodes: IdVec::default(),
            current: None,
            shared: FastMap::default(),
            spec,
            limits,
            inference: Inference::default(),
        }
    }

    /// The error for passing `limit`, at the rule that keeps calling itself if there is one.
    pub fn exceeded(&self, limit: Limit, fallback: Span) -> Box<Diagnostic> {
        let callers = std::iter::successors(self.current, |&node| self.nodes[node].parent);
        let mut rules = callers.filter_map(|node| match self.nodes[node].kind {
            Kind::Instance(entry, _) => Some(entry),
            _ => None,
        });
        let (innermost, mut seen) = (rules.clone().next(), FastSet::default());
        let endless = rules.find(|&entry| !seen.insert(entry));
        let Some(name) = endless.or(innermost).map(|entry| &self.names.entries[entry].first.name) else {
            return Box::new(self.limits.exceeded(limit, fallback, "this expands too far"));
        };
        let error = self.limits.exceeded(limit, name.span, &format!("`{}` expands too far", name.value));
        Box::new(match endless {
            Some(_) => error.note("a rule that calls itself with ever larger arguments never ends"),
            None => error,
        })
    }

    /// Whether the alternative's conditions hold.
    pub fn applies(&self, alternative: &Alternative, scope: Scope<'s, '_>) -> bool {
        alternative.conditions.iter().all(|test| {
            let wanted = &test.argument.value;
            let given =
                |name: &SymbolName| parameter(scope.params, name).map(|index| scope.arguments[index].node);
            let Some(node) = given(&SymbolName::Named(test.parameter.value.clone())) else { return true };
            let is_equal = match (&self.nodes[node].kind, given(wanted)) {
                (_, Some(other)) => self.nodes[node].name == self.nodes[other].name,
                (Kind::Word(word), None) => word == wanted,
                (&Kind::Token(token), None) => self.names.token(wanted) == Some(token),
                (&Kind::Instance(entry, _), None) => self.names.entry(wanted) == Some(entry),
                _ => false,
            };
            is_equal == test.is_equal
        })
    }

    pub fn sequence(&mut self, source: &'s Alternative, scope: Scope<'s, '_>) -> Fatal<Sequence<'s>> {
        let mut operands = Vec::with_capacity(source.items.len());
        for item in &source.items {
            operands.push(self.operand(item, scope)?);
        }
        let precedence = source.precedence.as_ref().map(|name| self.precedence(name, scope)).transpose()?;
        Ok(Sequence { source, operands, precedence })
    }

    fn precedence(&mut self, name: &Spanned<SymbolName>, scope: Scope<'s, '_>) -> Fatal<TokenId> {
        let node = self.symbol(&name.value, name.span, scope)?.node;
        let Node { kind, name: given, .. } = &self.nodes[node];
        let Kind::Token(token) = kind else {
            let message = format!("`%prec` needs a token, but `{}` is `{given}`", name.value);
            return Err(Box::new(Diagnostic::error(name.span, message)));
        };
        Ok(*token)
    }

    pub fn operand(&mut self, item: &'s Item, scope: Scope<'s, '_>) -> Fatal<Operand> {
        let node = match &item.term {
            Term::Symbol(name) => return self.symbol(name, item.span, scope),
            Term::Call(name, arguments) => {
                let argument = |(index, argument): (usize, &'s Item)| match self.names.word(
                    &name.value,
                    index,
                    argument,
                ) {
                    Some(word) if parameter(scope.params, word).is_none() => Ok(Operand {
                        node: self.intern(Kind::Word(word.clone()), argument.span)?,
                        literal: false,
                    }),
                    _ => self.operand(argument, scope),
                };
                let given = arguments.iter().enumerate().map(argument).collect::<Fatal<Vec<_>>>()?;
                let kind = match self.names.entry_named(&name.value) {
                    Some(entry) => Kind::Instance(entry, given),
                    None => {
                        let form = ListForm::standard(&name.value).expect("uses are checked");
                        Kind::List { item: given[0].node, separator: Some(given[1].node), form }
                    }
                };
                self.intern(kind, item.span)?
            }
            Term::Repeat(inner, repetition) => {
                let inner = self.operand(inner, scope)?.node;
                let list = |form| Kind::List { item: inner, separator: None, form };
                let kind = match repetition {
                    Repetition::Optional => Kind::Optional(inner),
                    Repetition::ZeroOrMore => list(ListForm::ZERO_OR_MORE),
                    Repetition::OneOrMore => list(ListForm::ONE_OR_MORE),
                };
                self.intern(kind, item.span)?
            }
            Term::Group(alternatives) => self.group(alternatives, item.span, scope)?,
            Term::MidRule { ty, .. } => {
                let ty = ty.as_ref().map_or(Type::Unit, |code| self.written(code, scope));
                self.add(Node { ty, ..self.blank(Kind::MidRule, item.span) }, "{...}".to_owned(), &[])?
            }
        };
        Ok(Operand { node, literal: false })
    }

    fn symbol(&mut self, name: &SymbolName, span: Span, scope: Scope<'s, '_>) -> Fatal<Operand> {
        if let Some(index) = parameter(scope.params, name) {
            return Ok(scope.arguments[index]);
        }
        let kind = match self.names.entry(name) {
            Some(entry) => Kind::Instance(entry, Vec::new()),
            None => Kind::Token(self.names.token(name).expect("uses are checked")),
        };
        let node = self.intern(kind, span)?;
        let literal = !matches!(name, SymbolName::Named(_)) && matches!(self.nodes[node].ty, Type::Text);
        Ok(Operand { node, literal })
    }

    fn written(&self, code: &Code, scope: Scope<'s, '_>) -> Type {
        types::instantiate(code, scope.params, |index| self.nodes[scope.arguments[index].node].ty.clone())
    }

    fn blank(&self, kind: Kind, span: Span) -> Node<'s> {
        let (name, no_value, sequences) = Default::default();
        Node { kind, name, span, ty: Type::Unit, no_value, sequences, depth: 0, parent: self.current }
    }

    /// The node for anything but a group or an action.
    pub fn intern(&mut self, kind: Kind, span: Span) -> Fatal<NodeId> {
        if let Some(&node) = self.shared.get(&kind) {
            return Ok(node);
        }
        let mut node = self.blank(kind.clone(), span);
        let mut inside = Vec::new();
        let name = match kind {
            Kind::Token(token) => {
                node.ty = self.names.tokens[token].ty.clone();
                self.names.tokens[token].name.to_string()
            }
            Kind::Instance(entry, arguments) => {
                if self.names.entries[entry].infers_type() {
                    node.ty = self.infer(entry, &arguments)?;
                } else if let Some((code, params)) = self.names.entries[entry].ty {
                    node.ty = self.written(code, Scope { params, arguments: &arguments });
                }
                let entry = &self.names.entries[entry];
                node.span = entry.first.name.span;
                inside.extend(arguments.iter().map(|argument| argument.node));
                self.call_name(&entry.first.name.value, &inside)
            }
            Kind::Optional(item) => {
                inside.push(item);
                node.ty = Type::Option(Rc::new(self.nodes[item].ty.clone()));
                node.no_value = self.nodes[item].no_value.clone();
                format!("{}?", self.nodes[item].name)
            }
            Kind::List { item, separator, form } => {
                inside.extend([item].into_iter().chain(separator));
                node.ty = Type::Vec(Rc::new(self.nodes[item].ty.clone()));
                node.no_value = self.nodes[item].no_value.clone();
                match STANDARD.iter().find(|standard| separator.is_some() && standard.1 == form) {
                    Some((name, _)) => self.call_name(name, &inside),
                    None => format!("{}{}", self.nodes[item].name, if form.may_be_empty { '*' } else { '+' }),
                }
            }
            Kind::Word(word) => word.to_string(),
            Kind::Group(_) | Kind::GroupWithActions | Kind::MidRule => {
                unreachable!("these have their own makers")
            }
        };
        self.add(node, name, &inside)
    }

    fn call_name(&self, name: &str, arguments: &[NodeId]) -> String {
        let arguments: Vec<&str> = arguments.iter().map(|&node| self.nodes[node].name.as_str()).collect();
        if arguments.is_empty() { name.to_owned() } else { format!("{name}({})", arguments.join(", ")) }
    }

    fn add(&mut self, mut node: Node<'s>, mut name: String, inside: &[NodeId]) -> Fatal<NodeId> {
        node.depth = inside.iter().map(|&inner| self.nodes[inner].depth + 1).max().unwrap_or(0);
        if node.depth > 0 {
            let nesting = self.limits.get(Limit::Nesting);
            if node.depth > nesting || types::size(&node.ty) > nesting * TYPE_PARTS_PER_LEVEL {
                return Err(self.exceeded(Limit::Nesting, node.span));
            }
            if let Some((cut, _)) = name.char_indices().nth(LONGEST_NAME) {
                name.replace_range(cut.., "...");
            }
        }
        let kind = node.kind.clone();
        let id = self.nodes.push(Node { name, ..node });
        if !matches!(kind, Kind::GroupWithActions | Kind::MidRule) {
            self.shared.insert(kind, id);
        }
        Ok(id)
    }

    fn group(&mut self, alternatives: &'s [Alternative], span: Span, scope: Scope<'s, '_>) -> Fatal<NodeId> {
        let alternatives: Vec<&Alternative> =
            alternatives.iter().filter(|it| self.applies(it, scope)).collect();
        let sequences = alternatives.iter().map(|it| self.sequence(it, scope)).collect::<Fatal<Vec<_>>>()?;
        let is_action = |item: &Item| matches!(item.term, Term::MidRule { .. });
        let mut node = self.blank(Kind::GroupWithActions, span);
        if alternatives.iter().any(|it| it.action.is_some() || it.items.iter().any(is_action)) {
            node.no_value = Some(Rc::new(NoValue::Actions(span)));
        } else {
            let label =
                |item: &Item| self.spec.views.and(item.label.as_ref()).map(|label| label.value.clone());
            let key = |it: &Sequence| {
                (it.operands.clone(), it.precedence, it.source.items.iter().map(label).collect())
            };
            node.kind = Kind::Group(sequences.iter().map(key).collect());
            if let Some(&shared) = self.shared.get(&node.kind) {
                return Ok(shared);
            }
            match self.group_type(&sequences) {
                Ok(ty) => node.ty = ty,
                Err(why) => node.no_value = Some(why),
            }
        }
        let spell = |sequence: &Sequence| {
            let names: Vec<&str> =
                sequence.operands.iter().map(|it| self.nodes[it.node].name.as_str()).collect();
            if names.is_empty() { "%empty".to_owned() } else { names.join(" ") }
        };
        let name = format!("({})", sequences.iter().map(spell).collect::<Vec<_>>().join(" | "));
        let inside: Vec<NodeId> = sequences.iter().flat_map(|it| &it.operands).map(|it| it.node).collect();
        self.add(Node { sequences: sequences.into(), ..node }, name, &inside)
    }

    /// The items that make the value of a group's alternative.
    pub fn kept(&self, operands: &[Operand]) -> Vec<usize> {
        let counts = |it: Operand| {
            !matches!(self.nodes[it.node].ty, Type::Unit) && (!it.literal || operands.len() == 1)
        };
        (0..operands.len()).filter(|&index| counts(operands[index])).collect()
    }

    /// `()` for no part, the type of the only one, or a tuple.
    pub fn type_of_parts(&self, parts: &[Operand]) -> Type {
        match parts {
            [] => Type::Unit,
            [only] => self.nodes[only.node].ty.clone(),
            _ => Type::Tuple(parts.iter().map(|part| self.nodes[part.node].ty.clone()).collect()),
        }
    }

    fn group_type(&self, sequences: &[Sequence]) -> Result<Type, Rc<NoValue>> {
        let mut first: Option<(Span, Type)> = None;
        for Sequence { source, operands, .. } in sequences {
            let node = |index: usize| &self.nodes[operands[index].node];
            let kept = self.kept(operands);
            let lacks = |index: usize| {
                node(index).no_value.clone().filter(|_| kept.is_empty() || kept.contains(&index))
            };
            if let Some(why) = (0..operands.len()).find_map(lacks) {
                return Err(why);
            }
            let ty = self.type_of_parts(&Vec::from_iter(kept.iter().map(|&index| operands[index])));
            let (span, wanted) = first.get_or_insert_with(|| (source.span, ty.clone()));
            if !types::alike(wanted, &ty) {
                let both = [(*span, types::describe(wanted)), (source.span, types::describe(&ty))];
                return Err(Rc::new(NoValue::Mixed(both)));
            }
        }
        Ok(first.map_or(Type::Unit, |(_, ty)| ty))
    }
}
