//! Rust names for what the user named.

use crate::spec::SymbolName;
use crate::util::FastSet;

/// Hands out identifiers that differ from each other.
#[derive(Debug, Default)]
pub struct Namer {
    taken: FastSet<String>,
}

impl Namer {
    /// `name`, with `_` for what an identifier cannot hold, and after it where it is taken or a keyword.
    pub fn fresh(&mut self, name: &str) -> String {
        let fits = |c: char| c.is_ascii_alphanumeric() || (!c.is_ascii() && is_identifier(&format!("a{c}")));
        let mut name: String = name.chars().map(|c| if fits(c) { c } else { '_' }).collect();
        if !is_identifier(&format!("{name}_")) {
            name.insert(0, '_');
        }
        while !is_identifier(&name) || !self.taken.insert(name.clone()) {
            name.push('_');
        }
        name
    }
}

/// Whether `name` is an identifier, and no keyword in any edition.
pub fn is_identifier(name: &str) -> bool {
    let is_plain = name.starts_with(|c: char| c.is_ascii_uppercase())
        && name.bytes().all(|b| b == b'_' || b.is_ascii_alphanumeric());
    if is_plain {
        return name != "Self";
    }
    !matches!(name, "gen" | "try" | "dyn" | "async" | "await")
        && syn::parse_str::<syn::Ident>(name).is_ok_and(|ident| ident == name)
}

/// A token's variant: its own name, `While` for `"while"`, and `LtEq` for `"<="`.
pub fn variant(name: &SymbolName) -> String {
    let text = match name {
        SymbolName::Named(name) => return name.clone(),
        SymbolName::Literal(text) => text.clone(),
        SymbolName::Character(c) => c.to_string(),
    };
    let (mut name, mut starts_word) = (String::new(), true);
    for c in text.chars() {
        match c {
            _ if c.is_ascii_alphanumeric() => name.push(if starts_word { c.to_ascii_uppercase() } else { c }),
            '_' | '-' | ' ' if !starts_word => {}
            _ => name += &punctuation(c).map_or_else(|| format!("U{:04X}", u32::from(c)), str::to_owned),
        }
        starts_word = !c.is_ascii_alphanumeric();
    }
    name
}

/// `ExprList` for `expr_list`, and `ListExprComma` for `list(expr, ',')`.
pub fn camel_case(name: &str) -> String {
    let mut quoted = false;
    let word = |part: &str| {
        quoted = !quoted;
        let is_bare = quoted;
        let words = part.split(|c: char| is_bare && !c.is_alphanumeric());
        words.map(|word| variant(&SymbolName::Literal(word.to_owned()))).collect::<String>()
    };
    name.split(['\'', '"']).map(word).collect()
}

/// `expr_list` for `ExprList`, `EXPR_LIST` or `expr-list`.
pub fn snake_case(name: &str) -> String {
    let name = if name.contains('(') { camel_case(name) } else { name.to_owned() };
    let (mut snake, mut previous) = (String::new(), '_');
    for c in name.chars() {
        snake.extend((c.is_uppercase() && previous.is_lowercase()).then_some('_'));
        snake.extend(if c.is_alphanumeric() { c } else { '_' }.to_lowercase());
        previous = c;
    }
    snake
}

fn punctuation(c: char) -> Option<&'static str> {
    const MARKS: &str = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~ \t\n\r";
    const NAMES: &str = "Bang Quote Hash Dollar Percent Amp Apostrophe LParen RParen Star Plus Comma Minus Dot Slash \
        Colon Semi Lt Eq Gt Question At LBracket Backslash RBracket Caret Underscore Backtick LBrace Pipe RBrace Tilde \
        Space Tab Newline Return";
    NAMES.split(' ').nth(MARKS.find(c)?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn literals_get_readable_and_distinct_names() {
        let mut namer = Namer::default();
        let mut name = |text: &str| namer.fresh(&variant(&SymbolName::Literal(text.to_owned())));
        let names = ["while", "While", "<=", "self", "else_if", "→", "1st", "\n"].map(&mut name);
        assert_eq!(names, ["While", "While_", "LtEq", "Self_", "ElseIf", "U2192", "_1st", "Newline"]);
    }
}
