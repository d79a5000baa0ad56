//! A lexer's Rust actions as functions.
//!
//! Each token and start condition that an action names becomes an item inside its function. So the action's text
//! stays as written, unless one name has two meanings in it.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::arrays::number;
use super::lexer::LexerPlan;
use super::names::is_identifier;
use super::token::Payload;
use super::{Context, Fragment};
use crate::grammar::TokenId;
use crate::lexer::{Mention, MentionKind, RustAction};
use crate::read::code::rust_pieces;
use crate::spec::Code;
use crate::util::Id;

pub fn name(index: usize) -> Ident {
    format_ident!("__lex_action_{index}")
}

pub fn fragment(context: &Context<'_>, plan: &LexerPlan, index: usize, action: &RustAction) -> Fragment {
    let (code, named) = rewrite(&action.code, &action.mentions);
    let items = named.iter().map(|(name, kind)| item(context, plan, name, kind));
    let signature = plan.signature.clone().with_input();
    let (name, generics, bounds) =
        (name(index), signature.function_generics(&quote!()), signature.where_clause());
    let (params, text, value) = (signature.lend_to(&action.code).0, &context.types.text, &plan.value);
    let lints = &context.lints;
    Fragment {
        head: quote! {
            #lints #[inline]
            fn #name #generics(#[allow(unused)] lex: &mut __gaur::Lex<'_, 'input, #text, #value>, #params) -> __gaur::Step<#value> #bounds
        },
        before: quote!(#(#[allow(warnings, unused, nonstandard_style, clippy::all, clippy::pedantic)] #items)*),
        after: quote!(
            #[allow(unreachable_code)]
            __rt::step(0, __rt::None)
        ),
        output: quote!(),
        code,
    }
}

/// The code with a Rust name for each mention, and what each of those names means. A name takes the room of what it
/// replaces, so that columns stay true; `return` with no token becomes a macro of six characters.
pub fn rewrite(code: &Code, mentions: &[Mention<TokenId>]) -> (Code, Vec<(Ident, MentionKind<TokenId>)>) {
    let pieces = rust_pieces(&code.value);
    let mut named: Vec<(Ident, MentionKind<TokenId>)> = Vec::new();
    let (mut text, mut done) = (String::new(), 0);
    for mention in mentions {
        let word = &code.value[mention.range.clone()];
        let same = |other: &&Mention<TokenId>| {
            other.kind == mention.kind && code.value[other.range.clone()] == *word
        };
        let is_plain = is_identifier(word)
            && pieces.iter().filter(|piece| piece.text == word).count()
                == mentions.iter().filter(same).count();
        let is_free = |name: &String| {
            pieces.iter().all(|piece| piece.text != name) && named.iter().all(|(known, _)| known != name)
        };
        let name = match mention.kind {
            MentionKind::Skip => "__s".to_owned(),
            _ if is_plain => word.to_owned(),
            _ => (named.len()..).map(|count| format!("Q{count}")).find(is_free).unwrap_or_default(),
        };
        let written = if mention.kind == MentionKind::Skip { format!("{name}!()") } else { name.clone() };
        text += &code.value[done..mention.range.start];
        text += &format!("{written:width$}", width = word.chars().count());
        let name = format_ident!("{name}");
        done = mention.range.end;
        if named.iter().all(|(known, _)| *known != name) {
            named.push((name, mention.kind.clone()));
        }
    }
    (Code { value: text + &code.value[done..], span: code.span }, named)
}

pub fn condition_item(name: &Ident, index: usize) -> TokenStream {
    let index = number(index);
    quote!(const #name: __gaur::Condition = __rt::condition(#index);)
}

fn item(context: &Context<'_>, plan: &LexerPlan, name: &Ident, kind: &MentionKind<TokenId>) -> TokenStream {
    let (token, with_value) = match *kind {
        MentionKind::Condition(condition) => return condition_item(name, condition.index()),
        MentionKind::Skip => return quote!(macro_rules! #name { () => { return __rt::step(0, __rt::None) } }),
        MentionKind::Token { token, with_value } => (token, with_value),
    };
    let (id, value, lasting) = (number(token.index()), &plan.value, &plan.lasting_value);
    match context.tokens.find(token).map(|variant| (&variant.name, &variant.payload)) {
        Some((variant, Payload::Value(ty))) if with_value => quote! {
            fn #name<'input>(value: #ty) -> __gaur::Step<#value> { __rt::step(#id, __rt::Some(__Value::#variant(value))) }
        },
        _ => quote!(const #name: __gaur::Step<#lasting> = __rt::step(#id, __rt::None);),
    }
}
