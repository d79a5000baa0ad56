//! Views of random grammars, against the values that their actions get.

use std::collections::BTreeMap;
use std::fmt::Write;

use fastrand::Rng;

use super::batch::{Batch, Specification, Warnings};

const RULES: usize = 3;

/// Each item stands after a letter of its own. So on damaged text, the letter before a child tells its role.
const SHARED: &str = r#"
pub trait Show { fn show(&self) -> String; }
impl Show for &str { fn show(&self) -> String { self.to_string() } }
impl Show for String { fn show(&self) -> String { self.clone() } }
impl<K: Copy> Show for gaur::Node<'_, K> { fn show(&self) -> String { self.text().to_owned() } }
impl<T: Show> Show for Option<T> { fn show(&self) -> String { self.as_ref().map_or("-".to_owned(), T::show) } }
impl<T: Show> Show for Vec<T> { fn show(&self) -> String { format!("[{}]", self.iter().map(T::show).collect::<Vec<_>>().join(" ")) } }

pub fn has_role<K: Copy + std::fmt::Display>(node: gaur::Node<'_, K>, letter: &str) {
    let top = std::iter::once(node).chain(node.ancestors().take_while(|it| it.kind().to_string().starts_with("list"))).last();
    let mut before = std::iter::successors(top, |it| it.previous_sibling()).map(|it| it.kind().to_string());
    assert_eq!(before.find(|name| name.starts_with("'") && name.contains(char::is_lowercase)).as_deref(), Some(letter));
    assert!(!node.text().is_empty() && !node.is_error() && !node.is_trivia());
}
"#;

/// How an item is written, where `X` is its symbol; its text, where `X` may come several times; and whether it is a list.
const FORMS: [(&str, &[&str], bool); 8] = [
    ("X", &["X"], false),
    ("X?", &["", "X"], false),
    ("('(' X ')')?", &["", "( X )"], false),
    ("('<' X | '>' X '>')", &["< X", "> X >"], false),
    ("X*", &["", "X", "X X X"], true),
    ("('(' X ')')+", &["( X )", "( X ) ( X )"], true),
    ("separated_trailing(X, SEPARATOR)", &["", "X ~", "X ~ X"], true),
    ("list_X", &["X", "X , X , X"], true),
];

/// The form of each item, and the rule that it holds, or `RULES` for a number.
type Alternative = Vec<(usize, usize)>;

fn symbol(index: usize) -> String {
    if index == RULES { "N".to_owned() } else { format!("r{index}") }
}

fn sentence(rules: &[Vec<Alternative>], rule: usize, rng: &mut Rng) -> String {
    let Some(alternatives) = rules.get(rule) else { return rng.u8(..).to_string() };
    let choice = rng.usize(..alternatives.len());
    let mut words = vec![format!("K{rule}{choice}")];
    for (letter, &(form, inner)) in ('a'..).zip(&alternatives[choice]) {
        let text = FORMS[form].1[rng.usize(..FORMS[form].1.len())];
        words.push(letter.to_string());
        words.extend(
            text.split(' ')
                .map(|word| if word == "X" { sentence(rules, inner, rng) } else { word.to_owned() }),
        );
    }
    words.join(" ") + " ;"
}

/// The grammar, and the code that shows each view as its action does.
fn write(rules: &[Vec<Alternative>], mode: &str) -> (String, String) {
    let mut grammar = format!(
        "%views\n{mode}\n%token N /[0-9]+/ SEPARATOR /~/\n%skip / +/ NOTE /#/\n%code {{ use crate::Show; }}\n%%\n"
    );
    let (mut code, mut checks) = (String::new(), String::new());
    for (rule, alternatives) in rules.iter().enumerate() {
        let mut arms = String::new();
        for (choice, items) in alternatives.iter().enumerate() {
            let name = format!("K{rule}{choice}");
            let (mut written, mut values, mut views) = (String::new(), String::new(), String::new());
            for (letter, &(form, inner)) in ('a'..).zip(items) {
                _ = write!(written, " '{letter}' {}[{letter}]", FORMS[form].0.replace('X', &symbol(inner)));
                _ = write!(values, "${letter}.show(), ");
                _ = write!(
                    views,
                    "it.{letter}(){}.show(), ",
                    if FORMS[form].2 { ".collect::<Vec<_>>()" } else { "" }
                );
                let node = if inner == RULES { "child" } else { "child.node()" };
                let check = format!(".for_each(|child| crate::has_role({node}, \"'{letter}'\"))");
                _ = writeln!(
                    checks,
                    "view::{name}::cast(node).into_iter().flat_map(|it| it.{letter}()){check};"
                );
            }
            let whole = |parts: &str| format!("vec![\"{name}\".show(), {parts}].show()");
            _ = writeln!(
                grammar,
                "r{rule} -> String : \"{name}\"{written} ';' %as {name} {{ {} }} ;",
                whole(&values)
            );
            _ = writeln!(arms, "Self::{name}(it) => {},", whole(&views));
        }
        _ = writeln!(
            code,
            "impl Show for view::R{rule}<'_> {{ fn show(&self) -> String {{ match *self {{ {arms} }} }} }}"
        );
    }
    for item in (1..=RULES).map(symbol) {
        let first = format!("list_{item} -> Vec<String> : {item} {{ vec![$1.show()] }}");
        _ = writeln!(grammar, "{first} | list_{item} ',' {item} {{ $1.push($3.show()); $1 }} ;");
    }
    (grammar, format!("{code}\nfn check_roles(node: gaur::Node<'_, TreeKind>) {{ {checks} }}"))
}

#[test]
fn each_accessor_gives_what_an_action_gets() {
    let (mut rng, mut batch) = (Rng::with_seed(16), Batch::new("views", SHARED));
    let modes = ["", "%algorithm ll1", "%engine direct", "%contextual", "%algorithm lalr", "%glr-parser"];
    for (index, mode) in modes.iter().enumerate() {
        // The first item of each rule holds the next rule, so all are used.
        let alternative = |rule: usize, rng: &mut Rng| -> Alternative {
            let inner =
                |at: usize, rng: &mut Rng| if at == 0 { rule + 1 } else { rng.usize(rule + 1..=RULES) };
            (0..rng.usize(1..8 - 2 * rule)).map(|at| (rng.usize(..FORMS.len()), inner(at, rng))).collect()
        };
        let rules: Vec<Vec<Alternative>> =
            (0..RULES).map(|rule| (0..2).map(|_| alternative(rule, &mut rng)).collect()).collect();
        let ((grammar, code), name) = (write(&rules, mode), format!("grammar_{index}"));
        let valid: Vec<String> = (0..40).map(|_| sentence(&rules, 0, &mut rng)).collect();
        let damage = |text: &String| {
            let mut words: Vec<&str> = text.split_whitespace().collect();
            for _ in 0..rng.usize(1..4) {
                let (at, other) = (rng.usize(..words.len()), words[rng.usize(..words.len())]);
                words[at] = ["", "#", "?", other][rng.usize(..4)];
            }
            words.join(" ")
        };
        let damaged: Vec<String> = valid.iter().cycle().take(120).map(damage).collect();
        let test = format!(
            "#[test] fn check() {{
                for text in {valid:?} {{
                    let (tree, recovered) = parse_with_tree(text);
                    assert_eq!(view::R0::cast(tree.root()).unwrap().show(), parse(text).unwrap());
                    assert_eq!((recovered.value, format!(\"{{tree:?}}\")), (parse(text).ok(), format!(\"{{:?}}\", parse_tree(text))));
                }}
                for text in {damaged:?} {{
                    for tree in [parse_tree(text), parse_with_tree(text).0] {{
                        tree.root().descendants().for_each(check_roles);
                    }}
                }}
            }}"
        );
        batch
            .generate_as_written(
                &name,
                &Specification { lexer: None, grammar: Some(grammar) },
                Warnings::Allow,
            )
            .unwrap();
        batch.include(&name, &(code + &test));
    }
    assert_eq!(batch.remove_failures(), BTreeMap::new());
    assert_eq!(batch.test(), modes.len());
}
