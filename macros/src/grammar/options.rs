//! The arguments of `#[grammar(...)]`.

use gaur_generator::__internal::diagnostic::Diagnostic;
use gaur_generator::__internal::spec::{Associativity, Spanned};
use gaur_generator::{Algorithm, Engine};
use proc_macro2::{TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Ident, Lit, LitInt, LitStr, Path, Result, Token, Type, parenthesized};

use super::rule::{Expect, Term, assign};
use crate::places::Places;

const FOR_BOTH: [&str; 6] = ["file", "lexer", "algorithm", "engine", "limit", "crate"];
const FOR_TREES: [&str; 21] = [
    "contextual",
    "reserved",
    "glr_parser",
    "avoid_insert",
    "message",
    "error",
    "param",
    "fallback",
    "start",
    "skip",
    "token",
    "tokens",
    "input",
    "left",
    "right",
    "nonassoc",
    "precedence",
    "inline",
    "describe",
    "expect",
    "expect_rr",
];

#[derive(Default)]
pub struct Options {
    pub file: Option<LitStr>,
    pub lexer: Option<LitStr>,
    pub runtime: Option<Path>,
    pub algorithm: Option<Spanned<Algorithm>>,
    pub engine: Option<Spanned<Engine>>,
    pub contextual: Option<Ident>,
    pub reserved: Vec<Term>,
    pub glr: Option<Ident>,
    pub starts: Vec<Ident>,
    pub skips: Vec<Lit>,
    pub named: Vec<NamedToken>,
    /// The type of a derived lexer.
    pub tokens: Option<Path>,
    /// What that lexer reads: `str`, `bytes`, or `tokens` for no `parse`.
    pub input: Option<Ident>,
    /// From the loosest to the tightest.
    pub levels: Vec<(Associativity, Vec<Term>)>,
    pub inline: Vec<Ident>,
    pub descriptions: Vec<Description>,
    pub expect: Expect,
    pub error: Option<Type>,
    pub params: Vec<Parameter>,
    pub fallbacks: Vec<SoftKeywords>,
    pub avoided: Vec<Term>,
    pub examples: Vec<Example>,
}

/// `param(name: Type)`
pub struct Parameter {
    pub name: Ident,
    pub ty: Type,
}

impl Parse for Parameter {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let (name, _, ty) = (input.parse()?, input.parse::<Token![:]>()?, input.parse()?);
        Ok(Self { name, ty })
    }
}

/// `fallback(Name: "get" "set")`
pub struct SoftKeywords {
    pub target: Term,
    pub tokens: Vec<Term>,
}

impl Parse for SoftKeywords {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        Ok(Self { target: input.parse()?, tokens: tokens_after_colon(input)? })
    }
}

/// `message("close the call": Name "(" Name error)`
pub struct Example {
    pub message: LitStr,
    pub tokens: Vec<Term>,
}

impl Parse for Example {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        Ok(Self { message: input.parse()?, tokens: tokens_after_colon(input)? })
    }
}

fn tokens_after_colon(input: ParseStream<'_>) -> Result<Vec<Term>> {
    input.parse::<Token![:]>()?;
    let mut tokens = vec![input.parse()?];
    while !input.is_empty() && !input.peek(Token![,]) {
        tokens.push(input.parse()?);
    }
    Ok(tokens)
}

/// `token(Name = regex("..."), "name for messages")`
pub struct NamedToken {
    pub name: Term,
    pub source: Term,
    pub description: Option<LitStr>,
}

impl Parse for NamedToken {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let (name, _, source) = (input.parse()?, input.parse::<Token![=]>()?, input.parse()?);
        input.parse::<Option<Token![,]>>()?;
        Ok(Self { name, source, description: input.parse()? })
    }
}

/// `describe(Expr = "expression")`
pub struct Description {
    pub rule: Ident,
    pub words: LitStr,
}

impl Parse for Description {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let (rule, _, words) = (input.parse()?, input.parse::<Token![=]>()?, input.parse()?);
        Ok(Self { rule, words })
    }
}

impl Options {
    /// Reads each option by itself, so that a fault in one does not hide the rest.
    pub fn read(arguments: TokenStream, places: &mut Places) -> Self {
        let (mut options, mut keys) = (Self::default(), Vec::new());
        let trees: Vec<TokenTree> = arguments.into_iter().collect();
        let parts = trees.split(|tree| matches!(tree, TokenTree::Punct(mark) if mark.as_char() == ','));
        for part in parts.filter(|part| !part.is_empty()) {
            let option = |input: ParseStream<'_>| {
                let key = input.call(Ident::parse_any)?;
                options.option(&key, input, places).map(|()| key)
            };
            let key = option.parse2(part.iter().cloned().collect());
            keys.extend(places.accept(key));
        }
        if !places.has_errors() {
            options.check(&keys, places);
        }
        options
    }

    fn option(&mut self, key: &Ident, input: ParseStream<'_>, places: &mut Places) -> Result<()> {
        match key.to_string().as_str() {
            "file" => assign(&mut self.file, key, input)?,
            "lexer" => assign(&mut self.lexer, key, input)?,
            "crate" => assign(&mut self.runtime, key, input)?,
            "tokens" => assign(&mut self.tokens, key, input)?,
            "input" => assign(&mut self.input, key, input)?,
            "expect" => assign(&mut self.expect.shift_reduce, key, input)?,
            "expect_rr" => assign(&mut self.expect.reduce_reduce, key, input)?,
            "error" => values(input)?.into_iter().try_for_each(|ty| match self.error.replace(ty) {
                Some(_) => Err(syn::Error::new(key.span(), "`error` is given twice")),
                None => Ok(()),
            })?,
            "contextual" => self.contextual = Some(key.clone()),
            "reserved" => self.reserved.extend(values(input)?),
            "glr_parser" => self.glr = Some(key.clone()),
            "param" => self.params.extend(values(input)?),
            "fallback" => self.fallbacks.extend(values(input)?),
            "avoid_insert" => self.avoided.extend(values(input)?),
            "message" => self.examples.extend(values(input)?),
            "start" => self.starts.extend(values(input)?),
            "skip" => self.skips.extend(values(input)?),
            "inline" => self.inline.extend(values(input)?),
            "describe" => self.descriptions.extend(values(input)?),
            "token" => self.named.extend(values(input)?),
            "left" => self.levels.push((Associativity::Left, values(input)?)),
            "right" => self.levels.push((Associativity::Right, values(input)?)),
            "nonassoc" => self.levels.push((Associativity::Forbidden, values(input)?)),
            "precedence" => self.levels.push((Associativity::Unspecified, values(input)?)),
            "algorithm" => {
                input.parse::<Token![=]>()?;
                self.algorithm = algorithm(&input.parse()?, places);
            }
            "engine" => {
                input.parse::<Token![=]>()?;
                places.choose_engine(&mut self.engine, &input.parse()?);
            }
            "limit" => values(input)?.iter().for_each(|limit: &Setting| limit.declare(places)),
            other => {
                input.parse::<TokenStream>()?;
                let error = Diagnostic::error(places.add(key), format!("there is no option named `{other}`"));
                places.push(error.suggest(other, FOR_BOTH.into_iter().chain(FOR_TREES)));
            }
        }
        Ok(())
    }

    /// Refuses the options that others make meaningless.
    fn check(&self, keys: &[Ident], places: &mut Places) {
        for key in keys {
            let fault = match key.to_string().as_str() {
                name if self.file.is_some() && FOR_TREES.contains(&name) => {
                    "does not go with `file`: say it in the file"
                }
                "lexer" if self.file.is_none() => {
                    "goes with `file`; for a derived lexer, write `tokens = Token`"
                }
                "skip" if self.tokens.is_some() => "does not go with `tokens`: put it on the lexer",
                "input" if self.tokens.is_none() => "goes with `tokens`",
                "input"
                    if !["str", "bytes", "tokens"]
                        .iter()
                        .any(|it| self.input.iter().any(|input| input == it)) =>
                {
                    "is `str`, `bytes` or `tokens`"
                }
                _ => continue,
            };
            places.error(key, format!("`{key}` {fault}"));
        }
    }
}

/// `= value`, or `(value, value)`.
fn values<T: Parse>(input: ParseStream<'_>) -> Result<Vec<T>> {
    if input.parse::<Option<Token![=]>>()?.is_some() {
        return Ok(vec![input.parse()?]);
    }
    let inside;
    parenthesized!(inside in input);
    Ok(inside.parse_terminated(T::parse, Token![,])?.into_iter().collect())
}

fn algorithm(name: &Ident, places: &mut Places) -> Option<Spanned<Algorithm>> {
    let (span, value) = (places.add(name), Algorithm::from_name(&name.to_string()));
    if value.is_none() {
        let known = Algorithm::ALL.map(Algorithm::name).join(", ");
        let error = Diagnostic::error(span, format!("there is no algorithm named `{name}`"));
        places.push(error.note(format!("the algorithms are {known}")));
    }
    Some(Spanned { value: value?, span })
}

/// `name = 9`, in `limit(...)`.
struct Setting(Ident, LitInt);

impl Parse for Setting {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let (name, _) = (input.parse()?, input.parse::<Token![=]>()?);
        Ok(Self(name, input.parse()?))
    }
}

impl Setting {
    fn declare(&self, places: &mut Places) {
        let (name, span) = (self.0.to_string().replace('_', "-"), places.add(&self.0));
        if let Err(mut error) = places.session.limits.declare(&name, self.1.base10_digits(), span) {
            let texts = error.notes.iter_mut().chain(&mut error.helps).chain([&mut error.message]);
            texts.for_each(|text| *text = text.replace('-', "_").replace("%limit ", ""));
            places.push(*error);
        }
    }
}
