//! A parser's public functions: from text, from an iterator of tokens, and by pushing tokens.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::arrays::number;
use super::names::Namer;
use super::parser::ParserPlan;
use super::{Context, Module, reduce, tree};
use crate::grammar::Symbol;

/// One start symbol under one name.
pub struct Start {
    pub index: Literal,
    pub ty: TokenStream,
    /// Takes the value off the stacks of the local `machine`.
    pub result: TokenStream,
    /// As the grammar has it, for docs.
    pub symbol: String,
    /// What its functions have in their names: nothing, or `_` and the symbol.
    infix: String,
}

impl Start {
    /// `parse_tokens` or `parse_expr_tokens`, from `parse` and `_tokens`.
    pub fn name(&self, namer: &mut Namer, verb: &str, suffix: &str) -> Ident {
        namer.fresh(&format!("{verb}{}{suffix}", self.infix))
    }
}

pub fn write(context: &Context<'_>, plan: &ParserPlan<'_>, module: &mut Module) {
    let grammar = plan.grammar;
    // The first start symbol has the plain names, and with several each has names of its own.
    let named = grammar.starts.iter().enumerate().filter(|_| grammar.starts.len() > 1);
    let infixes = named.map(|(index, &start)| (index, format!("_{}", grammar.nonterminals[start].name)));
    let (mut namer, mut starts) = (Namer::default(), Vec::new());
    for (index, infix) in [(0, String::new())].into_iter().chain(infixes) {
        let symbol = Symbol::Nonterminal(grammar.starts[index]);
        let stack = plan.storage.slot(symbol).stack.map(reduce::stack);
        let start = Start {
            index: number(index),
            ty: context.types.rust(grammar.symbol_type(symbol)),
            result: stack.map_or(quote!(()), |stack| quote!(__rt::pop(&mut machine.#stack))),
            symbol: grammar.symbol_name(symbol),
            infix,
        };
        if context.analysis.lexer.is_some() {
            from_text(context, plan, &start, &mut namer, module);
        }
        from_tokens(plan, &start, &mut namer, module);
        starts.push(start);
    }
    // These go last, so that a start symbol named `tree` keeps `parse_tree`.
    starts.iter().for_each(|start| tree::write_entry(context, plan, start, &mut namer, module));
    tree::write_kinds(context, grammar, module);
    push_parser(plan, module);
}

/// Which state takes `error` depends on every reduction. A repair needs none that does nothing.
fn tables_to_recover(plan: &ParserPlan<'_>) -> TokenStream {
    if plan.grammar.has_error_rules() { quote!(__PARSE_IN_FULL) } else { quote!(__PARSE) }
}

fn from_text(
    context: &Context<'_>,
    plan: &ParserPlan<'_>,
    start: &Start,
    namer: &mut Namer,
    module: &mut Module,
) {
    let (signature, error, text) = (&plan.with_lexer, &plan.error, &context.types.text);
    let (generics, params, bounds) = (signature.declarations(), signature.params(), signature.where_clause());
    let (input, machine) =
        (signature.local("input"), plan.new_machine(&signature.values_beyond(&plan.signature)));
    let (name, Start { index, ty, result, symbol, .. }) = (start.name(namer, "parse", ""), start);
    let doc = format!(" Parses all of the input as `{symbol}`, and stops at the first error.");
    module.push(quote! {
        #[doc = #doc]
        pub fn #name<#generics>(#input: &'input #text, #params) -> __rt::Result<#ty, __gaur::Error<#error>> #bounds {
            let (input, mut machine) = (#input, #machine);
            __rt::parse_text(__SCAN, __PARSE, #index, input, &mut machine)?;
            __rt::Ok(#result)
        }
    });
    let tables = tables_to_recover(plan);
    let (name, doc) = (
        start.name(namer, "parse", "_recovering"),
        format!(" Parses the input as `{symbol}`, and goes on after errors."),
    );
    module.push(quote! {
        #[doc = #doc]
        #[inline]
        pub fn #name<#generics>(#input: &'input #text, #params) -> __gaur::Recovered<#ty, #error> #bounds {
            __rt::parse_recovering(#tables, #index, __rt::TextSource::new(__SCAN, #input), #machine, |mut machine| #result)
        }
    });
}

fn from_tokens(plan: &ParserPlan<'_>, start: &Start, namer: &mut Namer, module: &mut Module) {
    let (signature, error, token) = (&plan.signature, &plan.error, &plan.token);
    let (generics, params, bounds) = (signature.declarations(), signature.params(), signature.where_clause());
    let (tokens, machine, names) =
        (signature.local("tokens"), plan.new_machine(&quote!(())), signature.names());
    let (name, Start { index, ty, result, symbol, .. }) = (start.name(namer, "parse", "_tokens"), start);
    let doc = format!(" Parses all of the tokens as `{symbol}`, and stops at the first error.");
    module.push(quote! {
        #[doc = #doc]
        pub fn #name<#generics>(
            #tokens: impl ::core::iter::IntoIterator<Item: __gaur::TokenItem<#token>>, #params
        ) -> __rt::Result<#ty, __gaur::Error<#error>> #bounds {
            let (tokens, mut machine) = (#tokens, #machine);
            __rt::parse_tokens::<#token, _, _>(__PARSE, #index, ::core::iter::IntoIterator::into_iter(tokens), &mut machine)?;
            __rt::Ok(#result)
        }
    });
    let tables = tables_to_recover(plan);
    let (name, doc) = (
        start.name(namer, "parse", "_tokens_recovering"),
        format!(" Parses the tokens as `{symbol}`, and goes on after errors."),
    );
    module.push(quote! {
        #[doc = #doc]
        pub fn #name<#generics>(
            #tokens: impl ::core::iter::IntoIterator<Item: __gaur::TokenItem<#token>>, #params
        ) -> __gaur::Recovered<#ty, #error> #bounds {
            let (tokens, machine) = (::core::iter::IntoIterator::into_iter(#tokens), #machine);
            __rt::parse_recovering(#tables, #index, __rt::TokenSource::<_, #token>::new(tokens), machine, |mut machine| #result)
        }
    });
    let (name, doc) = (
        start.name(namer, "push", "_parser"),
        format!(" A parser of `{symbol}` that is given its tokens one at a time."),
    );
    module.push(quote! {
        #[doc = #doc]
        pub fn #name<#generics>(#params) -> PushParser<#names #ty> #bounds {
            PushParser { pusher: __rt::Pusher::new(__PARSE, #index, #machine), result: |mut machine| #result }
        }
    });
}

fn push_parser(plan: &ParserPlan<'_>, module: &mut Module) {
    let (signature, error, token) = (&plan.signature, &plan.error, &plan.token);
    let (generics, names, bounds) = (signature.declarations(), signature.names(), signature.where_clause());
    module.push(quote! {
        /// A parser that is given its tokens one at a time. Actions run as early as they can.
        pub struct PushParser<#generics __Output> #bounds {
            pusher: __rt::Pusher<__Machine<#names ()>>,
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
