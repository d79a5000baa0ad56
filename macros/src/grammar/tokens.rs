//! The tokens that rules name: literals, patterns, and the variants of a derived lexer.
//!
//! A token has one type, but its uses may want several. It then keeps its text, and each use goes through an
//! inline rule that converts it, which leaves the automaton as it was.

use std::collections::BTreeMap;

use gaur_generator::__internal::program::variant_name;
use gaur_generator::__internal::spec::{
    self, GrammarSpec, Spanned, SymbolName, TokenDecl, TokenMatch, TokenPattern,
};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::{Lit, LitStr, Type};

use super::lower::{Lowering, definition};
use super::options::NamedToken;
use super::rule::{Kind, Term};
use super::types::{borrows, place, respan};
use crate::pattern::Patterns;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct TokenId(usize);

#[derive(Default)]
pub struct Tokens {
    list: Vec<Token>,
    /// Those from `token(...)`, by the name or the literal that rules use.
    named: BTreeMap<SymbolName, TokenId>,
}

struct Token {
    name: Spanned<SymbolName>,
    source: Source,
    description: Option<LitStr>,
    wants: Vec<Want>,
}

#[derive(Clone)]
enum Source {
    Literal(String),
    Pattern(LitStr),
    Variant(Ident),
}

impl PartialEq for Source {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Literal(a), Self::Literal(b)) => a == b,
            (Self::Pattern(a), Self::Pattern(b)) => a.value() == b.value(),
            (Self::Variant(a), Self::Variant(b)) => a == b,
            _ => false,
        }
    }
}

/// A type that some field wants of a token.
#[derive(Clone)]
struct Want {
    /// The name of the rule that would convert it.
    rule: String,
    /// As the user wrote it, and as the specification does. `None` wants no value.
    ty: Option<(Type, TokenStream)>,
}

impl Lowering<'_> {
    pub fn declare_token(&mut self, NamedToken { name, source, description }: &NamedToken) {
        let symbol = match (&name.kind, &source.kind) {
            (Kind::Name(word), _) if self.tree.has_rules(&word.to_string()) => {
                return self.places.error(word, format!("`{word}` is already a type with rules"));
            }
            (Kind::Name(word), Kind::Regex(_) | Kind::Variant { .. }) => SymbolName::Named(word.to_string()),
            (Kind::Literal(text), Kind::Variant { .. }) => SymbolName::Literal(text.clone()),
            _ => {
                let usage =
                    r#"write `Name = regex("...")`, `Name = Token::Variant` or `"text" = Token::Variant`"#;
                return self.places.error(&source.written, usage);
            }
        };
        let known = self.tokens.list.len();
        let Some(id) = self.token(source) else { return };
        if id.0 < known || self.tokens.named.insert(symbol.clone(), id).is_some() {
            return self.places.error(&name.written, "this token is declared twice");
        }
        self.tokens.list[id.0].name = Spanned { value: symbol, span: self.places.add(&name.written) };
        self.tokens.list[id.0].description.clone_from(description);
    }

    /// Names a pattern after the variant or struct that is nothing else, since messages need a name.
    pub fn suggest_token_name(&mut self, term: &Term, name: String) {
        let (known, symbol) = (self.tokens.list.len(), SymbolName::Named(name.clone()));
        let is_free =
            !self.tree.has_rules(&name) && self.tokens.list.iter().all(|it| it.name.value != symbol);
        if is_free && let Some(id) = self.token(term).filter(|id| id.0 == known) {
            self.tokens.list[id.0].name.value = symbol;
        }
    }

    pub fn token_names(&self) -> impl Iterator<Item = &str> {
        self.tokens
            .named
            .keys()
            .filter_map(|it| if let SymbolName::Named(name) = it { Some(&**name) } else { None })
    }

    /// The token that `term` is, if it is one.
    pub fn token(&mut self, term: &Term) -> Option<TokenId> {
        let is_derived = self.options.tokens.is_some();
        let (name, source) = match &term.kind {
            Kind::Name(name) => return self.tokens.named.get(&SymbolName::Named(name.to_string())).copied(),
            Kind::Literal(text) => {
                let name = SymbolName::Literal(text.clone());
                if let Some(&id) = self.tokens.named.get(&name) {
                    return Some(id);
                }
                let source =
                    if is_derived { self.variant_for(&name, term)? } else { Source::Literal(text.clone()) };
                (name, source)
            }
            Kind::Regex(pattern) if !is_derived => {
                (SymbolName::Named(format!("/{}/", pattern.value())), Source::Pattern(pattern.clone()))
            }
            Kind::Regex(_) => {
                return self
                    .refuse(term, "with `tokens`, patterns belong to the lexer: write `Token::Variant(_)`");
            }
            Kind::Variant { path, .. } if is_derived => {
                let (variant, lexer) =
                    (&path.segments.last()?.ident, &self.options.tokens.as_ref()?.segments.last()?.ident);
                if path.segments.iter().nth_back(1).is_none_or(|owner| owner.ident != *lexer) {
                    return self.refuse(term, &format!("expected a variant of `{lexer}`"));
                }
                let is_taken =
                    self.tree.has_rules(&variant.to_string()) || self.token_names().any(|it| variant == it);
                let name = if is_taken { format!("{lexer}::{variant}") } else { variant.to_string() };
                (SymbolName::Named(name), Source::Variant(variant.clone()))
            }
            Kind::Variant { .. } => {
                return self.refuse(
                    term,
                    "a path names a token, which needs `tokens = ...`; a type goes by its last name",
                );
            }
            _ => return None,
        };
        let known = self.tokens.list.iter().position(|token| token.source == source);
        Some(TokenId(known.unwrap_or_else(|| {
            let name = Spanned { value: name, span: self.places.add(&term.written) };
            self.tokens.list.push(Token { name, source, description: None, wants: Vec::new() });
            self.tokens.list.len() - 1
        })))
    }

    /// The variant that a literal stands for by its name: `Plus` for `"+"`.
    fn variant_for(&mut self, literal: &SymbolName, term: &Term) -> Option<Source> {
        let Ok(mut variant) = syn::parse_str::<Ident>(&variant_name(literal)) else {
            return self.refuse(term, r#"say which variant this is, with `token("text" = Token::Variant)`"#);
        };
        variant.set_span(place(&term.written));
        Some(Source::Variant(variant))
    }

    fn refuse<T>(&mut self, term: &Term, message: &str) -> Option<T> {
        self.places.error(&term.written, message);
        None
    }

    pub fn token_symbol(&self, id: TokenId) -> SymbolName {
        self.tokens.list[id.0].name.value.clone()
    }

    /// A stand-in for the token as a `ty`, which [`Self::finish_tokens`] settles, and the type of its value.
    pub fn want(&mut self, id: TokenId, ty: Option<&Type>) -> (SymbolName, Option<TokenStream>) {
        let is_pattern = matches!(self.tokens.list[id.0].source, Source::Pattern(_));
        let is_text = is_pattern && ty.is_some_and(borrows);
        let ty =
            ty.map(|ty| (ty.clone(), if is_text { quote!(&'input str) } else { self.helpers.alias(ty) }));
        let token = &mut self.tokens.list[id.0];
        let key = |ty: &Option<(Type, TokenStream)>| ty.as_ref().map(|(_, alias)| alias.to_string());
        let index = token.wants.iter().position(|known| key(&known.ty) == key(&ty)).unwrap_or_else(|| {
            token.wants.push(Want { rule: format!("{}#{}", token.name.value, token.wants.len() + 1), ty });
            token.wants.len() - 1
        });
        let Want { rule, ty } = token.wants[index].clone();
        (SymbolName::Named(rule), ty.map(|(_, alias)| alias))
    }

    pub fn is_pattern(&self, id: TokenId) -> bool {
        matches!(self.tokens.list[id.0].source, Source::Pattern(_))
    }

    /// Declares each token, and replaces the stand-ins that need no conversion.
    pub fn finish_tokens(&mut self, spec: &mut GrammarSpec) {
        let (list, mut direct) = (std::mem::take(&mut self.tokens.list), BTreeMap::new());
        for (index, token) in list.iter().enumerate() {
            // A soft keyword has its target's type.
            let is_soft =
                spec.fallbacks.iter().flat_map(|it| &it.tokens).any(|it| it.value == token.name.value);
            let own = self.own_type(token).filter(|_| !is_soft);
            let ty = own.map(|want| match &want.ty {
                Some((ty, alias)) => self.places.text(&alias.to_string(), ty),
                None => self.places.text("()", &quote!()),
            });
            let ty = ty.filter(|ty| ty.value != quote!(&'input str).to_string());
            for want in &token.wants {
                if own.is_some_and(|own| own.rule == want.rule) {
                    direct.insert(SymbolName::Named(want.rule.clone()), token.name.value.clone());
                } else {
                    let rule = self.conversion(token, own, want);
                    spec.conversions
                        .extend(rule.alternatives.iter().flat_map(|it| &it.action).map(|code| code.span));
                    spec.definitions.push(rule);
                }
            }
            match &token.source {
                Source::Pattern(text) => {
                    self.pattern(&Lit::Str(text.clone()), Some(token.name.clone()), spec)
                }
                // It only carries a precedence.
                _ if token.wants.is_empty() && !is_soft => continue,
                Source::Variant(variant) => spec.token_matches.push(self.variant(index, variant, token, own)),
                Source::Literal(_) => {}
            }
            let alias = token.description.as_ref().map(|text| self.description(text, &list));
            spec.tokens.push(TokenDecl { name: token.name.clone(), alias, ty, is_end: false });
        }
        self.options.skips.iter().for_each(|skip| self.pattern(skip, None, spec));
        let alternatives = spec.definitions.iter_mut().flat_map(|it| &mut it.alternatives);
        alternatives.flat_map(|it| &mut it.items).for_each(|item| rename(item, &direct));
    }

    /// The use whose type the token itself has. With none, it has its text.
    fn own_type<'t>(&self, token: &'t Token) -> Option<&'t Want> {
        match (&token.source, &token.wants[..]) {
            (Source::Pattern(_), [only]) => {
                Some(only).filter(|only| only.ty.as_ref().is_none_or(|(ty, _)| !self.helpers.is_generic(ty)))
            }
            (Source::Pattern(_), _) => None,
            (_, wants) => wants.iter().find(|want| want.ty.is_some()).or(wants.first()),
        }
    }

    fn description(&mut self, text: &LitStr, all: &[Token]) -> Spanned<String> {
        if all.iter().any(|token| token.name.value == SymbolName::Literal(text.value())) {
            self.places
                .error(text, "a rule has this text as a literal: give the token another name for messages");
        }
        self.places.text(&text.value(), text)
    }

    fn pattern(&mut self, text: &Lit, token: Option<Spanned<SymbolName>>, spec: &mut GrammarSpec) {
        let pattern = Patterns::default().regex(text, None, self.places);
        spec.patterns.extend(pattern.map(|pattern| TokenPattern { token, skip_name: None, pattern }));
    }

    fn variant(&mut self, index: usize, variant: &Ident, token: &Token, own: Option<&Want>) -> TokenMatch {
        let (name, lexer) = (format_ident!("__Variant{index}"), self.lexer_path(false));
        self.helpers.items.push(respan(quote!(use #lexer::#variant as #name;), place(variant)));
        self.helpers.imports.insert(name.to_string(), place(variant));
        let field = own.and_then(|want| want.ty.as_ref());
        self.helpers.payloads.extend(field.map(|(ty, _)| (name.to_string(), place(ty))));
        let pattern = if field.is_some() { format!("{name}($$)") } else { format!("{name} {{ .. }}") };
        TokenMatch { token: token.name.clone(), pattern: self.places.text(&pattern, variant) }
    }

    /// The inline rule that gives `want` from the token's own value.
    fn conversion(&mut self, token: &Token, own: Option<&Want>, want: &Want) -> spec::Definition {
        let span = token.name.span;
        let item = spec::Item { span, term: spec::Term::Symbol(token.name.value.clone()), label: None };
        let (name, mut only) =
            (Spanned { value: want.rule.clone(), span }, spec::Alternative::new(span, vec![item]));
        let Some((ty, alias)) = &want.ty else { return definition(name, None, true, only) };
        let value = Ident::new("__value", place(ty));
        let action = match own.and_then(|own| own.ty.as_ref()) {
            Some((_, own)) => {
                format!("{{ {}($1) }}", self.helpers.function(&quote!(#value: #own), alias, &quote!(#value)))
            }
            None if borrows(ty) => "{ $1 }".to_owned(),
            None => {
                let name =
                    token.description.as_ref().map_or_else(|| token.name.value.to_string(), LitStr::value);
                let words = quote!(|reason| {
                    use __rt::Wordless as _;
                    reason.words()
                });
                let body = respan(quote!(__rt::convert::<#alias>(#value, #name, #words)), place(ty));
                let output = quote!(__rt::Result<#alias, __gaur::ActionError>);
                format!("{{ {}($1)? }}", self.helpers.function(&quote!(#value: &str), &output, &body))
            }
        };
        only.action = Some(self.places.text(&action, ty));
        definition(name, Some(self.places.text(&alias.to_string(), ty)), true, only)
    }
}

fn rename(item: &mut spec::Item, names: &BTreeMap<SymbolName, SymbolName>) {
    match &mut item.term {
        spec::Term::Symbol(name) => *name = names.get(name).unwrap_or(name).clone(),
        spec::Term::Call(_, items) => items.iter_mut().for_each(|item| rename(item, names)),
        spec::Term::Group(all) => {
            all.iter_mut().flat_map(|it| &mut it.items).for_each(|item| rename(item, names))
        }
        spec::Term::Repeat(item, _) => rename(item, names),
        spec::Term::MidRule { .. } => {}
    }
}
