//! What `%merge` needs of the stacks: clones of the values that readings share, and calls of the user's functions.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::arms::Arms;
use super::parser::ParserGlue;
use super::{Context, Fragment, Module, reduce};
use crate::grammar::Symbol;
use crate::program::StackId;
use crate::source::Span;
use crate::spec::Code;
use crate::util::{FastSet, Id, IndexMap, IndexSet};

/// Implements `Merges`, and gives the items that `Actions` then has.
pub fn write(context: &Context<'_>, glue: &ParserGlue<'_>, module: &mut Module) -> Option<TokenStream> {
    glue.tables.tuned.splits().filter(|splits| !splits.mergers.is_empty())?;
    let (storage, error) = (&glue.plan.storage, &glue.error);
    let (joins, copies) = (joins(context, glue, module), copies(context, glue, module));
    let (stacks, mut removals) = (storage.stacks.ids().map(reduce::stack), Arms::default());
    for id in storage.stacks.ids() {
        let stack = reduce::stack(id);
        removals.add(id.index(), quote!(self.#stack.drain(values);));
    }
    let removals = removals.finish();
    module.push(glue.implement(&quote!(__rt::Merges for), &quote! {
        fn heights(&self) -> __rt::Vec<usize> { __rt::Vec::from([#(self.#stacks.len()),*]) }
        fn copy(&mut self, stack: usize, index: usize) { match stack { #copies } }
        fn remove(&mut self, stack: usize, values: ::core::ops::Range<usize>) { match stack { #removals } }
        fn join(&mut self, rule: usize) { match rule { #joins } }
        fn set_end(&mut self, end: usize) { self.__end = end; }
    }));
    Some(quote! {
        const MERGES: bool = true;

        fn merge(&mut self, merge: &__rt::Merge<'_>, lex: &mut __gaur::Conditions) -> __rt::Result<(), __gaur::Error<#error>> {
            __rt::run_merge(self, merge, lex)
        }
    })
}

fn joins(context: &Context<'_>, glue: &ParserGlue<'_>, module: &mut Module) -> TokenStream {
    let (signature, lints) = (&glue.signature, &context.lints);
    let (generics, bounds, turbofish) =
        (signature.function_generics(&quote!()), signature.where_clause(), signature.turbofish());
    let (mut arms, mut written) = (Arms::default(), IndexSet::default());
    for (id, rule) in glue.grammar.rules.entries() {
        let Some(function) = &rule.preference.merge else { continue };
        let (index, is_new) = written.insert_full((function.span, rule.lhs));
        let (name, ty) =
            (format_ident!("__merge_{index}"), context.types.rust(&glue.grammar.nonterminals[rule.lhs].ty));
        module.fragments.extend(is_new.then(|| Fragment {
            head: quote!(#lints fn #name #generics(__first: #ty, __second: #ty) -> #ty #bounds),
            frame: quote!(let __merge: fn(#ty, #ty) -> #ty = { __CODE }; __merge(__first, __second)),
            ..Fragment::items(function.clone())
        }));
        arms.add(
            id.index(),
            match glue.plan.storage.slot(Symbol::Nonterminal(rule.lhs)).stack.map(reduce::stack) {
                Some(stack) => quote! {
                    let (second, first) = (__rt::take(&mut self.#stack), __rt::take(&mut self.#stack));
                    self.#stack.push(#name #turbofish(first, second));
                },
                None => quote!(#name #turbofish((), ());),
            },
        );
    }
    arms.finish()
}

/// Each clone is made in a function at the line of a `%merge` that needs it, where rustc then asks for `Clone`.
fn copies(context: &Context<'_>, glue: &ParserGlue<'_>, module: &mut Module) -> TokenStream {
    let (signature, lints, mut arms) = (&glue.signature, &context.lints, Arms::default());
    let (generics, bounds, turbofish) =
        (signature.function_generics(&quote!()), signature.where_clause(), signature.turbofish());
    for (id, span) in shared_stacks(glue) {
        let (name, ty) =
            (format_ident!("__copy_{}", id.index()), context.types.rust(&glue.plan.storage.stacks[id]));
        let value =
            "{ ::core::clone::Clone::clone(value) /* the readings of a `%merge` share values */ }".to_owned();
        module.fragments.push(Fragment {
            head: quote!(#lints fn #name #generics(value: &#ty) -> #ty #bounds),
            ..Fragment::items(Code { value, span })
        });
        let stack = reduce::stack(id);
        arms.add(id.index(), quote!(self.#stack.push(#name #turbofish(&self.#stack[index]));));
    }
    arms.finish()
}

/// The stacks of the symbols that can be inside a merged one, each with the place of a `%merge`.
fn shared_stacks(glue: &ParserGlue<'_>) -> IndexMap<StackId, Span> {
    let (grammar, mut stacks, mut seen) = (glue.grammar, IndexMap::default(), FastSet::default());
    for rule in grammar.rules.iter() {
        let Some(function) = &rule.preference.merge else { continue };
        let mut pending = rule.rhs.clone();
        while let Some(symbol) = pending.pop() {
            if seen.insert(symbol) {
                glue.plan
                    .storage
                    .slot(symbol)
                    .stack
                    .into_iter()
                    .for_each(|id| _ = stacks.entry(id).or_insert(function.span));
                let rules =
                    symbol.nonterminal().into_iter().flat_map(|inner| &grammar.nonterminals[inner].rules);
                pending.extend(rules.flat_map(|&inner| &grammar.rules[inner].rhs));
            }
        }
    }
    stacks
}
