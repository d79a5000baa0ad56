//! Builds a tree while the grammar's actions run, so that they can steer the lexer.

use alloc::vec::Vec;

use super::Tree;
use super::build::{Builder, MOST};
use super::glue::TreeTables;
use super::reach::Reach;
use crate::engine::driver::{Halt, Reduced};
use crate::error::Error;
use crate::lr::LrStack;
use crate::parse::glue::{Actions, ParseTables, ShiftText};
use crate::recover::driver::Runner;
use crate::recover::glue::{Host, Lexeme, Outcome, Stacks, TextSource, WayBack, recover};
use crate::recover::prefix::{accepted, catch_up_with, run_prefix};
use crate::recover::replay::Replay;
use crate::recover::text::Scanning;
use crate::recover::values::resume;
use crate::recover::{Recovered, Recovery};
use crate::scan::action::{Lex, Step};
use crate::scan::conditions::Conditions;
use crate::scan::glue::{CanCome, Match, Rules, ScanTables};
use crate::scan::rewind::Mark;
use crate::scan::skips::NamedSkip;
use crate::span::Span;
use crate::text::Text;

/// The tree of any text, and what a recovering parser gives for it. `parse` must leave out no reduction. If the parser
/// `STARTS_QUICKLY`, the tuned loop goes up to the first error.
#[inline(always)]
pub fn parse_with_tree<'a, const STARTS_QUICKLY: bool, K, T, V, E, F, A>(
    parse: &ParseTables<'_>,
    tree: &TreeTables<'a, K>,
    start: usize,
    mut source: TextSource<'_, 'a, T, V, F>,
    mut actions: A,
) -> (Tree<'a, K, T>, Recovered<A, E>)
where
    T: Text + ?Sized,
    A: Actions<E> + Stacks + ShiftText<'a, T, V> + Rules<'a, T, V>,
{
    let text = source.input;
    let new_growth =
        || Growth { parse, tree, builder: Builder::new(text), skips: Vec::new(), reach: Reach::default() };
    let mut growth = new_growth();
    let recovered = if text.as_ref().len() > MOST {
        resume(parse, start, source, actions, Replay::none(), ())
    } else if STARTS_QUICKLY {
        actions.recovery().goes_on = true;
        let (mut source, mut both) =
            (source.for_tree(), Both { inner: &mut actions, growth: &mut growth, taken_back: None });
        let stack = LrStack::new(&parse.lr, start, parse.depth);
        match run_prefix::<_, _, _, true>(parse, stack, Span::default(), &mut source, &mut both) {
            Ok(()) => {
                growth.builder.accept();
                growth.skips = source.scanner.take_skips();
                accepted(actions, Some(text.as_ref()))
            }
            Err(stopped) => {
                // The recovering parser goes over all tokens again. Past the depth limit it does not run at all.
                if matches!(stopped.halt, Halt::Depth) {
                    growth.builder.give_up(text.as_ref().len());
                } else {
                    growth = new_growth();
                }
                catch_up_with(parse, start, (source, actions), stopped, &mut growth)
            }
        }
    } else {
        source.scanner.keep_skips();
        resume(parse, start, source, actions, Replay::none(), &mut growth)
    };
    let errors = recovered.errors.iter().map(|error| error.in_words("an action has failed")).collect();
    (growth.builder.finish((parse, tree), start, &growth.skips, errors), recovered)
}

struct Growth<'p, 'a, K, T: ?Sized> {
    parse: &'p ParseTables<'p>,
    tree: &'p TreeTables<'a, K>,
    builder: Builder<'a, T>,
    skips: Vec<NamedSkip>,
    reach: Reach,
}

impl<K, T: Text + ?Sized> Runner for &mut Growth<'_, '_, K, T> {
    fn run(self, tables: &ParseTables<'_>, start: usize, host: &mut impl Host) -> Outcome {
        let outcome = recover(tables, start, &mut Both { inner: host, growth: self, taken_back: None });
        self.builder.conclude(outcome.accepted, self.reach.end(self.builder.text.as_ref().len()));
        self.skips = host.scanning().map(|it| it.scanner.take_skips()).unwrap_or_default();
        outcome
    }
}

/// Tells the tree of each move that `inner` is told of. It follows no `%merge`, since a tree holds one reading.
struct Both<'b, 'p, 'a, I, K, T: ?Sized> {
    inner: &'b mut I,
    growth: &'b mut Growth<'p, 'a, K, T>,
    /// A token that comes again and has lost its value. It is missing to the actions, but not to the tree.
    taken_back: Option<Span>,
}

impl<A: Actions<E>, E, K, T: Text + ?Sized> Actions<E> for Both<'_, '_, '_, A, K, T> {
    #[inline(always)]
    fn reduce(&mut self, rule: usize, lex: &mut Conditions) -> Result<Reduced, Error<E>> {
        let Growth { parse, tree, builder, .. } = self.growth;
        builder.reduce(parse, tree, rule);
        self.inner.reduce(rule, lex)
    }

    #[inline(always)]
    fn look_ahead(&mut self, start: usize) {
        self.inner.look_ahead(start);
    }
}

impl<'a, A: ShiftText<'a, T, V>, V, K, T: Text + ?Sized> ShiftText<'a, T, V> for Both<'_, '_, 'a, A, K, T> {
    #[inline(always)]
    fn shift_text(
        &mut self,
        token: u16,
        span: Span,
        input: &'a T,
        value: &mut Option<V>,
    ) -> Result<(), Error> {
        self.growth.builder.shift(token, span);
        self.inner.shift_text(token, span, input, value)
    }
}

impl<'a, A: Rules<'a, T, V>, V, K, T: ?Sized> Rules<'a, T, V> for Both<'_, '_, 'a, A, K, T> {
    #[inline(always)]
    fn act(&mut self, action: usize, lex: &mut Lex<'_, 'a, T, V>) -> Step<V> {
        self.inner.act(action, lex)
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

impl<H: Host, K, T: Text + ?Sized> Host for Both<'_, '_, '_, H, K, T> {
    type Held = H::Held;
    type Text = H::Text;
    const SPLITS: bool = H::SPLITS;

    fn shift(&mut self, token: Lexeme<H::Held>) {
        self.growth.builder.close_skipped();
        self.growth.builder.shift(token.kind, token.span);
        self.inner.shift(token);
    }

    fn shift_missing(&mut self, kind: u16, span: Span) {
        if self.taken_back.take() == Some(span) {
            self.growth.builder.close_skipped();
            self.growth.builder.shift(kind, span);
        } else {
            self.growth.builder.shift_missing(kind);
        }
        self.inner.shift_missing(kind, span);
    }

    fn reduce(&mut self, rule: usize) {
        let Growth { parse, tree, builder, .. } = self.growth;
        builder.close_popped();
        builder.reduce(parse, tree, rule);
        self.inner.reduce(rule);
    }

    fn skip(&mut self, kind: Option<u16>, span: Span) {
        self.growth.reach.skip(span);
        self.growth.builder.skip(kind, span);
        self.inner.skip(kind, span);
    }

    fn pop(&mut self) -> Span {
        self.growth.builder.pop();
        self.inner.pop()
    }

    fn take_back(&mut self) {
        self.growth.builder.take_back();
        self.inner.take_back();
    }

    fn again(&mut self, kind: u16, span: Span) -> Option<Lexeme<H::Held>> {
        let token = self.inner.again(kind, span);
        self.taken_back = token.is_none().then_some(span);
        token
    }

    fn read(&mut self, can_come: impl CanCome) -> Result<Lexeme<H::Held>, Error> {
        self.growth.reach.note(self.inner.read(can_come))
    }

    fn text(&self) -> Option<H::Text> {
        self.inner.text()
    }

    fn scanning(&mut self) -> Option<Scanning<'_, impl Sized>> {
        self.inner.scanning()
    }

    fn has_feedback(&self) -> bool {
        self.inner.has_feedback()
    }

    fn mark(&mut self) -> Option<Mark> {
        self.inner.mark().inspect(|_| self.growth.reach.mark())
    }

    fn rewind(&mut self, mark: Mark) {
        self.growth.reach.rewind();
        self.inner.rewind(mark);
    }

    fn ends_at_next_error(&self) -> bool {
        self.inner.ends_at_next_error()
    }

    fn recovery(&mut self) -> &mut Recovery {
        self.inner.recovery()
    }

    fn look_ahead(&mut self, start: usize) {
        self.inner.look_ahead(start);
    }

    fn keep_dropped(&mut self, tokens: Vec<Lexeme<H::Held>>) {
        self.inner.keep_dropped(tokens);
    }

    fn start_of(&self, symbol: usize) -> Option<usize> {
        self.inner.start_of(symbol)
    }

    fn way_back(&self, symbols: usize) -> WayBack {
        self.inner.way_back(symbols)
    }
}
