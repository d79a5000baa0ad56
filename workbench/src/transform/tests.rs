//! Each form keeps the language and has its shape, as read back from the printed text.

use crate::random_grammar;

use gaur_generator::__internal::grammar::{
    Ebnf, Grammar, NonterminalId, Symbol, TokenId, lower, lower_cyclic,
};
use gaur_generator::__internal::read::{Reading, Session, yacc};
use gaur_generator::__internal::spec::SymbolName;
use gaur_generator::__internal::util::FastSet;

use super::{Cfg, Form, Printer, transform};
use crate::theory::earley::Earley;

const FORMS: [Form; 7] =
    [Form::Reduced, Form::NoEmpty, Form::NoUnit, Form::NoLeftRecursion, Form::Factored, Form::Cnf, Form::Gnf];

fn rewrite(text: &str, form: Form) -> (Grammar, Grammar) {
    let mut session = Session::default();
    let file = session.sources.add("old.y", text.as_bytes());
    let spec = yacc::read(&mut session, file, Reading::Detected);
    let old = lower_cyclic(&spec, Ebnf::Helpers, &session.limits, &mut session.diagnostics).expect(text);
    let printer = Printer::new(&spec, &old, &session.sources);
    let mut cfg = Cfg::new(&old, &printer.names, 20_000);
    transform(&mut cfg, form).expect(text);
    let (printed, mut session) = (printer.print(&cfg, 20_000), Session::default());
    let file = session.sources.add("new.y", printed.as_bytes());
    let spec = yacc::read(&mut session, file, Reading::Detected);
    let new = lower(&spec, Ebnf::Helpers, &session.limits, &mut session.diagnostics).expect(&printed);
    assert!(session.diagnostics.sorted().is_empty(), "{printed}");
    (old, new)
}

fn cyk(grammar: &Grammar, word: &[TokenId]) -> bool {
    let mut spans = FastSet::default();
    for length in 0..=word.len() {
        for (from, to) in (0..=word.len() - length).map(|from| (from, from + length)) {
            for rule in grammar.rules.iter() {
                let derives = match rule.rhs[..] {
                    [] => length == 0,
                    [Symbol::Token(token)] => word[from..to] == [token],
                    [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => (from + 1..to)
                        .any(|cut| spans.contains(&(left, from, cut)) && spans.contains(&(right, cut, to))),
                    _ => false,
                };
                spans.extend(derives.then_some((rule.lhs, from, to)));
            }
        }
    }
    spans.contains(&(grammar.starts[0], 0, word.len()))
}

fn begins_with_itself(grammar: &Grammar, goal: NonterminalId) -> bool {
    let (nullable, mut seen, mut pending) = (grammar.nullable(), FastSet::default(), vec![goal]);
    while let Some(id) = pending.pop() {
        for &rule in &grammar.nonterminals[id].rules {
            for corner in grammar.rules[rule].rhs.iter().map_while(|it| it.nonterminal()) {
                pending.extend(seen.insert(corner).then_some(corner));
                if !nullable[corner] {
                    break;
                }
            }
        }
    }
    seen.contains(&goal)
}

fn has_form(grammar: &Grammar, form: Form) -> bool {
    use Symbol::{Nonterminal, Token};
    let (rules, mut heads) = (&grammar.rules.iter().skip(1).collect::<Vec<_>>(), FastSet::default());
    let is_used = |id| rules.iter().any(|rule| rule.rhs.contains(&Nonterminal(id)));
    rules.iter().all(|rule| match (form, &rule.rhs[..]) {
        (Form::NoEmpty | Form::Cnf | Form::Gnf, []) => rule.lhs == grammar.starts[0] && !is_used(rule.lhs),
        // Reading it back with no warning shows that it is reduced.
        (Form::Reduced | Form::NoEmpty, _) => true,
        (Form::NoUnit, body) => !matches!(body, [Nonterminal(_)]),
        (Form::NoLeftRecursion, _) => !begins_with_itself(grammar, rule.lhs),
        (Form::Factored, body) => heads.insert((rule.lhs, body.first())),
        (Form::Cnf, body) => matches!(body, [Token(_)] | [Nonterminal(_), Nonterminal(_)]),
        (Form::Gnf, [head, rest @ ..]) => {
            matches!(head, Token(_)) && rest.iter().all(|it| matches!(it, Nonterminal(_)))
        }
    })
}

#[test]
fn every_form_keeps_the_language_and_has_its_shape() {
    let mut words = vec![Vec::new()];
    for index in 0..15 {
        words.extend(["a", "b"].map(|letter| [&words[index][..], &[letter]].concat()));
    }
    let (mut rng, mut accepted) = (fastrand::Rng::with_seed(1), 0);
    for round in 0..80 {
        // Two letters make many short words sentences, and the extra rule makes cycles.
        let text = random_grammar::random_grammar(&mut rng);
        let rules = text.split_once("%%").unwrap().1.split(' ').collect::<Vec<_>>();
        let kept = (0..rules.len()).filter(|&at| rules[at] != "%prec" && rules[at.max(1) - 1] != "%prec");
        let mut text = kept.fold("%%".to_owned(), |text, at| text + rules[at] + " ");
        for (from, to) in [("'c'", "'a'"), ("'d'", "'b'"), ("'e'", "'a'"), ("'f'", "'b'")] {
            text = text.replace(from, to);
        }
        text += ["", "n0: x; x: n0 | x x | 'b';", "n0: n0 n0;"][round % 3];
        for form in FORMS {
            let (old, new) = rewrite(&text, form);
            assert!(has_form(&new, form), "{form:?} of {text}");
            for word in &words {
                let tokens = |grammar: &Grammar| -> Option<Vec<TokenId>> {
                    word.iter().map(|&it| grammar.tokens.find(&SymbolName::Literal(it.to_owned()))).collect()
                };
                let accepts =
                    |it| tokens(it).is_some_and(|word| Earley::new(it).parse(0, &word, u32::MAX).is_ok());
                let expected = accepts(&old);
                assert_eq!(accepts(&new), expected, "{word:?} in {form:?} of {text}");
                if form == Form::Cnf {
                    assert_eq!(
                        tokens(&new).is_some_and(|word| cyk(&new, &word)),
                        expected,
                        "{word:?}: {text}"
                    );
                }
                accepted += usize::from(expected);
            }
        }
    }
    assert!(accepted > 2_000, "{accepted}");
}
