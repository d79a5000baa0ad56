//! Pieces of right-hand sides, and how their values are joined.

use std::collections::BTreeMap;

use crate::grammar::{ActionId, Argument, Build, Role, Symbol, TokenId};
use crate::source::Span;
use crate::spec::{Alternative, Expected, Name, Preference};

/// A run of symbols, with what was learnt while it was put together.
#[derive(Clone, Default)]
pub struct Run {
    pub symbols: Vec<Symbol>,
    /// By position. Of two labels for one symbol, the outer counts.
    pub labels: BTreeMap<usize, Name>,
    pub roles: BTreeMap<usize, Role>,
    /// From `%prec`.
    pub precedence: Option<TokenId>,
    pub mistake: Option<String>,
    pub preference: Preference,
    /// What it costs to copy, with its value.
    pub size: usize,
    /// How many expansions lie inside one another.
    pub depth: usize,
}

/// One way to write a term out. Positions in `build` count from its first symbol.
#[derive(Clone)]
pub struct Fragment<'s> {
    pub run: Run,
    pub build: Build,
    pub source: Option<&'s Alternative>,
}

impl Fragment<'_> {
    pub fn symbol(symbol: Symbol) -> Self {
        let run = Run { symbols: vec![symbol], size: 1, ..Run::default() };
        Self { run, build: Build::Child(0), source: None }
    }

    pub fn origin(&self, fallback: Span) -> (Span, Expected) {
        self.source.map_or((fallback, Expected::default()), |source| (source.span, source.expect.clone()))
    }
}

/// One way to write the first items of an alternative out.
#[derive(Clone, Default)]
pub struct Prefix {
    pub run: Run,
    pub items: Vec<Argument>,
}

impl Prefix {
    pub fn push(&mut self, Fragment { run, build, .. }: &Fragment) {
        let start = self.run.symbols.len();
        let mut value = build.clone();
        value.walk(&mut |build| match build {
            Build::Child(position) => *position += start,
            Build::Action { arguments, covers, .. } => {
                for range in arguments.iter_mut().map(|argument| &mut argument.covers).chain([covers]) {
                    *range = range.start + start..range.end + start;
                }
            }
            _ => {}
        });
        self.run.symbols.extend_from_slice(&run.symbols);
        self.run.labels.extend(run.labels.iter().map(|(position, label)| (position + start, label.clone())));
        self.run.roles.extend(run.roles.iter().map(|(position, role)| (position + start, role.clone())));
        self.run.precedence = run.precedence.or(self.run.precedence);
        self.run.mistake = self.run.mistake.take().or_else(|| run.mistake.clone());
        self.run.preference = run.preference.clone().or(&self.run.preference);
        self.run.size += run.size;
        self.run.depth = self.run.depth.max(run.depth);
        self.items.push(Argument { value, covers: start..self.run.symbols.len() });
    }

    /// Gives each item's role to those of its symbols that have none.
    pub fn give_roles(&mut self, roles: &[Option<Role>]) {
        for (role, item) in
            roles.iter().zip(&self.items).filter_map(|(role, item)| Some((role.as_ref()?, item)))
        {
            item.covers.clone().for_each(|at| _ = self.run.roles.entry(at).or_insert_with(|| role.clone()));
        }
    }

    pub fn finish<'s>(mut self, recipe: &Recipe, source: Option<&'s Alternative>) -> Fragment<'s> {
        for (item, argument) in source.iter().flat_map(|source| &source.items).zip(&self.items) {
            let labels =
                item.label.iter().flat_map(|label| argument.covers.clone().map(|at| (at, label.clone())));
            self.run.labels.extend(labels);
        }
        if let Some(message) = source.and_then(|source| source.mistake.as_ref()) {
            self.run.mistake = Some(message.value.clone());
        }
        if let Some(source) = source {
            self.run.preference = source.preference.clone().or(&self.run.preference);
        }
        let build = recipe.apply(self.items, self.run.symbols.len());
        let run = Run { size: self.run.size + 1, depth: self.run.depth + 1, ..self.run };
        Fragment { run, build, source }
    }
}

/// How a sequence of items gives one value.
pub enum Recipe {
    /// These items: `()` for none, and a tuple for several.
    Keep(Vec<usize>),
    /// The user's action, and whether it uses each item's value.
    Action(ActionId, Vec<bool>),
    /// A mid-rule action. It leaves the items' own actions for their host to run.
    Borrow(ActionId, Vec<bool>),
    None,
    Some,
    /// A list of the only item, or of none.
    NewList,
    /// The first item, which is a list, with the last added.
    Append,
}

impl Recipe {
    /// `len` is the number of symbols that the items cover.
    pub fn apply(&self, mut items: Vec<Argument>, len: usize) -> Build {
        let append = |list, item: Argument| Build::Append(Box::new(list), Box::new(item.value));
        match self {
            Self::Keep(kept) => keep(items, kept),
            Self::Action(action, used) | Self::Borrow(action, used) => {
                for (item, used) in items.iter_mut().zip(used) {
                    if !used && (matches!(self, Self::Borrow(..)) || !runs_action(&mut item.value)) {
                        item.value = Build::Unit;
                    }
                }
                Build::Action { action: *action, arguments: items, covers: 0..len }
            }
            Self::None => Build::None,
            Self::Some => Build::Some(Box::new(keep(items, &[0]))),
            Self::NewList => items.into_iter().fold(Build::EmptyList, append),
            Self::Append => {
                let last = items.pop().expect("a list grows by an item");
                append(keep(items, &[0]), last)
            }
        }
    }
}

fn runs_action(build: &mut Build) -> bool {
    let mut found = false;
    build.walk(&mut |build| found |= matches!(build, Build::Action { .. }));
    found
}

/// `kept` is in order.
fn keep(items: Vec<Argument>, kept: &[usize]) -> Build {
    let (mut parts, mut places) = (Vec::new(), Vec::new());
    for (index, mut item) in items.into_iter().enumerate() {
        if kept.get(places.len()) == Some(&index) {
            places.push(parts.len());
        } else if !runs_action(&mut item.value) {
            continue;
        }
        parts.push(item.value);
    }
    match parts.len() {
        len if len > places.len() => Build::Keep { parts, kept: places },
        0 | 1 => parts.pop().unwrap_or(Build::Unit),
        _ => Build::Tuple(parts),
    }
}
