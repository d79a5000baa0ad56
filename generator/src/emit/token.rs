//! The `Token` and `TokenKind` enums.

use std::collections::BTreeMap;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::arrays::number;
use super::names::{Namer, variant};
use super::types::{Types, names};
use super::{Context, Module};
use crate::compile::Analysis;
use crate::grammar::{TokenId, Type};
use crate::spec::SymbolName;
use crate::util::{Id, IdVec};

/// What a token's variant holds.
#[derive(Clone, Debug)]
pub enum Payload {
    Nothing,
    /// Its text, borrowed or owned.
    Text,
    Value(TokenStream),
}

#[derive(Debug)]
pub struct Variant {
    pub id: TokenId,
    pub name: Ident,
    pub payload: Payload,
    /// Whether some action of the lexer gives its value, and whether some rule leaves that to its text.
    pub given: bool,
    pub from_text: bool,
}

#[derive(Debug)]
pub struct TokenPlan {
    /// In the order of their ids, without names that only carry a precedence.
    pub variants: Vec<Variant>,
}

impl TokenPlan {
    pub fn new(analysis: &Analysis, types: &Types) -> Self {
        let tokens = &analysis.tokens;
        // Whether each token is yielded without a value, and with one.
        let mut yields: IdVec<TokenId, [bool; 2]> = vec![[false; 2]; tokens.len()].into();
        for lexer in analysis.lexer.iter().map(|lexer| &lexer.lexer) {
            let all = lexer.links.ids().flat_map(|rule| lexer.yields(rule));
            all.for_each(|(token, with_value)| yields[token][usize::from(with_value)] = true);
        }
        let used = analysis.parser.as_ref().map(|parser| parser.grammar.used_tokens());
        let mut real: Vec<_> = tokens.lexical().collect();
        real.retain(|&(id, token)| {
            token.precedence.is_none()
                || yields[id] != [false; 2]
                || used.as_ref().is_none_or(|used| used[id])
        });
        // Written names go first, so that a literal gives way to them.
        real.sort_by_key(|(_, token)| !matches!(token.name, SymbolName::Named(_)));
        let picks = analysis.lexer.as_ref().is_some_and(|lexer| lexer.lexer.picks_tokens_at_run_time());
        let mut namer = Namer::default();
        let plan = |(id, token): (TokenId, &crate::grammar::Token)| {
            let [bare, given] = yields[id];
            let bare = bare || (!given && picks);
            let payload = match &token.ty {
                Type::Text if !given && matches!(token.name, SymbolName::Named(_)) => Payload::Text,
                Type::Text | Type::Unit if !given => Payload::Nothing,
                ty => Payload::Value(types.rust(ty)),
            };
            Variant { id, name: namer.fresh(&variant(&token.name)), payload, given, from_text: bare }
        };
        let mut variants: Vec<Variant> = real.into_iter().map(plan).collect();
        variants.sort_by_key(|variant| variant.id);
        Self { variants }
    }

    pub fn find(&self, id: TokenId) -> Option<&Variant> {
        self.variants.binary_search_by_key(&id, |variant| variant.id).ok().map(|index| &self.variants[index])
    }

    pub fn holds_text(&self) -> bool {
        self.variants.iter().any(|variant| matches!(variant.payload, Payload::Text))
    }

    /// Whether the value of one of the `chosen` variants borrows the input.
    pub fn borrows(&self, chosen: fn(&Variant) -> bool) -> bool {
        let borrows =
            |variant: &Variant| matches!(&variant.payload, Payload::Value(ty) if names(ty, "input"));
        self.variants.iter().any(|variant| chosen(variant) && borrows(variant))
    }

    /// The arguments of `Token`, with `text` for the type of its text.
    pub fn arguments(&self, text: &TokenStream) -> TokenStream {
        let lifetime = self.borrows(|_| true).then(|| quote!('input,));
        let text = self.holds_text().then_some(text);
        quote!(<#lifetime #text>)
    }
}

pub fn write(context: &Context<'_>, module: &mut Module) {
    let (plan, tokens) = (&context.tokens, &context.analysis.tokens);
    let names: Vec<&Ident> = plan.variants.iter().map(|variant| &variant.name).collect();
    let docs: Vec<String> = plan
        .variants
        .iter()
        .map(|variant| format!(" `` {} ``", tokens[variant.id].name).replace("```", "` ` `"))
        .collect();
    let ids: Vec<_> = plan.variants.iter().map(|variant| number(variant.id.index())).collect();
    // With the tables' own numbers as tags, going from one to the other takes no code.
    let repr = (!ids.is_empty()).then(|| quote!(#[repr(u16)]));
    let lines: Vec<String> = tokens
        .iter()
        .map(|token| format!("({:?}, {:?})", token.name.to_string(), token.description()))
        .collect();
    module.lines("TOKENS", "(&str, &str)", &lines);
    module.push(quote! {
        /// A token without its value.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #repr
        pub enum TokenKind { #(#[doc = #docs] #names = #ids,)* }
    });
    module.push(quote! {
        impl TokenKind {
            /// The name in the specification: `NUM`, `'+'` or `"while"`.
            pub fn name(self) -> &'static str {
                __TOKENS[self as usize].0
            }
        }
    });
    if context.analysis.parser.as_ref().is_some_and(|parser| parser.spec.token_type.is_some()) {
        return;
    }
    let fields = plan.variants.iter().map(|variant| match &variant.payload {
        Payload::Nothing => quote!(),
        Payload::Text => quote!((__Text)),
        Payload::Value(ty) => quote!((#ty)),
    });
    let generics = plan.arguments(&quote!(__Text));
    module.push(quote! {
        /// A token. One without a type holds its text: borrowed from `lex`, and owned from a stream.
        #repr
        pub enum Token #generics { #(#[doc = #docs] #names #fields = #ids,)* }
    });
    module.push(quote! {
        impl #generics Token #generics {
            /// Which token this is.
            #[inline]
            pub fn kind(&self) -> TokenKind {
                match *self { #(Self::#names { .. } => TokenKind::#names,)* }
            }
        }
    });
    write_traits(plan, &generics, module);
}

/// What `derive` would give, but each only if the user's types have it. `for<'b>` defers that question to each use.
fn write_traits(plan: &TokenPlan, generics: &TokenStream, module: &mut Module) {
    let mut by_type: BTreeMap<String, (TokenStream, Vec<&Ident>)> = BTreeMap::new();
    let (mut plain, mut holding) = (Vec::new(), Vec::new());
    for Variant { name, payload, .. } in &plan.variants {
        let ty = match payload {
            Payload::Nothing => {
                plain.push(name);
                continue;
            }
            Payload::Text => quote!(__Text),
            Payload::Value(ty) => ty.clone(),
        };
        holding.push(name);
        by_type.entry(ty.to_string()).or_insert((ty, Vec::new())).1.push(name);
    }
    let types: Vec<&TokenStream> = by_type.values().map(|(ty, _)| ty).collect();
    let patterns = |value: TokenStream| -> Vec<TokenStream> {
        by_type.values().map(|(_, names)| quote!(#(Self::#names(#value))|*)).collect()
    };
    let (left, right) = (patterns(quote!(a)), patterns(quote!(b)));
    let mut implement = |name: TokenStream, body: TokenStream| {
        module.push(
            quote!(impl #generics #name for Token #generics where #(for<'b> #types: #name,)* { #body }),
        );
    };
    implement(
        quote!(::core::fmt::Debug),
        quote! {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Debug::fmt(&self.kind(), f)?;
                match self { #(#left => ::core::write!(f, "({a:?})", a = a),)* _ => __rt::Ok(()) }
            }
        },
    );
    implement(
        quote!(::core::clone::Clone),
        quote! {
            fn clone(&self) -> Self {
                match *self {
                    #(Self::#plain => Self::#plain,)*
                    #(Self::#holding(ref a) => Self::#holding(::core::clone::Clone::clone(a)),)*
                }
            }
        },
    );
    // Matching on the pair would make rustc expand every variant with every other.
    implement(
        quote!(::core::cmp::PartialEq),
        quote! {
            fn eq(&self, other: &Self) -> bool {
                self.kind() == other.kind() && match self { #(#left => match other { #right => *a == *b, _ => false },)* _ => true }
            }
        },
    );
    implement(quote!(::core::marker::Copy), quote!());
}
