//! The LR table as sets of tokens for each move.

use super::{Facts, TokenSet};
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol, TokenId};
use crate::lr::{self, Item, StateId, Step};
use crate::program::Slot;
use crate::util::{Id, IdVec, IndexMap};

/// All that a state does, or the part of it that one function serves.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Moves {
    /// No token is in two sets, and `error` is in none.
    pub steps: Vec<(Step, TokenSet)>,
    /// The rule that is reduced on tokens that the table does not list.
    pub default: Option<RuleId>,
    /// Whether that is done without reading a token.
    pub is_eager: bool,
}

impl Moves {
    pub fn eager_rule(&self) -> Option<RuleId> {
        self.default.filter(|_| self.is_eager)
    }

    /// Those steps for which `keeps` holds.
    pub fn part(&self, mut keeps: impl FnMut(Step) -> bool) -> Self {
        let steps: Vec<_> = self.steps.iter().filter(|(step, _)| keeps(*step)).cloned().collect();
        let default = self.default.filter(|&rule| steps.iter().any(|(step, _)| *step == Step::Reduce(rule)));
        Self { steps, default, is_eager: self.is_eager }
    }

    pub fn tokens(&self, automaton: &Automaton<'_>) -> TokenSet {
        let mut tokens = automaton.no_tokens();
        self.steps.iter().for_each(|(_, own)| tokens.add(own));
        tokens
    }

    /// Whether `other` makes each of these steps on the same tokens.
    pub fn is_within(&self, other: &Self) -> bool {
        self.steps
            .iter()
            .all(|(step, own)| other.steps.iter().any(|it| it.0 == *step && own.is_within(&it.1)))
    }
}

pub struct Automaton<'a> {
    pub grammar: &'a Grammar,
    pub table: &'a lr::Table,
    pub moves: IdVec<StateId, Moves>,
    /// Every token but `error`.
    pub all_tokens: TokenSet,
    pub(super) facts: &'a Facts<'a>,
}

impl<'a> Automaton<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a lr::Table, facts: &'a Facts<'a>) -> Self {
        let no_tokens = TokenSet::empty(grammar.tokens.len());
        let mut all_tokens = no_tokens.clone();
        grammar
            .tokens
            .ids()
            .filter(|&token| token != TokenId::ERROR)
            .for_each(|token| all_tokens.insert(token));
        let waiting = grammar.waiting_rules();
        let moves = |id: StateId| {
            let state = lr::plain_state(table, id, &waiting);
            let mut steps: IndexMap<Step, TokenSet> = IndexMap::default();
            let mut rest = all_tokens.clone();
            for &(token, step) in state.actions.iter().filter(|(token, _)| *token != TokenId::ERROR) {
                let step = if matches!(step, Step::Shift(next) if table.accepts(next)) {
                    Step::Accept
                } else {
                    step
                };
                steps.entry(step).or_insert_with(|| no_tokens.clone()).insert(token);
            }
            steps.values().for_each(|tokens| rest = rest.without(tokens));
            steps.entry(state.default).or_insert_with(|| no_tokens.clone()).add(&rest);
            let default = if let Step::Reduce(rule) = state.default { Some(rule) } else { None };
            Moves { steps: steps.into_iter().collect(), default, is_eager: state.only_reduction().is_some() }
        };
        let moves = (0..table.state_count()).map(StateId::new).map(moves).collect();
        Self { grammar, table, moves, all_tokens, facts }
    }

    pub fn no_tokens(&self) -> TokenSet {
        TokenSet::empty(self.grammar.tokens.len())
    }

    /// Whether `rule` is a unit rule whose reduction does nothing.
    pub fn is_silent(&self, rule: RuleId) -> bool {
        self.grammar.rules[rule].rhs.len() == 1 && (self.facts.is_silent)(rule)
    }

    /// What is kept of `token`, if it has no value.
    pub fn slot(&self, token: TokenId) -> Option<Slot> {
        (self.facts.slot)(token)
    }

    /// The tokens that `state` has a move for, without its default.
    pub fn expected(&self, state: StateId) -> TokenSet {
        let mut tokens = self.moves[state].part(|step| matches!(step, Step::Shift(_))).tokens(self);
        for reduction in self.table.automaton.reductions.range(state.index()) {
            self.table.lookaheads.ones(reduction).for_each(|token| tokens.insert(TokenId::new(token)));
        }
        tokens
    }

    pub fn kernel(&self, state: StateId) -> &'a [Item] {
        self.table.automaton.kernels.get(state.index())
    }

    /// The symbol that leads to `state`, which is no first state.
    pub fn symbol(&self, state: StateId) -> Symbol {
        let Item { rule, dot } = self.kernel(state)[0];
        self.grammar.rules[rule].rhs[dot - 1]
    }

    pub fn gotos(&self, state: StateId) -> impl Iterator<Item = (NonterminalId, StateId)> + use<'a> {
        self.table.automaton.gotos.get(state.index()).iter().map(|edge| (edge.symbol, edge.target))
    }

    /// The goto of a nonterminal that the state's items can lead to.
    pub fn goto(&self, state: StateId, nonterminal: NonterminalId) -> StateId {
        self.table.goto(state, nonterminal).expect("an item's nonterminal has a goto")
    }
}
