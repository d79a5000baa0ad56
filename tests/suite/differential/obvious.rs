//! The slow and obvious lexer: the longest match, then the earliest rule, then the longest head.

use super::random::{Action, Pattern, Rule, RuleSet, Switch};
use super::{Items, item};

/// Where the matches of `pattern` that begin at any of `starts` end, in order.
fn ends(pattern: &Pattern, text: &str, starts: &[usize]) -> Vec<usize> {
    let step = |fits: &dyn Fn(char) -> bool| {
        let after = |&at: &usize| text[at..].chars().next().filter(|&c| fits(c)).map(|c| at + c.len_utf8());
        starts.iter().filter_map(after).collect()
    };
    let mut found: Vec<usize> = match pattern {
        Pattern::Class(set, negated) => step(&|c| set.contains(c) != *negated),
        Pattern::Caseless(letter) => step(&|c| c.eq_ignore_ascii_case(letter)),
        Pattern::Then(left, right) => ends(right, text, &ends(left, text, starts)),
        Pattern::Or(left, right) => [ends(left, text, starts), ends(right, text, starts)].concat(),
        Pattern::Repeat(item, min, max) => {
            let mut all = if *min == 0 { starts.to_vec() } else { Vec::new() };
            let (mut fresh, mut count) = (starts.to_vec(), 0);
            while !fresh.is_empty() && Some(count) != *max {
                fresh = ends(item, text, &fresh);
                fresh.retain(|end| !all.contains(end));
                all.extend(&fresh);
                count += 1;
            }
            all
        }
    };
    found.sort_unstable();
    found.dedup();
    found
}

/// The winner at `at`, and the end of its head.
fn longest<'r>(set: &'r RuleSet, condition: usize, text: &str, at: usize) -> Option<(&'r Rule, usize)> {
    let is_in_place = |rule: &Rule| match rule.anchor {
        "^" => at == 0 || text[..at].ends_with('\n'),
        anchor => at == 0 || anchor.is_empty(),
    };
    let tails = |rule: &Rule, heads: &[usize]| {
        rule.tail.as_ref().map_or(heads.to_vec(), |tail| ends(tail, text, heads))
    };
    let live = set.rules.iter().filter(|rule| rule.applies(condition) && is_in_place(rule));
    let matches = live.filter_map(|rule| Some((rule, tails(rule, &ends(&rule.head, text, &[at])).pop()?)));
    let (rule, end) = matches.rev().max_by_key(|found| found.1)?;
    let head = ends(&rule.head, text, &[at]).into_iter().rfind(|&head| tails(rule, &[head]).contains(&end));
    Some((rule, head.unwrap()))
}

#[derive(Default)]
struct State {
    items: Items,
    at: usize,
    kept: Option<usize>,
    condition: usize,
    stack: Vec<usize>,
}

impl State {
    fn act(&mut self, text: &str, action: &Action, end: usize) {
        let start = self.kept.unwrap_or(self.at);
        self.items.extend(action.token.map(|token| item(text, &format!("T{token}"), start, end)));
        match action.switch {
            Switch::Stay => {}
            Switch::Begin(next) => self.condition = next,
            Switch::Push(next) => self.stack.push(std::mem::replace(&mut self.condition, next)),
            Switch::Pop => match self.stack.pop() {
                Some(next) => self.condition = next,
                None => self.items.push(item(text, "InvalidToken", start, end)),
            },
        }
        (self.at, self.kept) = (end, action.more.then_some(start));
    }
}

pub fn lex(set: &RuleSet, text: &str) -> Items {
    let mut state = State::default();
    while let Some(next) = text[state.at..].chars().next() {
        if let Some((rule, end)) = longest(set, state.condition, text, state.at) {
            state.act(text, &rule.action, end);
        } else {
            state.items.push(item(text, "UnexpectedText", state.at, state.at + next.len_utf8()));
            (state.at, state.kept) = (state.at + next.len_utf8(), None);
        }
    }
    while let Some(action) = set.end(state.condition) {
        let before = (state.condition, state.stack.len());
        state.act(text, action, text.len());
        if before == (state.condition, state.stack.len()) {
            break;
        }
    }
    state.items
}
