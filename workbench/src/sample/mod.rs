//! Random sentences: derived, run through the grammar's own table, spelt, and lexed back.

mod derive;
mod samples;
mod spell;
mod walk;

use fastrand::Rng;
use gaur::__private::v1::ParseTables;
use gaur_generator::__internal::grammar::{Grammar, NonterminalId, RuleId, Symbol, TokenId};
use gaur_generator::__internal::lr::{Action, StateId, Table};
use gaur_generator::__internal::util::{Id, IdVec};

use crate::interpreter::Record;
use crate::theory::earley::Move;
use derive::Deriver;
pub use samples::Samples;
use spell::Speller;

/// Derivations tried for one sentence, and spellings for one derivation.
const DERIVATIONS: usize = 200;
const SPELLINGS: usize = 8;
/// The first try is the longest of this many, since most derivations end at once.
const FIRST_DRAWS: usize = 3;
/// Steps of the parser for each token, since a table with a cycle never stops.
const STEPS_PER_TOKEN: usize = 2_000;

/// Why there is no sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Miss {
    NoText,
    /// The shortest has this many tokens, or more.
    TooLong(usize),
    Rejected,
    Unspelt,
}

pub struct Sentence {
    pub text: Vec<u8>,
    /// Those that the parser reduces.
    pub rules: Vec<RuleId>,
}

pub struct Sampler<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    /// If these are there, they decide in place of `table`.
    packed: Option<ParseTables<'a>>,
    deriver: Deriver<'a>,
    speller: Option<Speller<'a>>,
    /// Whether some sentence so far lexes otherwise with a line break after it.
    pub minds_line_ends: bool,
    start: usize,
    size: usize,
    rng: Rng,
}

/// Draws 32 bits, so that a seed means the same on every machine.
fn pick<T: Clone>(items: &[T], rng: &mut Rng) -> T {
    items[rng.u32(..items.len() as u32) as usize].clone()
}

impl<'a> Sampler<'a> {
    /// `start` is a place in the grammar's start symbols, and `size` the most tokens in a sentence.
    fn new(
        grammar: &'a Grammar,
        (table, packed): (&'a Table, Option<ParseTables<'a>>),
        speller: Option<Speller<'a>>,
        start: usize,
        size: usize,
        rng: Rng,
    ) -> Self {
        let has_text = |token| token > TokenId::ERROR && speller.as_ref().is_none_or(|it| it.has_text(token));
        let usable: IdVec<TokenId, bool> =
            grammar.tokens.ids().map(|token| token == TokenId::END || has_text(token)).collect();
        let deriver = Deriver::new(grammar, &usable, &grammar.starts[start..=start]);
        Self { grammar, table, packed, deriver, speller, minds_line_ends: false, start, size, rng }
    }

    pub fn start(&self) -> NonterminalId {
        self.grammar.starts[self.start]
    }

    pub fn any(&mut self) -> Result<Sentence, Miss> {
        self.search(&self.grammar.nonterminals[self.start()].rules, false)
    }

    pub fn using(&mut self, rule: RuleId) -> Result<Sentence, Miss> {
        self.search(&[rule], true)
    }

    /// Derives by way of one of `rules`. If `strict`, the parser must reduce by that one too.
    fn search(&mut self, rules: &[RuleId], strict: bool) -> Result<Sentence, Miss> {
        let mut fit: Vec<_> =
            rules.iter().filter_map(|&it| Some((self.deriver.length_with(it)?, it))).collect();
        let (least, _) = *fit.iter().min().ok_or(Miss::NoText)?;
        fit.retain(|&(length, _)| length <= self.size);
        if fit.is_empty() {
            return Err(Miss::TooLong(least));
        }
        let mut miss = Miss::Rejected;
        for attempt in 0..DERIVATIONS {
            let draw = |_| {
                let (length, rule) = pick(&fit, &mut self.rng);
                // Short sentences meet fewer obstacles, so the room shrinks, and then starts again.
                let spare = (self.size - length) >> (attempt / 2 % 8);
                (rule, self.deriver.derive(rule, spare, &mut self.rng))
            };
            let draws = (0..if attempt == 0 { FIRST_DRAWS } else { 1 }).map(draw);
            let Some((rule, mut tokens)) = draws.max_by_key(|it| it.1.len()) else { continue };
            tokens.retain(|&token| token != TokenId::END);
            let Some(rules) = self.parse(&tokens).filter(|used| !strict || used.contains(&rule)) else {
                continue;
            };
            match self.spell(&tokens) {
                Some(text) => return Ok(Sentence { text, rules }),
                None => miss = Miss::Unspelt,
            }
        }
        Err(miss)
    }

    fn spell(&mut self, tokens: &[TokenId]) -> Option<Vec<u8>> {
        let Some(speller) = &mut self.speller else {
            let names = tokens.iter().map(|&token| self.grammar.symbol_name(Symbol::Token(token)));
            return Some(names.collect::<Vec<_>>().join(" ").into_bytes());
        };
        let text = (0..SPELLINGS).find_map(|n| speller.spell(tokens, n < SPELLINGS / 2, &mut self.rng))?;
        self.minds_line_ends |= !speller.ignores_line_end(&text);
        Some(text)
    }

    /// The reductions, if the table accepts `tokens`.
    fn parse(&self, tokens: &[TokenId]) -> Option<Vec<RuleId>> {
        if let Some(tables) = &self.packed {
            let Record { scanned, moves } = Record::of_tokens(tables, self.start, tokens);
            let rules = moves
                .into_iter()
                .filter_map(|it| if let Move::Reduce(rule) = it { Some(rule) } else { None });
            return scanned.error.is_none().then(|| rules.collect());
        }
        let (mut stack, mut at, mut used) = (vec![StateId::new(self.start)], 0, Vec::new());
        for _ in 0..STEPS_PER_TOKEN.saturating_mul(tokens.len() + 10) {
            match self.table.action(*stack.last()?, tokens.get(at).copied().unwrap_or(TokenId::END)) {
                Action::Shift(state) => {
                    stack.push(state);
                    at += 1;
                }
                Action::Reduce(id) => {
                    let rule = &self.grammar.rules[id];
                    stack.truncate(stack.len() - rule.rhs.len());
                    stack.push(self.table.goto(*stack.last()?, rule.lhs)?);
                    used.push(id);
                }
                Action::Accept => return Some(used),
                Action::Error => break,
            }
        }
        None
    }
}
