//! Seeded random input for a grammar. Tests in other crates include this file by its path.

use fastrand::Rng;

use super::grammar::{Grammar, NonterminalId, RuleId, Symbol, TokenId};
use super::util::{Id, IdVec};

/// A text that `start` derives. Precedence and conflicts may still make a parser refuse it.
pub fn random_sentence(grammar: &Grammar, start: NonterminalId, rng: &mut Rng) -> Vec<TokenId> {
    let (exits, mut free_choices) = (exits(grammar), rng.usize(..20));
    let (mut sentence, mut pending) = (Vec::new(), vec![Symbol::Nonterminal(start)]);
    while let Some(symbol) = pending.pop() {
        match symbol {
            Symbol::Token(token) => sentence.push(token),
            Symbol::Nonterminal(nonterminal) => {
                let rules = &grammar.nonterminals[nonterminal].rules;
                let rule =
                    if free_choices > 0 { rules[rng.usize(..rules.len())] } else { exits[nonterminal] };
                free_choices = free_choices.saturating_sub(1);
                pending.extend(grammar.rules[rule].rhs.iter().rev());
            }
        }
    }
    sentence
}

/// Inserts, deletes or replaces one token.
pub fn damage(grammar: &Grammar, sentence: &mut Vec<TokenId>, rng: &mut Rng) {
    let at = rng.usize(..=sentence.len());
    let removed = at < sentence.len() && rng.bool();
    if removed {
        sentence.remove(at);
    }
    if !removed || rng.bool() {
        sentence.insert(at, TokenId::new(rng.usize(1..grammar.tokens.len())));
    }
}

/// A rule for each nonterminal, such that choosing only these comes to an end.
fn exits(grammar: &Grammar) -> IdVec<NonterminalId, RuleId> {
    let mut exits: IdVec<NonterminalId, Option<RuleId>> = vec![None; grammar.nonterminals.len()].into();
    while exits.contains(&None) {
        for (id, rule) in grammar.rules.entries() {
            let open =
                |symbol: &Symbol| matches!(*symbol, Symbol::Nonterminal(used) if exits[used].is_none());
            if !rule.rhs.iter().any(open) {
                exits[rule.lhs].get_or_insert(id);
            }
        }
    }
    exits.iter().flatten().copied().collect()
}
