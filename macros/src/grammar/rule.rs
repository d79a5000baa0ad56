//! The syntax of `#[rule(...)]`.

use gaur_generator::__internal::spec::{Expected, Repetition, Spanned};
use proc_macro2::TokenStream;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Ident, LitChar, LitInt, LitStr, Path, Result, Token, parenthesized, token};

use crate::places::Places;

/// The standard lists, which take an item and a separator.
const LISTS: [&str; 5] = ["separated", "separated1", "separated_trailing", "separated_trailing1", "list"];
/// Terms are walked by recursion, on rustc's stack.
const DEEPEST: usize = 64;

pub struct Rule {
    pub terms: Vec<Term>,
    pub precedence: Option<Term>,
    pub expect: Expect,
    pub mistake: Option<LitStr>,
    pub rank: Option<LitInt>,
    pub merge: Option<Path>,
    /// What errors about the whole rule land on.
    pub written: TokenStream,
}

pub struct Term {
    pub kind: Kind,
    pub written: TokenStream,
}

pub enum Kind {
    Literal(String),
    Regex(LitStr),
    /// A type, or a named token.
    Name(Ident),
    /// `Token::Plus`, or `Token::Number(_)` for its value.
    Variant {
        path: Path,
        has_value: bool,
    },
    Group(Vec<Vec<Term>>),
    Repeat(Box<Term>, Repetition),
    List {
        form: Ident,
        item: Box<Term>,
        separator: Box<Term>,
    },
    Ignore(Box<Term>),
}

impl Term {
    /// Whether it needs a field.
    pub fn has_value(&self) -> bool {
        match &self.kind {
            Kind::Literal(_) | Kind::Ignore(_) => false,
            Kind::Regex(_) => true,
            Kind::Name(name) => name != "error",
            Kind::Variant { has_value, .. } => *has_value,
            Kind::Group(alternatives) => alternatives.iter().flatten().any(Self::has_value),
            Kind::Repeat(item, _) | Kind::List { item, .. } => item.has_value(),
        }
    }

    pub fn holds_error(&self) -> bool {
        match &self.kind {
            Kind::Name(name) => name == "error",
            Kind::Group(alternatives) => alternatives.iter().flatten().any(Self::holds_error),
            Kind::Repeat(item, _) | Kind::List { item, .. } | Kind::Ignore(item) => item.holds_error(),
            Kind::Literal(_) | Kind::Regex(_) | Kind::Variant { .. } => false,
        }
    }

    /// Whether it can fill a `bool`, and needs no field otherwise.
    pub fn is_flag(&self) -> bool {
        matches!(self.kind, Kind::Repeat(_, Repetition::Optional)) && !self.has_value()
    }
}

/// `expect = N` and `expect_rr = N`.
#[derive(Default)]
pub struct Expect {
    pub shift_reduce: Option<LitInt>,
    pub reduce_reduce: Option<LitInt>,
}

impl Expect {
    pub fn lower(&self, places: &mut Places) -> Expected {
        let mut count = |number: &Option<LitInt>| {
            let number = number.as_ref()?;
            Some(Spanned { value: places.accept(number.base10_parse())?, span: places.add(number) })
        };
        Expected { shift_reduce: count(&self.shift_reduce), reduce_reduce: count(&self.reduce_reduce) }
    }
}

/// Parses `= value`, for an option that can be given once.
pub fn assign<T: Parse>(slot: &mut Option<T>, key: &Ident, input: ParseStream<'_>) -> Result<()> {
    input.parse::<Token![=]>()?;
    match slot.replace(input.parse()?) {
        Some(_) => Err(Error::new(key.span(), format!("`{key}` is given twice"))),
        None => Ok(()),
    }
}

impl Parse for Rule {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let terms = sequence(input, 0)?;
        if input.peek(Token![|]) {
            return Err(input.error("write a `#[rule]` for each alternative, or put them in parentheses"));
        }
        let written = terms.iter().flat_map(|term| term.written.clone()).collect();
        let mut rule = Self {
            terms,
            precedence: None,
            expect: Expect::default(),
            mistake: None,
            rank: None,
            merge: None,
            written,
        };
        while input.parse::<Option<Token![,]>>()?.is_some() && !input.is_empty() {
            const OPTIONS: &str = "expected `prec`, `dprec`, `merge`, `mistake`, `expect` or `expect_rr`: no comma goes between a rule's items";
            let key: Ident = input.parse().map_err(|error| Error::new(error.span(), OPTIONS))?;
            match key.to_string().as_str() {
                "prec" => assign(&mut rule.precedence, &key, input)?,
                "dprec" => assign(&mut rule.rank, &key, input)?,
                "merge" => assign(&mut rule.merge, &key, input)?,
                "mistake" => assign(&mut rule.mistake, &key, input)?,
                "expect" => assign(&mut rule.expect.shift_reduce, &key, input)?,
                "expect_rr" => assign(&mut rule.expect.reduce_reduce, &key, input)?,
                _ => return Err(Error::new(key.span(), OPTIONS)),
            }
        }
        Ok(rule)
    }
}

impl Parse for Term {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        term(input, 0)
    }
}

fn sequence(input: ParseStream<'_>, depth: usize) -> Result<Vec<Term>> {
    let mut terms = Vec::new();
    while !input.is_empty() && !input.peek(Token![,]) && !input.peek(Token![|]) {
        terms.push(term(input, depth)?);
    }
    Ok(terms)
}

fn term(input: ParseStream<'_>, mut depth: usize) -> Result<Term> {
    let start = input.cursor();
    let finish = |kind| {
        let (mut cursor, mut written) = (start, TokenStream::new());
        while let Some((tree, next)) = cursor.token_tree().filter(|_| cursor < input.cursor()) {
            written.extend([tree]);
            cursor = next;
        }
        Term { kind, written }
    };
    let check = |depth| if depth > DEEPEST { Err(input.error("this rule nests too deeply")) } else { Ok(()) };
    check(depth)?;
    let mut term = finish(atom(input, depth + 1)?);
    loop {
        let repetition = match () {
            () if input.parse::<Option<Token![?]>>()?.is_some() => Repetition::Optional,
            () if input.parse::<Option<Token![*]>>()?.is_some() => Repetition::ZeroOrMore,
            () if input.parse::<Option<Token![+]>>()?.is_some() => Repetition::OneOrMore,
            () => return Ok(term),
        };
        depth += 1;
        check(depth)?;
        term = finish(Kind::Repeat(Box::new(term), repetition));
    }
}

fn atom(input: ParseStream<'_>, depth: usize) -> Result<Kind> {
    let inside;
    if input.peek(LitStr) {
        return Ok(Kind::Literal(input.parse::<LitStr>()?.value()));
    } else if input.peek(LitChar) {
        return Ok(Kind::Literal(input.parse::<LitChar>()?.value().to_string()));
    } else if input.peek(token::Paren) {
        parenthesized!(inside in input);
        let mut alternatives = vec![sequence(&inside, depth)?];
        while inside.parse::<Option<Token![|]>>()?.is_some() {
            alternatives.push(sequence(&inside, depth)?);
        }
        return Ok(Kind::Group(alternatives));
    }
    let expected = input.error("expected a literal, a type, `regex(\"...\")`, a list or a group");
    let path = input.call(Path::parse_mod_style).map_err(|_| expected)?;
    let Some(name) = path.get_ident().cloned() else {
        let has_value = input.fork().call(placeholder).is_ok();
        return Ok(Kind::Variant { path, has_value: has_value && input.call(placeholder).is_ok() });
    };
    if input.peek(Token![<]) {
        return Err(input.error("a rule names a type without its arguments"));
    }
    let is_list = LISTS.iter().any(|list| name == list);
    if !(input.peek(token::Paren) && (is_list || name == "regex" || name == "ignore")) {
        return name_before_group(name, input);
    }
    parenthesized!(inside in input);
    if name == "regex" {
        return Ok(Kind::Regex(inside.parse()?));
    }
    let item = Box::new(term(&inside, depth)?);
    if !is_list {
        return Ok(Kind::Ignore(item));
    }
    let usage = format!("write `{name}(item, separator)`, with parentheses around an item of several parts");
    inside.parse::<Token![,]>().map_err(|_| Error::new(name.span(), usage))?;
    Ok(Kind::List { form: name, item, separator: Box::new(term(&inside, depth)?) })
}

/// A group holds no comma, so a name before one that does is a misspelt list.
fn name_before_group(name: Ident, input: ParseStream<'_>) -> Result<Kind> {
    let has_comma = input
        .cursor()
        .group(proc_macro2::Delimiter::Parenthesis)
        .is_some_and(|(inside, ..)| inside.token_stream().into_iter().any(|tree| tree.to_string() == ","));
    if has_comma {
        let message = format!("there is no list named `{name}`\nnote: the lists are {}", LISTS.join(", "));
        return Err(Error::new(name.span(), message));
    }
    Ok(Kind::Name(name))
}

/// `(_)`
fn placeholder(input: ParseStream<'_>) -> Result<Token![_]> {
    let inside;
    parenthesized!(inside in input);
    inside.parse()
}
