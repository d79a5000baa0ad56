//! A parser's public functions: from text, from an iterator of tokens, and by pushing tokens.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::arrays::number;
use super::parser::ParserGlue;
use super::types::{ident, text_type};
use super::{Context, Module, engines, reduce, tree};
use crate::grammar::Symbol;
use crate::program::{Entry, Namer};
use crate::rust;
use crate::spec::Code;

/// One start symbol under one name.
pub struct Start {
    pub index: Literal,
    pub ty: TokenStream,
    /// Takes the value off the stacks of the local `machine`.
    pub result: TokenStream,
    /// As the grammar has it, for docs.
    pub symbol: String,
    /// Whether its functions are named after it.
    is_named: bool,
}

impl Start {
    pub fn name(&self, namer: &mut Namer, entry: Entry) -> Ident {
        ident(&namer.fresh(&entry.name(self.is_named.then_some(&self.symbol))))
    }
}

pub fn write(context: &Context<'_>, glue: &ParserGlue<'_>, module: &mut Module) {
    let grammar = glue.grammar;
    // The first start symbol has the plain names, and with several each has names of its own.
    let named = (0..grammar.starts.len()).filter(|_| grammar.starts.len() > 1).map(|index| (index, true));
    let (mut namer, mut starts) = (Namer::default(), Vec::new());
    for (index, is_named) in [(0, false)].into_iter().chain(named) {
        let symbol = Symbol::Nonterminal(grammar.starts[index]);
        let stack = glue.plan.storage.slot(symbol).stack.map(reduce::stack);
        let start = Start {
            index: number(index),
            ty: context.types.rust(grammar.symbol_type(symbol)),
            result: stack.map_or(quote!(()), |stack| quote!(__rt::pop(&mut machine.#stack))),
            symbol: grammar.symbol_name(symbol),
            is_named,
        };
        if context.analysis.lexer.is_some() {
            from_text(context, glue, &start, &mut namer, module);
        }
        let names = from_tokens(glue, &start, &mut namer, module);
        through_derived_lexer(glue, &start, &names, &mut namer, module);
        starts.push(start);
    }
    // These go last, so that a start symbol named `tree` keeps `parse_tree`.
    starts.iter().for_each(|start| tree::write_entry(context, glue, start, &mut namer, module));
    tree::write_with_values(context, glue, &starts, &mut namer, module);
    tree::write_kinds(context, glue, module);
    push_parser(glue, module);
    context.analysis.lexer.iter().for_each(|_| engines::for_text(context, glue, module));
    engines::for_tokens(context, glue, module);
}

fn from_text(
    context: &Context<'_>,
    glue: &ParserGlue<'_>,
    start: &Start,
    namer: &mut Namer,
    module: &mut Module,
) {
    let (signature, error, text) = (&glue.with_lexer, &glue.error, &context.types.text);
    let (generics, params, bounds) = (signature.declarations(), signature.params(), signature.where_clause());
    let (input, machine) =
        (signature.local("input"), glue.new_machine(&signature.values_beyond(&glue.signature)));
    let (name, Start { index, ty, result, symbol, .. }) = (start.name(namer, Entry::Text), start);
    let doc = format!(" Parses all of the input as `{symbol}`, and stops at the first error.");
    module.push(quote! {
        #[doc = #doc]
        pub fn #name<#generics>(#input: &'input #text, #params) -> __rt::Result<#ty, __gaur::Error<#error>> #bounds {
            let (input, mut machine) = (#input, #machine);
            __parse_text(#index, input, &mut machine)?;
            __rt::Ok(#result)
        }
    });
    let (name, doc) = (
        start.name(namer, Entry::TextRecovering),
        format!(" Parses the input as `{symbol}`, and goes on after errors."),
    );
    module.push(quote! {
        #[doc = #doc]
        #[inline]
        pub fn #name<#generics>(#input: &'input #text, #params) -> __gaur::Recovered<#ty, #error> #bounds {
            __rt::map_value(__recover_text(#index, #input, #machine), |mut machine| #result)
        }
    });
}

/// If the tokens are a derived lexer's, the type of its text and its function `lex`.
pub fn derived_lexer(glue: &ParserGlue<'_>) -> Option<(TokenStream, TokenStream)> {
    let token = &glue.token;
    glue.spec.token_lexer.map(|encoding| (text_type(encoding), quote!(<#token>::lex)))
}

/// `plain` and `recovering` are the functions that take tokens.
fn through_derived_lexer(
    glue: &ParserGlue<'_>,
    start: &Start,
    [plain, recovering]: &[Ident; 2],
    namer: &mut Namer,
    module: &mut Module,
) {
    let Some((text, lex)) = derived_lexer(glue) else { return };
    let (signature, error, Start { ty, symbol, .. }) = (&glue.signature, &glue.error, start);
    let (generics, params, bounds) = (signature.declarations(), signature.params(), signature.where_clause());
    let (input, turbofish, values) = (signature.local("input"), signature.turbofish(), signature.values());
    let (name, doc) = (
        start.name(namer, Entry::Text),
        format!(" Parses all of the input as `{symbol}`, and stops at the first error."),
    );
    module.push(quote! {
        #[doc = #doc]
        pub fn #name<#generics>(#input: &'input #text, #params) -> __rt::Result<#ty, __gaur::Error<#error>> #bounds {
            #plain #turbofish(#lex(#input), #values)
        }
    });
    let (name, doc) = (
        start.name(namer, Entry::TextRecovering),
        format!(" Parses the input as `{symbol}`, and goes on after errors."),
    );
    module.push(quote! {
        #[doc = #doc]
        #[inline]
        pub fn #name<#generics>(#input: &'input #text, #params) -> __gaur::Recovered<#ty, #error> #bounds {
            #recovering #turbofish(#lex(#input), #values)
        }
    });
}

/// The parameter that takes a parser's tokens, and what makes it the local `tokens`.
pub struct Items {
    pub ty: TokenStream,
    pub open: TokenStream,
    /// Whether a lexer's own errors are then set aside, in the local `aside`.
    is_typed: bool,
}

impl Items {
    pub fn new(glue: &ParserGlue<'_>) -> Self {
        let (token, error) = (&glue.token, &glue.error);
        let can_exist = |ty: &Code| {
            rust::path_of(&ty.value).is_none_or(|(path, _)| path.rsplit(':').next() != Some("Infallible"))
        };
        if !glue.spec.error_type.as_ref().is_some_and(can_exist) {
            let open = quote!(let tokens = ::core::iter::IntoIterator::into_iter(tokens););
            return Self {
                ty: quote!(impl ::core::iter::IntoIterator<Item: __gaur::TokenItem<#token>>),
                open,
                is_typed: false,
            };
        }
        let item = quote!(__gaur::LexerItem<#token, Error: __rt::Lift<#error, impl ::core::marker::Sized>>);
        let open = quote! {
            let mut aside = <__rt::SetAside<#error> as ::core::default::Default>::default();
            let tokens = aside.filter::<#token, _, _>(tokens);
        };
        Self { ty: quote!(impl ::core::iter::IntoIterator<Item: #item>), open, is_typed: true }
    }
}

/// Gives the names of the function that stops at an error, and of the one that goes on.
fn from_tokens(glue: &ParserGlue<'_>, start: &Start, namer: &mut Namer, module: &mut Module) -> [Ident; 2] {
    let (signature, error) = (&glue.signature, &glue.error);
    let (generics, params, bounds) = (signature.declarations(), signature.params(), signature.where_clause());
    let (tokens, machine, names) =
        (signature.local("tokens"), glue.new_machine(&quote!(())), signature.names());
    let (plain, Start { index, ty, result, symbol, .. }) = (start.name(namer, Entry::Tokens), start);
    let Items { ty: items, open, is_typed } = Items::new(glue);
    let restore = is_typed.then(|| quote!(.map_err(|error| aside.restore(error))));
    let restore_all = is_typed.then(|| quote!(aside.restore_all(&mut recovered.errors);));
    let doc = format!(" Parses all of the tokens as `{symbol}`, and stops at the first error.");
    module.push(quote! {
        #[doc = #doc]
        pub fn #plain<#generics>(
            #tokens: #items, #params
        ) -> __rt::Result<#ty, __gaur::Error<#error>> #bounds {
            let (tokens, mut machine) = (#tokens, #machine);
            #open
            __parse_tokens(#index, tokens, &mut machine) #restore?;
            __rt::Ok(#result)
        }
    });
    let (recovering, doc) = (
        start.name(namer, Entry::TokensRecovering),
        format!(" Parses the tokens as `{symbol}`, and goes on after errors."),
    );
    module.push(quote! {
        #[doc = #doc]
        pub fn #recovering<#generics>(
            #tokens: #items, #params
        ) -> __gaur::Recovered<#ty, #error> #bounds {
            let (tokens, machine) = (#tokens, #machine);
            #open
            let mut recovered = __rt::map_value(__recover_tokens(#index, tokens, machine), |mut machine| #result);
            #restore_all
            recovered
        }
    });
    let (name, doc) = (
        start.name(namer, Entry::Push),
        format!(" A parser of `{symbol}` that is given its tokens one at a time."),
    );
    module.push(quote! {
        #[doc = #doc]
        pub fn #name<#generics>(#params) -> PushParser<#names #ty> #bounds {
            PushParser { pusher: __rt::Pusher::new(__PARSE, #index, #machine), result: |mut machine| #result }
        }
    });
    [plain, recovering]
}

fn push_parser(glue: &ParserGlue<'_>, module: &mut Module) {
    let (signature, error, token) = (&glue.signature, &glue.error, &glue.token);
    let (generics, names, bounds) = (signature.declarations(), signature.names(), signature.where_clause());
    let splits = glue.splits().then(|| quote!(__rt::PushSplits<#token>));
    module.push(quote! {
        /// A parser that is given its tokens one at a time. Actions run as early as they can.
        pub struct PushParser<#generics __Output> #bounds {
            pusher: __rt::Pusher<__Machine<#names ()>, #splits>,
            result: fn(__Machine<#names ()>) -> __Output,
        }
    });
    module.push(quote! {
        impl<#generics __Output> PushParser<#names __Output> #bounds {
            /// Takes the next token. One that the grammar refuses changes nothing, so another may be tried.
            /// After an action fails, every call does.
            pub fn push(&mut self, token: #token, span: __gaur::Span) -> __rt::Result<(), __gaur::Error<#error>> {
                self.pusher.push(token, span)
            }

            /// Exactly the tokens that can come next.
            pub fn expected(&self) -> __rt::Vec<__gaur::TokenName> {
                self.pusher.expected()
            }

            /// Ends the input, and gives the value.
            pub fn finish(self) -> __rt::Result<__Output, __gaur::Error<#error>> {
                self.pusher.finish::<#token, _>().map(self.result)
            }
        }
    });
}
