use fastrand::Rng;
use gaur::Span;
use gaur_generator::__internal::diagnostic::Diagnostics;
use gaur_generator::__internal::grammar::{Grammar, TokenId};
use gaur_generator::__internal::limits::Limits;
use gaur_generator::__internal::lr::{self, Action, StateId};
use gaur_generator::__internal::spec::SymbolName;
use gaur_generator::__internal::util::Id;
use gaur_generator::Algorithm;
use regex::Regex;

use super::random_grammar::random_grammar;
use super::sentences::{damage, random_sentence};
use super::{grammar_count, pure_grammar, read_grammar};
use crate::Loader;
use crate::theory::earley::{Earley, Refusal};

const LITERALS: [&str; 9] = [">", ">>", ">>>", "/", "x", "xy", "y>", ">x", "é"];
/// Each with some of its texts.
const PATTERNS: [(&str, &[&str]); 7] = [
    ("[xyé]+", &["x", "xy", "yé", "xyx"]),
    ("[x-z]", &["x", "z"]),
    (r"\/[^\/]+\/", &["/x/", "/> y/"]),
    (">+", &[">", ">>>>"]),
    ("[xy>]+z", &["xz", ">>z", "xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxz"]),
    ("x", &["x"]),
    ("[^ ]+", &["x>/", "z"]),
];
const COMMENT: &str = r"\/\/y*";

/// The rules in the order in which they win a tie: literals, then patterns, then skips.
struct Rule {
    /// `None` skips.
    token: Option<TokenId>,
    regex: Regex,
    is_word: bool,
    is_reserved: bool,
    texts: Vec<&'static str>,
}

/// Gives the letters of a random grammar other texts, which overlap.
fn with_lexer(text: &str, rng: &mut Rng) -> Option<(String, Grammar, Vec<Rule>)> {
    let (mut text, mut head, mut literals) =
        (text.to_owned(), String::from("%contextual\n"), LITERALS.to_vec());
    rng.shuffle(&mut literals);
    let mut sources: Vec<(SymbolName, String, Vec<&str>, bool)> = Vec::new();
    for (letter, literal) in ('a'..='f').zip(literals) {
        if !text.contains(&format!("'{letter}'")) {
            continue;
        }
        let is_reserved = rng.u8(..6) == 0;
        let (name, pattern, texts) = match PATTERNS[rng.usize(..PATTERNS.len())] {
            _ if is_reserved || rng.bool() => {
                (SymbolName::Literal(literal.to_owned()), regex::escape(literal), vec![literal])
            }
            (pattern, texts) => {
                head += &format!("%token T{letter} /{pattern}/\n");
                (SymbolName::Named(format!("T{letter}")), pattern.to_owned(), texts.to_vec())
            }
        };
        head.extend(is_reserved.then(|| format!("%reserved {name}\n")));
        text = text.replace(&format!("'{letter}'"), &name.to_string());
        sources.push((name, pattern, texts, is_reserved));
    }
    let text = format!("{head}%skip / +/ /{COMMENT}/\n{text}");
    let grammar = read_grammar(&text)?;
    sources.sort_by_key(|(name, ..)| matches!(name, SymbolName::Named(_)));
    let whole = |pattern: &str| Regex::new(&format!("^(?:{pattern})$")).unwrap();
    let mut rules = Vec::new();
    for (name, pattern, texts, is_reserved) in sources {
        let (token, is_literal) = (grammar.tokens.find(&name), matches!(name, SymbolName::Literal(_)));
        if token.is_some_and(|token| !is_literal || grammar.tokens[token].spelling.is_some()) {
            let is_word = is_literal && texts[0].ends_with(char::is_alphabetic);
            rules.push(Rule { token, regex: whole(&pattern), is_word, is_reserved, texts });
        }
    }
    let skip = |pattern| Rule {
        token: None,
        regex: whole(pattern),
        is_word: false,
        is_reserved: false,
        texts: Vec::new(),
    };
    rules.extend([" +", COMMENT].map(skip));
    Some((text, grammar, rules))
}

/// Tries every rule on every length of text. Gives the tokens, or where the text goes wrong.
fn slow_parse(
    rules: &[Rule],
    text: &str,
    can_come: &dyn Fn(&[TokenId], TokenId) -> bool,
) -> Result<Vec<(TokenId, Span)>, usize> {
    let (mut at, mut tokens, mut found) = (0, Vec::new(), Vec::new());
    while at < text.len() {
        let allowed: Vec<&Rule> = rules
            .iter()
            .filter(|rule| rule.is_reserved || rule.token.is_none_or(|token| can_come(&tokens, token)))
            .collect();
        let matches = |end: usize| {
            let fits = |rule: &&&Rule| {
                rule.regex.is_match(&text[at..end])
                    && !(rule.is_word && text[end..].starts_with(char::is_alphabetic))
            };
            allowed.iter().find(fits).map(|rule| (rule.token, end))
        };
        let (token, end) = (at + 1..=text.len())
            .rev()
            .filter(|&end| text.is_char_boundary(end))
            .find_map(matches)
            .ok_or(at)?;
        if let Some(token) = token {
            can_come(&tokens, token).then_some(()).ok_or(at)?;
            tokens.push(token);
            found.push((token, Span::from(at..end)));
        }
        at = end;
    }
    if can_come(&tokens, TokenId::END) { Ok(found) } else { Err(at) }
}

/// Whether the textbook loop takes `tokens`. `None` if it reduces for ever.
fn takes(grammar: &Grammar, table: &lr::Table, tokens: &[TokenId]) -> Option<bool> {
    let (mut stack, mut rest) = (vec![StateId::new(0)], tokens);
    while let [token, later @ ..] = rest {
        match table.action(stack[stack.len() - 1], *token) {
            _ if stack.len() > 200 => return None,
            Action::Shift(next) => {
                stack.push(next);
                rest = later;
            }
            Action::Reduce(rule) => {
                stack.truncate(stack.len() - grammar.rules[rule].rhs.len());
                stack.push(table.goto(stack[stack.len() - 1], grammar.rules[rule].lhs).unwrap());
            }
            Action::Accept => break,
            Action::Error => return Some(false),
        }
    }
    Some(true)
}

/// Compares the runtime with the slow parser on some texts. Counts the valid ones and the others.
fn compare(
    (text, grammar, rules): &(String, Grammar, Vec<Rule>),
    can_come: &dyn Fn(&[TokenId], TokenId) -> Option<bool>,
    rng: &mut Rng,
    counts: &mut [usize; 2],
) {
    let Ok(language) = Loader::in_memory().file("g.y", &**text).load("g.y") else { return };
    let parser = language.parser();
    for round in 0..12 {
        let mut tokens = random_sentence(grammar, grammar.starts[0], rng);
        (0..round % 2).for_each(|_| damage(grammar, &mut tokens, rng));
        let mut input = String::new();
        for rule in
            tokens.iter().take(12).filter_map(|&token| rules.iter().find(|rule| rule.token == Some(token)))
        {
            input += rule.texts[rng.usize(..rule.texts.len())];
            input += ["", "", " ", " ", " ", " //y "][rng.usize(..6)];
        }
        let is_endless = std::cell::Cell::new(false);
        let slow = slow_parse(rules, &input, &|before, token| {
            can_come(before, token).unwrap_or_else(|| !is_endless.replace(true))
        });
        let (tree, valid, case) =
            (parser.parse(&input), parser.parse_valid(&input), format!("{input:?}\n{text}"));
        let leaves = || tree.root().descendants().filter(|node| node.is_token());
        assert_eq!(leaves().map(|leaf| leaf.text()).collect::<String>(), input, "{case}");
        let kind = valid.as_ref().err().map(gaur::Error::kind);
        if is_endless.get()
            || matches!(kind, Some(gaur::ErrorKind::Limit { .. } | gaur::ErrorKind::Ambiguous))
        {
            continue;
        }
        let ours =
            leaves().filter(|leaf| !leaf.is_trivia()).map(|leaf| (leaf.kind().to_string(), leaf.span()));
        let ours = valid.as_ref().map(|_| ours.collect::<Vec<_>>()).map_err(|error| error.span().start);
        let named = |(token, span): (TokenId, Span)| (grammar.tokens[token].name.to_string(), span);
        assert_eq!(ours, slow.map(|tokens| tokens.into_iter().map(named).collect()), "{case}");
        assert_eq!(valid.is_ok(), tree.errors().is_empty(), "{case}");
        valid.iter().for_each(|valid| assert_eq!(format!("{valid:?}"), format!("{tree:?}"), "{case}"));
        counts[usize::from(ours.is_err())] += 1;
    }
}

#[test]
fn every_algorithm_reads_the_tokens_that_canonical_lr_allows() {
    let (mut rng, mut counts, limits) = (Rng::with_seed(17), [0; 2], Limits::default());
    let mut left = grammar_count(150);
    while left > 0 {
        let Some((text, grammar, rules)) = with_lexer(&random_grammar(&mut rng), &mut rng) else { continue };
        left -= 1;
        let algorithm = Algorithm::ALL[rng.usize(..Algorithm::ALL.len())];
        let table = |algorithm| lr::build(&grammar, algorithm, &limits, &mut Diagnostics::default()).unwrap();
        let (own, canonical) = (table(algorithm), table(Algorithm::Lr1));
        let expect = format!("%expect {}\n%expect-rr {}\n", own.shift_reduce(), own.reduce_reduce());
        let text = format!(
            "%algorithm {}\n%limit depth 300\n{}{text}",
            algorithm.name(),
            if algorithm == Algorithm::Ll1 { "" } else { &expect }
        );
        let can_come = |before: &[TokenId], token| takes(&grammar, &canonical, &[before, &[token]].concat());
        compare(&(text, grammar.clone(), rules), &can_come, &mut rng, &mut counts);
    }
    assert!(counts.iter().all(|&count| count > 300), "{counts:?}");
}

#[test]
fn a_split_parser_reads_the_tokens_that_earley_allows() {
    let (mut rng, mut counts) = (Rng::with_seed(18), [0; 2]);
    let mut left = grammar_count(100);
    while left > 0 {
        let text = format!("%glr-parser\n%limit search 1\n%%\n{}", pure_grammar(&mut rng));
        let Some(case) = with_lexer(&text, &mut rng) else { continue };
        left -= 1;
        let earley = Earley::new(&case.1);
        let can_come = |before: &[TokenId], token: TokenId| {
            let tokens: Vec<TokenId> =
                before.iter().copied().chain(Some(token).filter(|&it| it != TokenId::END)).collect();
            Some(
                !matches!(earley.parse(0, &tokens, u32::MAX), Err(Refusal::Syntax { at, .. }) if at <= before.len()),
            )
        };
        compare(&case, &can_come, &mut rng, &mut counts);
    }
    assert!(counts.iter().all(|&count| count > 200), "{counts:?}");
}
