//! The figures of random grammars, against Bison's reports.

use std::fs;
use std::path::Path;
use std::process::Command;

use super::{grammar_count, random_grammars, table_by};
use crate::grammar::Grammar;
use crate::spec::Algorithm;

/// Rules, states, shift/reduce and reduce/reduce conflicts.
fn bison(folder: &Path, kind: &str) -> [usize; 4] {
    let mut command = Command::new("bison");
    command.args(["-Wnone", "--report=state", &format!("-Flr.type={kind}"), "-o", "g.c", "g.y"]);
    let run = command.current_dir(folder).env("LC_ALL", "C").output().expect("Bison is installed");
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
    let (mut figures, mut in_grammar) = ([0; 4], false);
    for line in fs::read_to_string(folder.join("g.output")).unwrap().lines() {
        if line.starts_with(char::is_alphabetic) {
            in_grammar = line == "Grammar";
        }
        match line.split([' ', ',']).filter(|word| !word.is_empty()).collect::<Vec<_>>()[..] {
            ["State", _] => figures[1] += 1,
            ["State", _, "conflicts:", ref counts @ ..] => {
                for count in counts.chunks(2) {
                    figures[if count[1] == "shift/reduce" { 2 } else { 3 }] +=
                        count[0].parse::<usize>().unwrap();
                }
            }
            [number, ..] if in_grammar && number.parse::<usize>().is_ok() => figures[0] += 1,
            _ => {}
        }
    }
    figures
}

/// Bison 3.8's canonical automaton changes with rules that nothing uses, which by definition it should not.
fn without_unreachable(text: &str, grammar: &Grammar) -> String {
    let is_kept = |name: &str| grammar.nonterminals.iter().any(|kept| kept.name == name);
    text.split_inclusive('\n')
        .filter(|line| line.split_once(':').is_none_or(|(name, _)| is_kept(name)))
        .collect()
}

/// The grammars whose figures differ, each with ours and Bison's. Then the sums of our states and of Bison's.
fn differences(algorithm: Algorithm, kind: &str) -> (Vec<String>, [usize; 2]) {
    let folder = std::env::temp_dir().join(format!("gaur-bison-{}-{kind}", std::process::id()));
    fs::create_dir_all(&folder).unwrap();
    let (mut different, mut states) = (Vec::new(), [0; 2]);
    for (text, grammar) in random_grammars(9, grammar_count(60)) {
        let text = without_unreachable(&text, &grammar);
        fs::write(folder.join("g.y"), &text).unwrap();
        let (table, theirs) = (table_by(&grammar, algorithm), bison(&folder, kind));
        let ours = [grammar.rules.len(), table.state_count(), table.shift_reduce(), table.reduce_reduce()];
        if ours != theirs {
            different.push(format!("{text}{ours:?}, Bison {theirs:?}"));
        }
        states = [states[0] + ours[1], states[1] + theirs[1]];
    }
    fs::remove_dir_all(folder).unwrap();
    println!("{kind}: {} differ, states {states:?}\n{}", different.len(), different.join("\n\n"));
    (different, states)
}

#[test]
#[ignore = "needs Bison"]
fn lalr_has_bisons_figures() {
    assert_eq!(differences(Algorithm::Lalr, "lalr").0.len(), 0);
}

#[test]
#[ignore = "needs Bison"]
fn canonical_lr_has_bisons_figures() {
    assert_eq!(differences(Algorithm::Lr1, "canonical-lr").0.len(), 0);
}

/// IELR is not unique, so a few grammars may differ. `algorithms.rs` checks that our tables split enough.
#[test]
#[ignore = "needs Bison"]
fn ielr_is_within_two_percent_of_bison() {
    let (different, [ours, theirs]) = differences(Algorithm::Ielr, "ielr");
    assert!(ours * 100 <= theirs * 102 && different.len() * 50 <= grammar_count(60));
}
