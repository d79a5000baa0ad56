//! Writes an alternative as its user did, for the docs of a view.

use crate::spec::{Alternative, Item, Repetition, Term};

pub fn alternative(alternative: &Alternative) -> String {
    let items: Vec<String> = alternative.items.iter().filter_map(item).collect();
    let name = alternative.name.as_ref().map_or(String::new(), |name| format!(" %as {}", name.value));
    (if items.is_empty() { "%empty".to_owned() } else { items.join(" ") }) + &name
}

fn item(Item { term, label, .. }: &Item) -> Option<String> {
    let term = match term {
        Term::Symbol(name) => name.to_string(),
        Term::Call(name, arguments) => {
            format!("{}({})", name.value, arguments.iter().filter_map(item).collect::<Vec<_>>().join(", "))
        }
        Term::Group(alternatives) => {
            format!("({})", alternatives.iter().map(alternative).collect::<Vec<_>>().join(" | "))
        }
        Term::Repeat(inner, Repetition::Optional) => item(inner)? + "?",
        Term::Repeat(inner, Repetition::ZeroOrMore) => item(inner)? + "*",
        Term::Repeat(inner, Repetition::OneOrMore) => item(inner)? + "+",
        Term::MidRule { .. } => return None,
    };
    Some(term + &label.as_ref().map_or(String::new(), |label| format!("[{}]", label.value)))
}
