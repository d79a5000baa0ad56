//! What a parser's messages need to know of its grammar: named rules, brackets, separators and soft keywords.

use gaur::__private::v1 as runtime;

use super::{Grammar, NonterminalId, Rule, Symbol, Token, TokenGroup, TokenId};
use crate::spec::SymbolName;
use crate::util::{Id, IdVec};

/// The owner of [`runtime::Wording`], which describes the fields.
#[derive(Clone, Debug)]
pub struct Wording {
    pub phrases: Vec<(String, Vec<u16>)>,
    pub closers: Vec<u16>,
    pub soft: Vec<(u16, u16)>,
    pub kept: Vec<u16>,
}

impl Wording {
    pub fn new(grammar: &Grammar) -> Self {
        let texts: IdVec<TokenId, String> = grammar.tokens.iter().map(text).collect();
        let closers = closers(grammar, &texts);
        let is_kept = |&id: &TokenId| {
            id == TokenId::END
                || closers.get(id.index()) == Some(&number(id))
                || matches!(&*texts[id], ")" | "]" | "}" | "," | ";" | ":" | "comma" | "semi" | "semicolon")
        };
        let kept = texts.ids().filter(is_kept).map(number).collect();
        let soft = grammar.tokens.entries().filter_map(|(id, it)| Some((number(id), number(it.fallback?))));
        Self { phrases: phrases(grammar), soft: soft.collect(), closers, kept }
    }

    /// The phrases as [`view`](Self::view) takes them.
    pub fn phrases(&self) -> Vec<(&str, &[u16])> {
        self.phrases.iter().map(|(name, first)| (name.as_str(), first.as_slice())).collect()
    }

    pub fn view<'t>(&'t self, phrases: &'t [(&'t str, &'t [u16])]) -> runtime::Wording<'t> {
        runtime::Wording { phrases, closers: &self.closers, soft: &self.soft, kept: &self.kept }
    }
}

fn number(token: TokenId) -> u16 {
    token.index() as u16
}

/// How a token is written, or else its name, in lower case.
fn text(token: &Token) -> String {
    let sign = token.alias.as_ref().filter(|alias| !alias.contains(char::is_alphabetic));
    match (token.spelling.as_ref().or(sign), &token.name) {
        (Some(text), _) | (_, SymbolName::Literal(text) | SymbolName::Named(text)) => text.to_lowercase(),
        (_, SymbolName::Character(c)) => c.to_string(),
    }
}

fn phrases(grammar: &Grammar) -> Vec<(String, Vec<u16>)> {
    let mut nullable = None;
    let listed = |group: &TokenGroup| group.tokens.iter().map(|token| number(token.value)).collect();
    let mut phrases: Vec<(String, Vec<u16>)> =
        grammar.groups.iter().map(|group| (group.description.clone(), listed(group))).collect();
    for (id, nonterminal) in grammar.nonterminals.entries() {
        if let Some(description) = &nonterminal.description
            && grammar.groups.iter().all(|group| group.rule != nonterminal.name)
        {
            phrases.push((
                description.clone(),
                first(grammar, nullable.get_or_insert_with(|| grammar.nullable()), id),
            ));
        }
    }
    phrases.sort_by_key(|(_, first)| std::cmp::Reverse(first.len()));
    phrases
}

/// The tokens of the input that can start `root`.
fn first(grammar: &Grammar, nullable: &IdVec<NonterminalId, bool>, root: NonterminalId) -> Vec<u16> {
    let mut seen: IdVec<NonterminalId, bool> = vec![false; nullable.len()].into();
    let (mut pending, mut first) = (vec![root], Vec::new());
    while let Some(id) = pending.pop() {
        if std::mem::replace(&mut seen[id], true) {
            continue;
        }
        for &rule in &grammar.nonterminals[id].rules {
            for &symbol in &grammar.rules[rule].rhs {
                match symbol {
                    Symbol::Token(TokenId::ERROR) => {}
                    Symbol::Token(token) => first.push(number(token)),
                    Symbol::Nonterminal(inner) => pending.push(inner),
                }
                if symbol.nonterminal().is_none_or(|inner| !nullable[inner]) {
                    break;
                }
            }
        }
    }
    first.sort_unstable();
    first.dedup();
    first
}

fn tokens(rule: &Rule) -> impl Iterator<Item = TokenId> + '_ {
    rule.rhs.iter().filter_map(|symbol| if let Symbol::Token(token) = *symbol { Some(token) } else { None })
}

/// Whether two tokens read as a pair wherever they stand: `(` and `)`, `#[` and `]`, `LPAREN` and `RPAREN`.
fn are_mirrored(open: &str, close: &str) -> bool {
    let sides =
        [("(", ")"), ("[", "]"), ("{", "}"), ("<", ">"), ("open", "close"), ("left", "right"), ("l", "r")];
    let is_shape = ["par", "bra", "curl", "squ", "ang"].iter().any(|shape| open.contains(shape));
    sides.iter().any(|&(left, right)| match left.starts_with(char::is_alphabetic) {
        true => is_shape && open.split_once(left).is_some_and(|rest| close.split_once(right) == Some(rest)),
        false => open.contains(left) && close.contains(right) && !open.contains(right),
    })
}

/// Whether the words at the two ends of a rule read as a pair: `begin` and `end`, `if` and `fi`.
fn are_block_words(open: &str, close: &str) -> bool {
    open.starts_with(char::is_alphabetic)
        && (close.starts_with("end")
            || close.ends_with("_end")
            || matches!(close, "done" | "until")
            || (open.len() > 1 && close.chars().eq(open.chars().rev())))
}

/// Each opener's closer, by the first rule that pairs them.
fn candidates(grammar: &Grammar, texts: &IdVec<TokenId, String>) -> IdVec<TokenId, Option<TokenId>> {
    /// Keeps a very long rule from taking quadratic time.
    const REACH: usize = 16;
    let mut closers: IdVec<TokenId, Option<TokenId>> = vec![None; texts.len()].into();
    // A soft keyword may be a name.
    let is_fixed = |&token: &TokenId| token > TokenId::ERROR && grammar.tokens[token].fallback.is_none();
    for rule in grammar.rules.iter() {
        let tokens: Vec<TokenId> = tokens(rule).filter(is_fixed).collect();
        for (at, &open) in tokens.iter().enumerate() {
            if closers[open].is_none() {
                let later = tokens[at + 1..].iter().copied().take(REACH).filter(|&close| close != open);
                let mirror = later.clone().find(|&close| are_mirrored(&texts[open], &texts[close]));
                let word = || later.clone().find(|&close| are_block_words(&texts[open], &texts[close]));
                closers[open] = mirror.or_else(|| word().filter(|_| at == 0));
            }
        }
    }
    closers
}

/// Only the pairs that every rule balances: `<` is no bracket in a grammar that also compares with it.
fn closers(grammar: &Grammar, texts: &IdVec<TokenId, String>) -> Vec<u16> {
    let mut closers = candidates(grammar, texts);
    for close in closers.iter().flatten().copied().collect::<Vec<_>>() {
        closers[close] = Some(close);
    }
    let mut balanced: IdVec<TokenId, bool> = vec![true; texts.len()].into();
    for rule in grammar.rules.iter() {
        let mut open = Vec::new();
        for (token, close) in tokens(rule).filter_map(|token| Some((token, closers[token]?))) {
            if token != close {
                open.push(close);
            } else if let Some(at) = open.iter().rposition(|&it| it == close) {
                open.remove(at);
            } else {
                // `error '}'` closes what the skipped text opened.
                balanced[close] &= rule.rhs.contains(&Symbol::Token(TokenId::ERROR));
            }
        }
        open.into_iter().for_each(|close| balanced[close] = false);
    }
    let mut closers: Vec<u16> =
        closers.iter().map(|it| it.filter(|&it| balanced[it]).map_or(0, number)).collect();
    closers.truncate(closers.iter().rposition(|&close| close != 0).map_or(0, |last| last + 1));
    closers
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lr::tests::grammar;

    #[test]
    fn only_balanced_pairs_are_brackets() {
        let cases: [(&str, &[&str]); 5] = [
            (
                r#"LPAREN s RPAREN | "if" s "fi" | "for" s "end" | "do" s "end""#,
                &["do", "for", "if", "lparen"],
            ),
            (r#""let" s "ret" | "go" s "send" | "print" s ';'"#, &[]),
            ("'<' s '>' | 'x' '<' s", &[]),
            ("'[' s ']' | '[' s ')' | '{' s '}' | error '}'", &["{"]),
            (r##""#[" s ']' | 'f' '[' s ']' ';'"##, &["#[", "["]),
        ];
        for (rules, wanted) in cases {
            let grammar = grammar(&format!("%token LPAREN RPAREN\n%%\ns: 'x' | {rules};"));
            let pairs = grammar.tokens.entries().zip(Wording::new(&grammar).closers);
            let openers = pairs.filter(|&((id, _), close)| close != 0 && close != number(id));
            let mut openers: Vec<String> = openers.map(|((_, token), _)| text(token)).collect();
            openers.sort();
            assert_eq!(openers, wanted, "{rules}");
        }
    }
}
