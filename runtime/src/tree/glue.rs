//! What generated code calls to get a tree.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::marker::PhantomData;

use super::Tree;
use super::build::{Builder, Checkpoint, MOST};
use super::reach::Reach;
pub use super::views::{form, items, only_item, role};
pub use super::with_values::parse_with_tree;
use crate::engine::driver::Reduced;
use crate::error::Error;
use crate::lists::Lists;
use crate::lr::LrStack;
use crate::parse::glue::{Actions, ParseTables, ShiftText, ShiftToken};
use crate::parse::syntax_error::known_mistake;
use crate::parse::text::parse_with_scanner;
use crate::recover::Recovery;
use crate::recover::glue::{Host, Lexeme, Source, WayBack, place_all, recover};
use crate::recover::prefix::run_prefix;
use crate::recover::replay::Replay;
use crate::recover::source::TextSource;
use crate::recover::text::Scanning;
use crate::scan::action::{Lex, Step};
use crate::scan::conditions::Conditions;
use crate::scan::glue::{CanCome, Match, Rules, ScanTables};
use crate::scan::rewind::Mark;
use crate::scan::scanner::Scanner;
use crate::span::Span;
use crate::text::Text;

/// What a tree needs to know of a grammar.
#[derive(Debug)]
pub struct TreeTables<'t, K> {
    /// For trivia, errors and invalid text, then each token, each nonterminal, each name of a skip and each named alternative.
    pub kinds: &'t [K],
    /// Whether each nonterminal has a node.
    pub shown: &'t [bool],
    /// The rule, the position and the token wherever a soft keyword may stand for that token, sorted.
    pub soft: &'t [(u16, u16, u16)],
    /// The nonterminal of each start symbol.
    pub starts: &'t [u16],
    /// The index in `kinds` of each rule's node. It is empty if no alternative has a name.
    pub forms: &'t [u32],
    /// For each rule, pairs of a position and its role.
    pub roles: Option<Lists<'t>>,
}

impl<'t, K> TreeTables<'t, K> {
    pub const fn new(
        kinds: &'t [K],
        shown: &'t [bool],
        soft: &'t [(u16, u16, u16)],
        starts: &'t [u16],
    ) -> Self {
        Self { kinds, shown, soft, starts, forms: &[], roles: None }
    }

    pub const fn with_roles(self, forms: &'t [u32], roles: Lists<'t>) -> Self {
        Self { forms, roles: Some(roles), ..self }
    }
}

/// The tree of any text. `parse` must leave out no reduction.
#[inline(always)]
pub fn parse_tree<'a, K, T: Text + ?Sized, A>(
    parse: &ParseTables<'_>,
    tree: &TreeTables<'a, K>,
    start: usize,
    text: &'a T,
    source: impl Source<A>,
    actions: A,
) -> Tree<'a, K, T> {
    grow_tree::<false, _, _, _>(parse, tree, start, text, source, actions)
}

/// The same, where `SPLITS` says whether the tables may have any.
#[inline(always)]
pub fn grow_tree<'a, const SPLITS: bool, K, T: Text + ?Sized, A>(
    parse: &ParseTables<'_>,
    tree: &TreeTables<'a, K>,
    start: usize,
    text: &'a T,
    source: impl Source<A>,
    actions: A,
) -> Tree<'a, K, T> {
    let grower = Grower::<SPLITS, _, _, _> { parse, tree, builder: Builder::new(text), actions };
    recover_tree(grower, start, source, Replay::none())
}

/// The same for LR tables with no splits. The tuned loop goes up to the first error, and no lexer's action runs twice.
#[inline(always)]
pub fn grow_text_tree<'a, K, T: Text + ?Sized, V, A: Rules<'a, T, V>>(
    parse: &ParseTables<'_>,
    tree: &TreeTables<'a, K>,
    start: usize,
    text: &'a T,
    lexer: &ScanTables<'_>,
    actions: A,
) -> Tree<'a, K, T> {
    let mut grower = Grower::<false, _, _, _> { parse, tree, builder: Builder::new(text), actions };
    if text.as_ref().len() > MOST {
        return grower.builder.finish((parse, tree), start, &[], Vec::new());
    }
    let mut source = TextSource::new(lexer, text).for_tree();
    let stack = LrStack::new(&parse.lr, start, parse.depth);
    let Err(stopped) = run_prefix::<_, _, _, false>(parse, stack, Span::default(), &mut source, &mut grower)
    else {
        grower.builder.accept();
        return grower.builder.finish((parse, tree), start, &source.scanner.take_skips(), Vec::new());
    };
    let replay = stopped.into_replay(source.take_tokens::<A>());
    recover_apart(Grower::<false, _, _, _> { builder: Builder::new(text), ..grower }, start, source, replay)
}

#[cold]
#[inline(never)]
fn recover_apart<'a, K, T: Text + ?Sized, A, S: Source<A>>(
    grower: Grower<'_, 'a, false, K, T, A>,
    start: usize,
    source: S,
    replay: Replay<S::Held, Infallible>,
) -> Tree<'a, K, T> {
    recover_tree(grower, start, source, replay)
}

/// The tokens are those of `replay`, and then those of `source`.
#[inline(always)]
fn recover_tree<'a, const SPLITS: bool, K, T: Text + ?Sized, A, S: Source<A>>(
    grower: Grower<'_, 'a, SPLITS, K, T, A>,
    start: usize,
    mut source: S,
    replay: Replay<S::Held, Infallible>,
) -> Tree<'a, K, T> {
    let (parse, tree, text) = (grower.parse, grower.tree, grower.builder.text.as_ref());
    source.scanning().into_iter().for_each(|it| it.scanner.keep_skips());
    let (recovery, checkpoint) = Default::default();
    let mut host = Recovering { grower, source, replay, recovery, checkpoint, reach: Reach::default() };
    let mut errors = Vec::new();
    if text.len() <= MOST {
        let outcome = recover(parse, start, &mut host);
        errors = outcome.errors;
        place_all(&mut errors, Some(text));
        host.grower.builder.conclude(outcome.accepted, host.reach.end(text.len()));
    }
    let skips = host.source.scanning().map(|it| it.scanner.take_skips()).unwrap_or_default();
    host.grower.builder.finish((parse, tree), start, &skips, errors)
}

/// The same tree by the tuned loop, or the first error.
#[inline(always)]
pub fn parse_valid_tree<'a, K, T: Text + ?Sized, V>(
    parse: &ParseTables<'_>,
    tree: &TreeTables<'a, K>,
    start: usize,
    text: &'a T,
    lexer: &ScanTables<'_>,
    actions: impl Rules<'a, T, V>,
) -> Result<Tree<'a, K, T>, Error> {
    grow_valid_tree::<false, _, _, _>(parse, tree, start, text, lexer, actions)
}

#[inline(always)]
pub fn grow_valid_tree<'a, const SPLITS: bool, K, T: Text + ?Sized, V>(
    parse: &ParseTables<'_>,
    tree: &TreeTables<'a, K>,
    start: usize,
    text: &'a T,
    lexer: &ScanTables<'_>,
    actions: impl Rules<'a, T, V>,
) -> Result<Tree<'a, K, T>, Error> {
    let mut grower = Grower::<SPLITS, _, _, _> { parse, tree, builder: Builder::new(text), actions };
    let mut scanner = Scanner::new(lexer);
    scanner.keep_skips();
    if text.as_ref().len() <= MOST {
        parse_with_scanner((lexer, &mut scanner), parse, start, text, &mut grower, |_| None)?;
        grower.builder.accept();
    }
    let mut tree = grower.builder.finish((parse, tree), start, &scanner.take_skips(), Vec::new());
    tree.store.errors.pop().map_or(Ok(tree), Err)
}

/// `actions` are the lexer's.
struct Grower<'p, 'a, const SPLITS: bool, K, T: ?Sized, A> {
    parse: &'p ParseTables<'p>,
    tree: &'p TreeTables<'a, K>,
    builder: Builder<'a, T>,
    actions: A,
}

impl<const SPLITS: bool, K, T: Text + ?Sized, A> Actions<Infallible> for Grower<'_, '_, SPLITS, K, T, A> {
    const SPLITS: bool = SPLITS;

    #[inline(always)]
    fn reduce(&mut self, rule: usize, _: &mut Conditions) -> Result<Reduced, Error> {
        self.builder.reduce(self.parse, self.tree, rule);
        self.parse.mistake(rule).map_or(Ok(None), |message| Err(known_mistake(message, self.builder.top())))
    }
}

impl<'a, const SPLITS: bool, K, T: Text + ?Sized, A, V> ShiftText<'a, T, V>
    for Grower<'_, 'a, SPLITS, K, T, A>
{
    #[inline(always)]
    fn shift_text(&mut self, token: u16, span: Span, _: &'a T, value: &mut Option<V>) -> Result<(), Error> {
        *value = None;
        self.builder.shift(token, span);
        Ok(())
    }
}

impl<'a, const SPLITS: bool, K, T: Text + ?Sized, A: Rules<'a, T, V>, V> Rules<'a, T, V>
    for Grower<'_, 'a, SPLITS, K, T, A>
{
    #[inline(always)]
    fn act(&mut self, action: usize, lex: &mut Lex<'_, 'a, T, V>) -> Step<V> {
        self.actions.act(action, lex)
    }

    #[inline(always)]
    fn tables<'t>(given: &'t ScanTables<'t>) -> &'t ScanTables<'t> {
        A::tables(given)
    }

    #[inline(always)]
    fn scan(tables: &ScanTables<'_>, condition: usize, bytes: &[u8], at: usize) -> Result<Match, Match> {
        A::scan(tables, condition, bytes, at)
    }
}

struct Recovering<'p, 'a, const SPLITS: bool, K, T: ?Sized, A, S: Source<A>> {
    grower: Grower<'p, 'a, SPLITS, K, T, A>,
    source: S,
    replay: Replay<S::Held, Infallible>,
    recovery: Recovery,
    checkpoint: Checkpoint,
    reach: Reach,
}

impl<'a, const SPLITS: bool, K, T: Text + ?Sized, A, S: Source<A>> Host
    for Recovering<'_, 'a, SPLITS, K, T, A, S>
{
    type Held = ();
    type Text = &'a [u8];
    const SPLITS: bool = SPLITS;

    #[inline(always)]
    fn read(&mut self, can_come: impl CanCome) -> Result<Lexeme<()>, Error> {
        let read = self.replay.read().unwrap_or_else(|| self.source.read(&mut self.grower.actions, can_come));
        let Lexeme { kind, span, .. } = self.reach.note(read)?;
        Ok(Lexeme { kind, span, held: None })
    }

    fn text(&self) -> Option<&'a [u8]> {
        Some(self.grower.builder.text.as_ref())
    }

    fn scanning(&mut self) -> Option<Scanning<'_, impl Sized>> {
        self.source.scanning()
    }

    fn mark(&mut self) -> Option<Mark> {
        self.source.mark(false).inspect(|_| self.reach.mark())
    }

    fn rewind(&mut self, mark: Mark) {
        self.reach.rewind();
        self.source.rewind(mark);
    }

    fn start_of(&self, symbol: usize) -> Option<usize> {
        self.grower.builder.start_of(symbol)
    }

    fn recovery(&mut self) -> &mut Recovery {
        &mut self.recovery
    }

    #[inline(always)]
    fn shift(&mut self, token: Lexeme<()>) {
        let builder = &mut self.grower.builder;
        let span = if self.source.text().is_some() { token.span } else { builder.confine(token.span) };
        builder.close_skipped();
        builder.shift(token.kind, span);
    }

    fn shift_missing(&mut self, kind: u16, _: Span) {
        self.grower.builder.shift_missing(kind);
    }

    #[inline(always)]
    fn reduce(&mut self, rule: usize) {
        let Grower { parse, tree, builder, .. } = &mut self.grower;
        builder.close_popped();
        builder.reduce(parse, tree, rule);
        if let Some(message) = parse.mistake(rule) {
            self.recovery.note_mistake(message, builder.top());
        }
    }

    fn skip(&mut self, kind: Option<u16>, span: Span) {
        self.reach.skip(span);
        self.grower.builder.skip(kind, span);
    }

    fn pop(&mut self) -> Span {
        self.grower.builder.pop()
    }

    fn way_back(&self, _: usize) -> WayBack {
        WayBack::Restore
    }

    fn checkpoint(&mut self) {
        self.grower.builder.save(&mut self.checkpoint);
    }

    fn restore(&mut self) {
        self.grower.builder.restore(&self.checkpoint);
    }

    fn again(&mut self, kind: u16, span: Span) -> Option<Lexeme<()>> {
        Some(Lexeme { kind, span, held: None })
    }
}

/// Tells the user's tokens apart as `A` does, with no need of the grammar's parameters.
#[derive(Debug)]
pub struct KindsOf<A>(pub PhantomData<A>);

impl<T, A: ShiftToken<T>> ShiftToken<T> for KindsOf<A> {
    #[inline]
    fn classify(token: T) -> (Option<u16>, T) {
        A::classify(token)
    }
}
