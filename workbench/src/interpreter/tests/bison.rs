//! Runs Bison's GLR parser and Gaur's on the same tokens.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use fastrand::Rng;
use gaur::ErrorKind;
use gaur_generator::__internal::grammar::{Grammar, Rule, RuleId, Symbol, TokenId};
use gaur_generator::__internal::util::Id;
use gaur_generator::Algorithm;

use super::plain_text::plain_text;
use super::sentences::{damage, random_sentence};
use super::{Bare, grammar_count, pure_grammar, read_grammar};
use crate::interpreter::Record;
use crate::theory::earley::Move;

#[derive(Debug, PartialEq, Eq)]
enum Verdict {
    Reductions(Vec<usize>),
    Ambiguous,
    Invalid,
    /// Bison's stacks grew past its limit.
    Exhausted,
}

/// Reads a line of token numbers for each input, and prints a line of the rules that it reduces, or of its error.
const DRIVER: &str = r#"
int yylex(void) { int token = 0; if (!ended && scanf("%d", &token) != 1) exit(0); ended = !token; return token; }
void yyerror(const char *message) { printf(" !%s", message); }
int main(void) { for (;;) { ended = 0; yyparse(); while (yylex()) {} printf("\n"); } }
"#;

const PROLOGUE: &str = "%{
#include <stdio.h>
#include <stdlib.h>
int ended, yylex(void);
void yyerror(const char *);
int keep(int a, int b) { return a; }
%}
";

/// Bison's number for token 0.
const FIRST: usize = 1000;

fn for_bison(grammar: &Grammar) -> String {
    let rules = plain_text(grammar, &|token| (FIRST + token.index()).to_string(), &|rule| {
        format!("printf(\" {}\");", rule.index())
    });
    format!("{PROLOGUE}{rules}%%{DRIVER}")
}

fn ask_bison(grammar: &Grammar, inputs: &[Vec<TokenId>], name: &str) -> Vec<Verdict> {
    let folder = env::temp_dir().join(format!("gaur-glr-{}-{name}", std::process::id()));
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("g.y"), for_bison(grammar)).unwrap();
    let numbers = |tokens: &Vec<TokenId>| {
        tokens.iter().map(|it| format!("{} ", FIRST + it.index())).collect::<String>() + "0\n"
    };
    fs::write(folder.join("inputs"), inputs.iter().map(numbers).collect::<String>()).unwrap();
    let script = "bison -Wnone -o g.c g.y && cc -w -o g g.c && timeout 120 ./g < inputs";
    let run = Command::new("sh").args(["-c", script]).current_dir(&folder).output().unwrap();
    assert!(run.status.success(), "{}: {}", folder.display(), String::from_utf8_lossy(&run.stderr));
    fs::remove_dir_all(folder).unwrap();
    let verdict = |line: &str| match line.split_once('!') {
        None => Verdict::Reductions(line.split_whitespace().map(|rule| rule.parse().unwrap()).collect()),
        Some((_, message)) if message.contains("ambiguous") => Verdict::Ambiguous,
        Some((_, message)) if message.contains("exhausted") => Verdict::Exhausted,
        Some(_) => Verdict::Invalid,
    };
    let verdicts: Vec<Verdict> =
        String::from_utf8(run.stdout).unwrap().lines().take(inputs.len()).map(verdict).collect();
    assert_eq!(verdicts.len(), inputs.len());
    verdicts
}

fn ask_gaur(grammar: &Grammar, inputs: &[Vec<TokenId>]) -> Vec<Verdict> {
    let verdict = |Record { scanned, moves }: Record| match scanned.error {
        None => {
            let rule = |it: Move| if let Move::Reduce(rule) = it { Some(RuleId::index(rule)) } else { None };
            Verdict::Reductions(moves.into_iter().filter_map(rule).collect())
        }
        Some(error) if error.kind() == ErrorKind::Ambiguous => Verdict::Ambiguous,
        Some(_) => Verdict::Invalid,
    };
    let bare = Bare::new(grammar, Algorithm::Lalr, &|_| false);
    bare.with_view(|tables| {
        inputs.iter().map(|tokens| verdict(Record::of_tokens(tables, 0, tokens))).collect()
    })
}

/// Sentences of at most `longest` tokens, of which every other one is damaged.
fn inputs(grammar: &Grammar, count: usize, longest: usize, rng: &mut Rng) -> Vec<Vec<TokenId>> {
    let input = |round: usize| {
        let mut tokens = random_sentence(grammar, grammar.starts[0], rng);
        (0..round % 2).for_each(|_| damage(grammar, &mut tokens, rng));
        tokens.retain(|&token| token > TokenId::ERROR);
        (tokens.len() <= longest).then_some(tokens)
    };
    (0..count).filter_map(input).collect()
}

/// Bison's stacks grow without end on hidden left recursion, and it takes long to find that out.
fn may_start_with_nothing(grammar: &Grammar) -> bool {
    let nullable = grammar.nullable();
    let is_hiding = |rule: &Rule| matches!(rule.rhs[..], [Symbol::Nonterminal(first), Symbol::Nonterminal(_), ..] if nullable[first]);
    grammar.rules.iter().any(is_hiding)
}

/// Many grammars go in one parser, each behind a token of its own, since compiling takes most of the time.
#[test]
#[ignore = "needs Bison"]
fn dprec_picks_what_bison_picks() {
    const BATCH: usize = 50;
    let (mut rng, mut counts) = (Rng::with_seed(19), [0; 4]);
    for _ in 0..grammar_count(100).div_ceil(BATCH) {
        let (mut choices, mut rules) = (Vec::new(), String::new());
        while choices.len() < BATCH {
            let mut ranks: Vec<usize> = (1..=4).cycle().take(40).collect();
            ranks.chunks_mut(4).for_each(|ranks| rng.shuffle(ranks));
            let plain = pure_grammar(&mut rng);
            let rank = |part: &str| match (part.rsplit_once(['|', ';']), ranks.pop()) {
                (Some((before, _)), Some(rank)) if rng.u8(..12) > 0 => {
                    format!("{before}%dprec {rank} {}", &part[before.len()..])
                }
                _ => part.to_owned(),
            };
            let own: String = plain.split_inclusive(['|', ';']).map(rank).collect();
            if read_grammar(&format!("%glr-parser\n%%\n{own}")).is_some_and(|it| !may_start_with_nothing(&it))
            {
                rules += &own.replace('n', &format!("g{}n", choices.len()));
                choices.push(format!("\"k{0}\" g{0}n0", choices.len()));
            }
        }
        let text = format!("%glr-parser\n%%\nall: {} ;\n{rules}", choices.join(" | "));
        let grammar = read_grammar(&text).unwrap();
        let inputs = inputs(&grammar, 30 * BATCH, 10, &mut rng);
        let unranked = Grammar {
            rules: grammar
                .rules
                .iter()
                .map(|it| Rule { preference: Default::default(), ..it.clone() })
                .collect(),
            ..grammar.clone()
        };
        let ours = ask_gaur(&grammar, &inputs).into_iter().zip(ask_gaur(&unranked, &inputs));
        for (((ours, unranked), theirs), input) in
            ours.zip(ask_bison(&grammar, &inputs, "random")).zip(&inputs)
        {
            let is_valid = matches!(ours, Verdict::Reductions(_));
            // Bison compares readings in the order in which it found them, and stops at two equals though a third beats both.
            if is_valid && unranked == Verdict::Ambiguous && theirs == Verdict::Ambiguous
                || theirs == Verdict::Exhausted
            {
                counts[3] += 1;
            } else if is_valid || matches!(theirs, Verdict::Reductions(_)) {
                assert_eq!(ours, theirs, "{input:?}\n{text}");
                counts[usize::from(unranked == Verdict::Ambiguous)] += 1;
            } else {
                counts[2] += 1;
            }
        }
    }
    println!("plain, settled by %dprec, refused by both, refused by Bison alone: {counts:?}");
    assert!(counts[..3].iter().all(|&count| count > 30) && counts[3] * 4 < counts[1], "{counts:?}");
}

/// `GAUR_TEST_GLR` may name a folder of more Bison grammars.
#[test]
#[ignore = "needs Bison"]
fn classic_grammars_accept_what_bison_accepts() {
    let own = "%glr-parser\n%token ID TYPE\n%right '='\n%left '+'\n%%\nall: %empty | all line;\n\
        line: value ';' %dprec 1 | TYPE declarator ';' %dprec 2 | TYPE declarator '=' value ';' %dprec 2;\n\
        value: ID | TYPE '(' value ')' | value '+' value | value '=' value;\ndeclarator: ID | '(' declarator ')';\n";
    let mut texts = vec![("own".to_owned(), own.to_owned())];
    for entry in env::var_os("GAUR_TEST_GLR").iter().flat_map(|folder| Path::new(folder).read_dir().unwrap())
    {
        let path = entry.unwrap().path();
        texts.push((path.display().to_string(), fs::read_to_string(path).unwrap()));
    }
    for (name, text) in texts {
        let grammar = read_grammar(&text).unwrap();
        let inputs = inputs(&grammar, grammar_count(2_000), 200, &mut Rng::with_seed(20));
        let (mut accepted, merges) = (0, grammar.rules.iter().any(|rule| rule.preference.merge.is_some()));
        for ((ours, theirs), input) in
            ask_gaur(&grammar, &inputs).into_iter().zip(ask_bison(&grammar, &inputs, "classic")).zip(&inputs)
        {
            let [is_ours, is_theirs] = [&ours, &theirs].map(|it| matches!(it, Verdict::Reductions(_)));
            // A merge runs the actions of all readings, and a record holds one.
            assert!(
                is_ours == is_theirs && (ours == theirs || !is_ours || merges),
                "{name}: {input:?} {ours:?} {theirs:?}"
            );
            accepted += usize::from(is_ours);
        }
        println!("{name}: {accepted} of {} accepted", inputs.len());
        assert!((inputs.len() / 10..inputs.len()).contains(&accepted));
    }
}
