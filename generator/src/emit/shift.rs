//! The code of each shift: what is kept of a token, from the lexer's text or from the user's own token.

use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::quote;

use super::arms::Arms;
use super::arrays::number;
use super::lexer::typed_value;
use super::parser::ParserPlan;
use super::token::{Payload, Variant};
use super::types::{is_punct, tokens};
use super::{Context, Module, reduce};
use crate::grammar::{Symbol, TokenId};
use crate::spec::{Code, Encoding, GrammarSpec, SymbolName};
use crate::util::Id;

/// Stacks what is kept of a token, from the locals `span` and `value`.
fn keep(plan: &ParserPlan<'_>, token: TokenId) -> TokenStream {
    let slot = plan.storage.slot(Symbol::Token(token));
    let value = slot.stack.map(reduce::stack).map(|stack| quote!(__rt::push(&mut self.#stack, value);));
    let span = slot.spanned.then(|| quote!(self.__spans.push(span);));
    quote!(#value #span)
}

fn track_end(plan: &ParserPlan<'_>) -> Option<TokenStream> {
    plan.storage.tracks_end.then(|| quote!(self.__end = span.end;))
}

pub fn write_for_text(
    context: &Context<'_>,
    plan: &ParserPlan<'_>,
    value_type: &TokenStream,
    module: &mut Module,
) {
    let mut arms = Arms::default();
    for id in plan.grammar.tokens.ids() {
        let value = match context.tokens.find(id) {
            Some(variant) if matches!(variant.payload, Payload::Value(_)) => {
                let value = typed_value(context, variant);
                quote! {
                    let (text, value) = (__rt::slice(input, span), value.take());
                    let value = #value.map_err(|error| __rt::token_failed(error, span))?;
                }
            }
            _ if plan.storage.slot(Symbol::Token(id)).stack.is_some() => {
                quote!(let value = __rt::slice(input, span);)
            }
            _ => quote!(),
        };
        let keep = keep(plan, id);
        arms.add(id.index(), quote!(#value #keep));
    }
    let (arms, text, end) = (arms.finish(), &context.types.text, track_end(plan));
    module.push(plan.implement(&quote!(__rt::ShiftText<'input, #text, #value_type> for), &quote! {
        #[inline(always)]
        fn shift_text(
            &mut self, token: u16, span: __gaur::Span, input: &'input #text, value: &mut __rt::Option<#value_type>,
        ) -> __rt::Result<(), __gaur::Error> {
            #end
            match token { #arms }
            __rt::Ok(())
        }
    }));
}

pub fn write_for_tokens(
    context: &Context<'_>,
    plan: &ParserPlan<'_>,
    spec: &GrammarSpec,
    module: &mut Module,
) {
    let given = |id: TokenId| {
        let found =
            spec.token_matches.iter().find(|given| plan.grammar.tokens.find(&given.token.value) == Some(id));
        found.map(|given| &given.pattern)
    };
    let mut variants: Vec<&Variant> = context.tokens.variants.iter().collect();
    // `Word("if")` must be tried before `Word($$)`.
    variants.sort_by_key(|variant| given(variant.id).is_none_or(|pattern| pattern.value.contains("$$")));
    let (mut kinds, mut shifts) = (quote!(), quote!());
    for variant in variants {
        let (id, pattern) = (number(variant.id.index()), given(variant.id));
        let is_stored = plan.storage.slot(Symbol::Token(variant.id)).stack.is_some();
        let spelling =
            spelling(context, variant).filter(|_| !pattern.is_some_and(|it| it.value.contains("$$")));
        let binding = if is_stored && spelling.is_none() { "value" } else { "_" };
        let [test, take] = ["_", binding].map(|binding| token_pattern(spec, variant, pattern, binding));
        let (value, keep) =
            (spelling.filter(|_| is_stored).map(|text| quote!(let value = #text;)), keep(plan, variant.id));
        kinds.extend(quote!(#test => __rt::Some(#id),));
        if !keep.is_empty() || pattern.is_some() {
            shifts.extend(quote!(__rt::Some(#take) => { #value #keep }));
        }
    }
    let kind = match spec.token_type {
        Some(_) => quote!(match *token { #kinds _ => __rt::None }),
        None => quote!(__rt::Some(token.kind() as u16)),
    };
    let (token, end, keep_end) = (&plan.token, track_end(plan), keep(plan, TokenId::END));
    module.push(plan.implement(
        &quote!(__rt::ShiftToken<#token> for),
        &quote! {
            #[inline]
            fn kind(token: &#token) -> __rt::Option<u16> {
                #kind
            }

            #[inline]
            fn shift_token(&mut self, token: __rt::Option<#token>, span: __gaur::Span) {
                #end
                match token { #shifts __rt::None => { #keep_end } _ => {} }
            }
        },
    ));
}

/// The text of a token that carries none, because it is always the same.
fn spelling(context: &Context<'_>, variant: &Variant) -> Option<TokenStream> {
    let (Payload::Nothing, SymbolName::Literal(text)) =
        (&variant.payload, &context.analysis.tokens[variant.id].name)
    else {
        return None;
    };
    let bytes = Literal::byte_string(text.as_bytes());
    Some(if context.types.encoding == Encoding::Utf8 { quote!(#text) } else { quote!(&#bytes[..]) })
}

/// The pattern that the grammar gives, or else the variant of the token's name, with `binding` for its value.
fn token_pattern(spec: &GrammarSpec, variant: &Variant, given: Option<&Code>, binding: &str) -> TokenStream {
    if let Some(pattern) = given {
        return tokens(&Code { value: pattern.value.replace("$$", binding), span: pattern.span });
    }
    let without_arguments =
        |ty: &Code| tokens(ty).into_iter().take_while(|tree: &TokenTree| !is_punct(tree, '<')).collect();
    let (path, name) = (spec.token_type.as_ref().map_or(quote!(Token), without_arguments), &variant.name);
    if binding == "_" { quote!(#path::#name { .. }) } else { quote!(#path::#name(value)) }
}
