//! Turns tokens into text that lexes back to them.

use std::collections::VecDeque;

use fastrand::Rng;
use gaur::__private::v1::{ParseTables, ScanTables, Scanner, Stop, Window, condition};
use gaur::Text;
use gaur_generator::__internal::automata::DfaId;
use gaur_generator::__internal::grammar::TokenId;
use gaur_generator::__internal::lexer::PackedLexer;
use gaur_generator::__internal::program::LexerAnalysis;
use gaur_generator::__internal::spec::{
    Anchor, ConditionId, Encoding, LexAction, LexRuleId, Switch, TableAction, Trigger,
};
use gaur_generator::__internal::util::{FastSet, Id, IdVec};

use super::walk::Walker;
use crate::interpreter::{NoActions, Record};

/// Stacks of start conditions that the search for one token may visit.
const MOST_STACKS: usize = 200;

pub struct Speller<'a> {
    linked: &'a LexerAnalysis,
    packed: &'a PackedLexer,
    /// Under `%contextual`, the parser that chooses the tokens, and its start symbol.
    pub parser: Option<(ParseTables<'a>, usize)>,
    walker: Walker<'a>,
    /// The rules that win on some text, by the token that they yield.
    yielders: IdVec<TokenId, Vec<LexRuleId>>,
    /// Those that yield nothing, and switch conditions.
    switchers: Vec<LexRuleId>,
    skippers: Vec<LexRuleId>,
}

/// A sentence so far.
struct Draft {
    text: Vec<u8>,
    /// Never empty; the current condition is the last.
    stack: Vec<ConditionId>,
    /// Where the last match left the DFA.
    state: DfaId,
    /// What the last match must be followed by.
    context: Vec<u8>,
    in_token: bool,
}

fn switch(stack: &mut Vec<ConditionId>, action: Option<&TableAction>) {
    for switch in action.iter().flat_map(|action| &action.switches) {
        match *switch {
            Switch::Begin(to) => *stack = [&stack[..stack.len() - 1], &[to]].concat(),
            Switch::Push(to) => stack.push(to),
            Switch::Pop => stack.truncate((stack.len() - 1).max(1)),
        }
    }
}

impl<'a> Speller<'a> {
    pub fn new(linked: &'a LexerAnalysis, packed: &'a PackedLexer, token_count: usize) -> Self {
        let (walker, yielders) = (Walker::new(&linked.automaton.dfa), vec![Vec::new(); token_count].into());
        let mut this = Self {
            linked,
            packed,
            parser: None,
            walker,
            yielders,
            switchers: Vec::new(),
            skippers: Vec::new(),
        };
        let ranks = if linked.lexer.rivals.is_some() { usize::MAX } else { 1 };
        let winners: FastSet<_> =
            linked.automaton.dfa.labels.iter().flat_map(|it| it.iter().take(ranks)).collect();
        for rule in linked.lexer.spec.rules.ids().filter(|rule| winners.contains(rule)) {
            match (linked.lexer.yields(rule).first(), this.action(rule)) {
                (Some(&(token, _)), _) => this.yielders[token].push(rule),
                (None, Some(action)) if !action.switches.is_empty() => this.switchers.push(rule),
                (None, Some(action)) if action.more => {}
                (None, _) => this.skippers.push(rule),
            }
        }
        this
    }

    pub fn has_text(&self, token: TokenId) -> bool {
        !self.yielders[token].is_empty()
    }

    /// One try. `spaced` puts blanks where they are customary, and not only where they are needed.
    pub fn spell(&mut self, tokens: &[TokenId], spaced: bool, rng: &mut Rng) -> Option<Vec<u8>> {
        let (text, stack, context) = (Vec::new(), vec![ConditionId::INITIAL], Vec::new());
        let mut draft = Draft { text, stack, state: DfaId::DEAD, context, in_token: false };
        for &token in tokens {
            for rule in self.route(&draft.stack, token, rng)? {
                self.append(&mut draft, rule, spaced, rng)?;
            }
        }
        let fits = |text: &Vec<u8>| {
            let found = self.lex_all(text);
            found.iter().map(|it| it.map(|(token, _)| token)).eq(tokens.iter().copied().map(Some))
        };
        [draft.text.clone(), [draft.text, draft.context].concat()].into_iter().find(fits)
    }

    /// Whether a line break after `text` leaves its tokens as they are.
    pub fn ignores_line_end(&self, text: &[u8]) -> bool {
        self.lex_all(text) == self.lex_all(&[text, b"\n"].concat())
    }

    fn action(&self, rule: LexRuleId) -> Option<&'a TableAction> {
        if let LexAction::Table(action) = &self.linked.lexer.spec.rules[rule].action {
            Some(action)
        } else {
            None
        }
    }

    /// Rules that switch to a condition in which `token` can be had, and then one that yields it.
    fn route(&self, stack: &[ConditionId], token: TokenId, rng: &mut Rng) -> Option<Vec<LexRuleId>> {
        let (mut queue, mut seen) = (VecDeque::from([(stack.to_vec(), Vec::new())]), FastSet::default());
        while let Some((stack, route)) = queue.pop_front().filter(|_| seen.len() < MOST_STACKS) {
            let rules = &self.linked.lexer.spec.rules;
            let applies = |rule: &LexRuleId| rules[*rule].conditions.contains(&stack[stack.len() - 1]);
            let last: Vec<LexRuleId> = self.yielders[token].iter().copied().filter(applies).collect();
            if !last.is_empty() {
                return Some([route, vec![super::pick(&last, rng)]].concat());
            }
            for rule in self.switchers.iter().copied().filter(applies) {
                let mut next = stack.clone();
                switch(&mut next, self.action(rule));
                if seen.insert(next.clone()) {
                    queue.push_back((next, [&route[..], &[rule]].concat()));
                }
            }
        }
        None
    }

    fn start(&self, condition: ConditionId, place: Anchor) -> DfaId {
        self.linked.automaton.start(condition, place)
    }

    fn append(&mut self, draft: &mut Draft, rule: LexRuleId, spaced: bool, rng: &mut Rng) -> Option<()> {
        let (dfa, current) = (&self.linked.automaton.dfa, draft.stack[draft.stack.len() - 1]);
        let Trigger::Match { anchor, context, .. } = &self.linked.lexer.spec.rules[rule].trigger else {
            return None;
        };
        let start = self.start(current, *anchor);
        let mut word = self.walker.text(start, rule, usize::from(rng.u8(1..=5)), rng)?;
        let awaited = std::mem::take(&mut draft.context);
        if context.is_some() {
            let end = self.lex(&word, current).first().copied().flatten().map_or(word.len(), |it| it.1);
            draft.context = word.split_off(end);
        }
        let last = draft.text.last().copied().unwrap_or(b'\n');
        let customary = spaced && !b"([.\n ".contains(&last) && !b")],;.\n ".contains(word.first()?);
        let gap = if awaited == b"\n" || (*anchor == Anchor::Line && last != b'\n') {
            self.skips(current, b'\n').then(|| b"\n".to_vec())
        } else if draft.in_token || !awaited.is_empty() {
            None
        } else if dfa.step(draft.state, *word.first()?) != DfaId::DEAD {
            self.separator(current, draft.state, rng)
        } else {
            (customary && self.blank_parts(current, draft.state)).then(|| b" ".to_vec())
        };
        draft.text.extend(gap.iter().flatten().chain(&word));
        draft.state = word.iter().fold(start, |state, &byte| dfa.step(state, byte));
        draft.in_token = self.action(rule).is_some_and(|action| action.more);
        switch(&mut draft.stack, self.action(rule));
        Some(())
    }

    fn skips(&self, condition: ConditionId, byte: u8) -> bool {
        let dfa = &self.linked.automaton.dfa;
        let winner = dfa.labels[dfa.step(self.start(condition, Anchor::None), byte)].first();
        winner.is_some_and(|rule| self.skippers.contains(rule))
    }

    fn blank_parts(&self, condition: ConditionId, state: DfaId) -> bool {
        self.skips(condition, b' ') && self.linked.automaton.dfa.step(state, b' ') == DfaId::DEAD
    }

    /// Skipped text that ends the match which is in `state`.
    fn separator(&mut self, condition: ConditionId, state: DfaId, rng: &mut Rng) -> Option<Vec<u8>> {
        let dfa = &self.linked.automaton.dfa;
        let ends = |byte: u8| dfa.step(state, byte) == DfaId::DEAD;
        if let Some(byte) = b" \t\n".iter().copied().find(|&byte| ends(byte) && self.skips(condition, byte)) {
            return Some(vec![byte]);
        }
        let start = self.start(condition, Anchor::None);
        let texts = self.skippers.iter().filter_map(|&rule| self.walker.text(start, rule, 0, rng));
        let texts: Vec<Vec<u8>> = texts.filter(|text| ends(text[0])).collect();
        (!texts.is_empty()).then(|| super::pick(&texts, rng))
    }

    /// What [`lex`](Self::lex) gives, as the parser would have it for a whole sentence.
    fn lex_all(&self, text: &[u8]) -> Vec<Option<(TokenId, usize)>> {
        let Some((tables, start)) = &self.parser else { return self.lex(text, ConditionId::INITIAL) };
        let Record { scanned, .. } = match (self.linked.lexer.spec.encoding, std::str::from_utf8(text)) {
            (Encoding::Bytes, _) => Record::of_text(self.packed, tables, *start, text),
            (Encoding::Utf8, Ok(text)) => Record::of_text(self.packed, tables, *start, text),
            (Encoding::Utf8, Err(_)) => return vec![None],
        };
        let tokens =
            scanned.tokens.into_iter().zip(scanned.spans).map(|(token, span)| Some((token, span.end)));
        tokens.chain(scanned.error.map(|_| None)).collect()
    }

    /// Each token with its end, by the real scanner. `None` is an error, and comes last.
    fn lex(&self, text: &[u8], start: ConditionId) -> Vec<Option<(TokenId, usize)>> {
        self.packed.with_view(|tables| match (self.linked.lexer.spec.encoding, std::str::from_utf8(text)) {
            (Encoding::Bytes, _) => scan(tables, text, start),
            (Encoding::Utf8, Ok(text)) => scan(tables, text, start),
            (Encoding::Utf8, Err(_)) => vec![None],
        })
    }
}

fn scan<T: Text + ?Sized>(
    tables: &ScanTables<'_>,
    text: &T,
    start: ConditionId,
) -> Vec<Option<(TokenId, usize)>> {
    let (mut scanner, mut found) = (Scanner::new(tables), Vec::new());
    scanner.conditions().begin(condition(start.index() as u16));
    while found.last() != Some(&None) {
        match scanner.next(tables, &mut NoActions, Window::whole(text)) {
            Ok((token, span)) => found.push(Some((TokenId::new(token.into()), span.end))),
            Err(Stop::Error(_)) => found.push(None),
            Err(Stop::End | Stop::NeedInput) => break,
        }
    }
    found
}
