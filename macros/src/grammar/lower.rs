//! From the module's rules to the generator's specification.

use std::collections::{BTreeMap, BTreeSet};

use gaur_generator::__internal::diagnostic::Diagnostic;
use gaur_generator::__internal::spec::{
    Alternative, Code, Definition, Encoding, Fallback, GrammarSpec, Name, Param, PrecedenceLevel, Preference,
    Spanned, SymbolName, WrongExample,
};
use gaur_generator::__internal::util::plural;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{PathArguments, Type};

use super::fit::{Fit, pair};
use super::options::{Description, Example, Options, Parameter, SoftKeywords};
use super::output::snake_case;
use super::rule::{Kind, Rule, Term};
use super::tokens::Tokens;
use super::tree::{Field, Form, Maker, Source, Tree};
use super::types::{Helpers, place, respan};
use crate::places::Places;

pub struct Lowering<'a> {
    pub options: &'a Options,
    pub tree: &'a Tree,
    pub places: &'a mut Places,
    pub helpers: Helpers,
    pub tokens: Tokens,
    /// What `Self` means.
    pub current: Option<Ident>,
    /// The inline rules behind `ignore(...)`.
    pub ignored: Vec<Definition>,
    /// The names that have been reported.
    pub unknown: BTreeSet<String>,
    /// The helper that calls each function of `merge` for each symbol. Two rules merge only if they name the same one.
    merges: BTreeMap<(String, String), String>,
}

/// Gives `None` after an error.
pub fn lower(options: &Options, tree: &Tree, places: &mut Places) -> Option<(GrammarSpec, Helpers)> {
    let Some(first) = tree.makers.first() else {
        places.error(&quote!(), "this module has no rules: put `#[rule(...)]` on a variant or a struct");
        return None;
    };
    let mut spec = GrammarSpec::new(places.add(&quote!()));
    (spec.algorithm, spec.expect) = (options.algorithm.clone(), options.expect.lower(places));
    spec.engine.clone_from(&options.engine);
    [spec.contextual, spec.glr] =
        [&options.contextual, &options.glr].map(|key| Some(places.add(key.as_ref()?)));
    let (tokens, current, ignored, unknown, merges) = Default::default();
    let helpers = Helpers::new(tree);
    let mut lowering = Lowering { options, tree, places, helpers, tokens, current, ignored, unknown, merges };
    options.named.iter().for_each(|token| lowering.declare_token(token));
    if lowering.places.has_errors() {
        return None;
    }
    let starts =
        if options.starts.is_empty() { std::slice::from_ref(&first.symbol) } else { &options.starts };
    starts.iter().chain(&options.inline).for_each(|name| drop(lowering.symbol_type(name)));
    spec.starts = starts.iter().map(|name| lowering.places.text(&name.to_string(), name)).collect();
    for Description { rule, words } in &options.descriptions {
        spec.descriptions.push((lowering.places.text(&rule.to_string(), rule), words.value()));
    }
    lowering.rules(&mut spec);
    lowering.fallbacks(&mut spec);
    lowering.messages(&mut spec);
    spec.reserved = options.reserved.iter().filter_map(|term| lowering.precedence(term)).collect();
    lowering.finish_tokens(&mut spec);
    // Messages list tokens in the order of a file: names, then operators, then the other literals.
    let operators: Vec<_> =
        spec.precedence.iter().flat_map(|level| &level.tokens).map(|it| &it.value).collect();
    spec.tokens.sort_by_key(|token| match &token.name.value {
        SymbolName::Named(_) => None,
        literal => Some(operators.iter().position(|it| *it == literal).unwrap_or(usize::MAX)),
    });
    lowering.signature(&mut spec);
    (!lowering.places.has_errors()).then_some((spec, lowering.helpers))
}

pub fn definition(name: Name, ty: Option<Code>, inline: bool, only: Alternative) -> Definition {
    Definition { name, label: None, params: Vec::new(), ty, inline, alternatives: vec![only] }
}

impl Lowering<'_> {
    fn rules(&mut self, spec: &mut GrammarSpec) {
        let rules =
            self.tree.makers.iter().flat_map(|maker| maker.rules.iter().map(move |rule| (maker, rule)));
        for (maker, rule) in rules.clone() {
            if let [only @ Term { kind: Kind::Regex(_), .. }] = &rule.terms[..] {
                self.suggest_token_name(only, snake_case(&maker.name.to_string()).to_uppercase());
            }
        }
        for (maker, rule) in rules {
            self.current = Some(maker.symbol.clone());
            let Some((ty, only)) = self.symbol_type(&maker.symbol).zip(self.rule(maker, rule)) else {
                continue;
            };
            let name = self.places.text(&maker.symbol.to_string(), &maker.symbol);
            let ty = self.places.text(&ty.to_string(), &maker.ty);
            spec.definitions.push(definition(
                name,
                Some(ty),
                self.options.inline.contains(&maker.symbol),
                only,
            ));
        }
        spec.definitions.append(&mut self.ignored);
        for (associativity, terms) in &self.options.levels {
            let tokens = terms.iter().filter_map(|term| self.precedence(term)).collect();
            spec.precedence.push(PrecedenceLevel { associativity: *associativity, tokens });
        }
    }

    /// A token, or a name that only carries a precedence.
    fn precedence(&mut self, term: &Term) -> Option<Spanned<SymbolName>> {
        let value = match (self.token(term), &term.kind) {
            (Some(id), _) => self.token_symbol(id),
            (None, Kind::Name(name)) => SymbolName::Named(name.to_string()),
            (None, Kind::Literal(_) | Kind::Regex(_) | Kind::Variant { .. }) => return None,
            (None, _) => {
                self.places.error(&term.written, "only a token or a name can stand here");
                return None;
            }
        };
        Some(Spanned { value, span: self.places.add(&term.written) })
    }

    fn rule(&mut self, maker: &Maker, rule: &Rule) -> Option<Alternative> {
        let fields: Vec<&Type> =
            maker.fields.iter().filter(|it| it.source == Source::Item).map(|it| &it.ty).collect();
        let Some(types) = pair(&rule.terms, &fields).filter(|_| passes_itself(maker, rule)) else {
            self.miscount(maker, rule, fields.len());
            return None;
        };
        let fits: Vec<Option<Fit>> =
            rule.terms.iter().zip(&types).map(|(term, ty)| self.fit(term, *ty)).collect();
        let fits: Vec<Fit> = fits.into_iter().collect::<Option<_>>()?;
        let action = self.action(maker, &fits, &types)?;
        Some(Alternative {
            action: Some(self.places.text(&action, &rule.written)),
            precedence: rule.precedence.as_ref().and_then(|term| self.precedence(term)),
            expect: rule.expect.lower(self.places),
            mistake: rule.mistake.as_ref().map(|message| self.message(message)),
            preference: self.preference(maker, rule)?,
            ..Alternative::new(self.places.add(&rule.written), fits.into_iter().map(|fit| fit.item).collect())
        })
    }

    fn preference(&mut self, maker: &Maker, rule: &Rule) -> Option<Preference> {
        let mut preference = Preference::default();
        if let Some(rank) = &rule.rank {
            let value: std::num::NonZeroUsize = self.places.accept(rank.base10_parse())?;
            preference.rank = Some(Spanned { value: value.get(), span: self.places.add(rank) });
        }
        if let Some(path) = &rule.merge {
            let (ty, call) =
                (self.symbol_type(&maker.symbol)?, quote_spanned!(place(path)=> #path(__first, __second)));
            let params = quote!(__first: #ty, __second: #ty);
            let known = self.merges.entry((maker.symbol.to_string(), path.to_token_stream().to_string()));
            let helper = known.or_insert_with(|| self.helpers.function(&params, &ty, &call));
            preference.merge = Some(self.places.text(helper, path));
        }
        Some(preference)
    }

    fn miscount(&mut self, Maker { name, form, .. }: &Maker, rule: &Rule, fields: usize) {
        let (span, values) =
            (self.places.add(&rule.written), rule.terms.iter().filter(|it| it.has_value()).count());
        let has = plural(fields, if matches!(form, Form::Data(..)) { "field" } else { "parameter" });
        let error = Diagnostic::error(
            span,
            format!("this rule gives {}, but `{name}` has {has} to fill", plural(values, "value")),
        );
        self.places.push(match form {
            Form::Child => Diagnostic::error(
                span,
                format!("a rule on an enum must hold one `{name}`, and no other value"),
            )
            .help("to make a variant, put the rule on it"),
            _ if values > fields => error.help("`ignore(...)` matches an item and drops its value"),
            _ if self.options.tokens.is_some() => error.help("`Token::Variant(_)` gives a token's value"),
            _ => error
                .help("a literal only matches; an optional one fills a `bool`, and `#[span]` marks a span"),
        });
    }

    /// Adds the helper that makes the rule's value, and gives the action that calls it.
    fn action(&mut self, maker: &Maker, fits: &[Fit], types: &[Option<&Type>]) -> Option<String> {
        let (mut params, mut arguments, mut filled) = (quote!(), Vec::new(), Vec::new());
        for (index, (fit, ty)) in fits.iter().zip(types).enumerate() {
            let Some((natural, ty)) = fit.natural.as_ref().zip(*ty) else { continue };
            let name = format_ident!("__item{index}");
            params.extend(quote!(#name: #natural,));
            arguments.push(format!("${}", index + 1));
            filled.push(fit.apply(&name, place(ty)));
        }
        if maker.fields.iter().any(|field| field.source == Source::Span) {
            params.extend(quote!(__span: __gaur::Span,));
            arguments.push("@$".to_owned());
        }
        let mut filled = filled.into_iter();
        let mut values = Vec::new();
        for (index, Field { ty, source }) in maker.fields.iter().enumerate() {
            let (name, at) = (format_ident!("__extra{index}"), place(ty));
            let (natural, argument) = match source {
                Source::Item => {
                    values.extend(filled.next());
                    continue;
                }
                Source::Span => {
                    values.push(quote_spanned!(at=> ::core::convert::From::from(__span)));
                    continue;
                }
                Source::Parameter(own) => self.parameter(own)?,
                Source::Recovery if self.has_error_rules() => {
                    (quote!(&mut __gaur::Recovery), "recovery".to_owned())
                }
                Source::Recovery => {
                    self.places.error(ty, "`#[recovery]` needs a rule with `error` in the module");
                    return None;
                }
            };
            params.extend(quote!(#name: #natural,));
            arguments.push(argument);
            values.push(respan(quote!(#name), at));
        }
        let (name, ty, arguments) = (&maker.name, self.symbol_type(&maker.symbol)?, arguments.join(", "));
        let (at, fallible) = (place(&maker.ty), matches!(maker.form, Form::Function { fallible: true }));
        let body = match &maker.form {
            Form::Child => return Some(format!("{{ {arguments} }}")),
            Form::Data(path, members) => quote!(#path { #(#members: #values),* }),
            Form::Function { .. } if fallible => quote_spanned!(at=> __rt::Ok(#name(#(#values),*)?)),
            Form::Function { .. } => quote_spanned!(at=> #name(#(#values),*)),
        };
        let error =
            self.options.error.as_ref().map_or(quote!(__gaur::ActionError), |ty| self.helpers.alias(ty));
        let (output, check) = if fallible { (quote!(__rt::Result<#ty, #error>), "?") } else { (ty, "") };
        Some(format!("{{ {}({arguments}){check} }}", self.helpers.function(&params, &output, &body)))
    }

    fn has_error_rules(&self) -> bool {
        self.tree
            .makers
            .iter()
            .flat_map(|maker| &maker.rules)
            .flat_map(|rule| &rule.terms)
            .any(Term::holds_error)
    }

    /// The type of a parameter as an action gets it, and its name.
    fn parameter(&mut self, name: &Ident) -> Option<(TokenStream, String)> {
        let Some(declared) = self.options.params.iter().find(|param| param.name == *name) else {
            self.places.error(
                name,
                format!("there is no parameter `{name}`: declare it with `param({name}: Type)`"),
            );
            return None;
        };
        Some((self.helpers.lent_type(&declared.ty), name.to_string()))
    }

    fn fallbacks(&mut self, spec: &mut GrammarSpec) {
        for SoftKeywords { target, tokens } in &self.options.fallbacks {
            let tokens = tokens.iter().filter_map(|term| self.precedence(term)).collect();
            spec.fallbacks.extend(self.precedence(target).map(|target| Fallback { target, tokens }));
        }
    }

    fn messages(&mut self, spec: &mut GrammarSpec) {
        spec.avoided = self.options.avoided.iter().filter_map(|term| self.precedence(term)).collect();
        for Example { message, tokens } in &self.options.examples {
            let tokens: Option<Vec<_>> = tokens.iter().map(|term| self.precedence(term)).collect();
            spec.examples
                .extend(tokens.map(|tokens| WrongExample { message: self.message(message), tokens }));
        }
    }

    fn message(&mut self, message: &syn::LitStr) -> Name {
        if message.value().is_empty() {
            self.places.error(message, "a message must not be empty");
        }
        Name { value: message.value(), span: self.places.add(message) }
    }

    fn signature(&mut self, spec: &mut GrammarSpec) {
        spec.error_type =
            self.options.error.as_ref().map(|ty| self.places.text(&self.helpers.alias(ty).to_string(), ty));
        for Parameter { name, ty } in &self.options.params {
            let ty = self.places.text(&self.helpers.parameter_type(ty).to_string(), ty);
            spec.params.push(Param { name: self.places.text(&name.to_string(), name), ty });
        }
        let mut code = |tokens: &TokenStream| {
            (!tokens.is_empty()).then(|| self.places.text(&tokens.to_string(), tokens))
        };
        (spec.generics, spec.where_clause) = (code(&self.helpers.declarations()), code(&self.helpers.bounds));
        if let Some(written) = &self.options.tokens {
            // Elision in a function's type gives the lexer `'input` if it has a lifetime, which a macro cannot see.
            let lexer = self.lexer_path(true);
            self.helpers.items.push(
                quote!(type __Lexer<'input> = <fn(&'input ()) -> #lexer as __parser::__Returns>::Type;),
            );
            self.helpers.imports.insert("__Lexer".to_owned(), place(written));
            spec.token_type = Some(self.places.text("__Lexer<'input>", written));
            spec.token_lexer = match &self.options.input {
                Some(input) if input == "tokens" => None,
                Some(input) if input == "bytes" => Some(Encoding::Bytes),
                _ => Some(Encoding::Utf8),
            };
        }
    }

    /// The path of the derived lexer from inside the module. A bare name may also be one beside it.
    pub fn lexer_path(&self, with_arguments: bool) -> TokenStream {
        let Some(mut path) = self.options.tokens.clone() else { return quote!() };
        for segment in &mut path.segments {
            let has_types = matches!(&segment.arguments, PathArguments::AngleBracketed(list)
                if list.args.iter().any(|it| !matches!(it, syn::GenericArgument::Lifetime(_))));
            if !(with_arguments && has_types) {
                segment.arguments = PathArguments::None;
            }
        }
        let is_beside = path.segments.len() == 1
            && self.tree.globbed.is_none()
            && !self.tree.names.contains(&path.segments[0].ident.to_string());
        if is_beside { quote_spanned!(place(&path)=> super::#path) } else { path.into_token_stream() }
    }
}

/// Whether a rule on an enum holds that enum. Any other rule does.
fn passes_itself(maker: &Maker, rule: &Rule) -> bool {
    let is_own =
        |term: &Term| matches!(&term.kind, Kind::Name(name) if *name == maker.symbol || name == "Self");
    !matches!(maker.form, Form::Child) || rule.terms.iter().any(is_own)
}
