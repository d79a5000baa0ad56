//! The `TreeKind` enum, and the functions that give lossless trees.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::arrays::number;
use super::entries::{Items, Start, derived_lexer};
use super::lexer::LexerGlue;
use super::parser::ParserGlue;
use super::types::ident;
use super::{Context, Module, engines, views};
use crate::grammar::{Symbol, TokenId};
use crate::program::{COMMON_KINDS, Entry, Namer, Packed, camel_case};
use crate::util::Id;

/// Declares `TreeKind` and `__TREE`.
pub fn write_kinds(context: &Context<'_>, glue: &ParserGlue<'_>, module: &mut Module) {
    let (grammar, shape, mut namer) = (glue.grammar, &glue.tables.tree, Namer::default());
    let (mut variants, mut names, mut docs) = (Vec::new(), Vec::new(), Vec::new());
    let mut add = |variant: &str, name: &str, doc: Option<&str>| {
        let variant = namer.fresh(variant);
        variants.push(ident(&variant));
        names.push(format!("{name:?}"));
        docs.push(doc.map_or_else(|| format!(" `` {name} ``").replace("```", "` ` `"), str::to_owned));
        ident(&variant)
    };
    let mut kinds: Vec<Ident> = COMMON_KINDS.map(|(variant, name, doc)| add(variant, name, Some(doc))).into();
    // For the symbols that no tree holds.
    let unused = kinds[1].clone();
    let ends = grammar
        .rules
        .iter()
        .skip(grammar.starts.len())
        .any(|rule| rule.rhs.contains(&Symbol::Token(TokenId::END)));
    for (id, token) in grammar.tokens.entries() {
        kinds.push(match context.variants.find(id) {
            Some(found) => add(&found.name, &token.name.to_string(), None),
            None if id == TokenId::END && ends => add("End", &token.name.to_string(), None),
            None => unused.clone(),
        });
    }
    for (nonterminal, &shown) in grammar.nonterminals.iter().zip(&shape.shown) {
        kinds.push(if shown {
            add(&camel_case(&nonterminal.name), &nonterminal.name, None)
        } else {
            unused.clone()
        });
    }
    kinds.extend(shape.skips.iter().map(|name| add(name, name, None)));
    let (first_rule, mut with_roles) = (COMMON_KINDS.len() + grammar.tokens.len(), quote!());
    if let Some(planned) = &glue.plan.views {
        shape.alternatives.iter().for_each(|(rule, _)| kinds.push(kinds[first_rule + rule.index()].clone()));
        let (forms, roles) =
            (module.array("TREE_FORMS", &shape.forms), module.lists("TREE_ROLES", &shape.roles));
        with_roles = quote!(.with_roles(#forms, #roles));
        views::write(context, grammar, planned, &kinds, module);
    }
    let kinds: Vec<String> = kinds.iter().map(|kind| format!("TreeKind::{kind}")).collect();
    write_enum(&variants, &docs, &module.lines("TREE_NAMES", "&str", &names), module);
    let kinds = module.lines("TREE_KINDS", "TreeKind", &kinds);
    let shown =
        module.lines("TREE_SHOWN", "bool", &shape.shown.iter().map(bool::to_string).collect::<Vec<_>>());
    let soft: Vec<String> = shape.soft.iter().map(|entry| format!("{entry:?}")).collect();
    let soft = module.lines("TREE_SOFT", "(u16, u16, u16)", &soft);
    let starts = shape.starts.iter().map(|&start| number(start));
    module.push(quote! {
        const __TREE: &__rt::TreeTables<'static, TreeKind> = &__rt::TreeTables::new(#kinds, #shown, #soft, &[#(#starts),*]) #with_roles;
    });
}

fn write_enum(variants: &[Ident], docs: &[String], names: &TokenStream, module: &mut Module) {
    module.push(quote! {
        /// What a node of a tree is. `Display` gives its name in the grammar.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[repr(u16)]
        pub enum TreeKind { #(#[doc = #docs] #variants,)* }
    });
    module.push(quote! {
        impl TreeKind {
            /// Every kind, in the order of their numbers.
            #[inline]
            pub const fn all() -> &'static [TreeKind] {
                &[#(TreeKind::#variants),*]
            }
        }
    });
    module.push(quote! {
        impl ::core::fmt::Display for TreeKind {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.pad((#names)[*self as usize])
            }
        }
    });
    module.push(quote! {
        impl ::core::convert::From<TreeKind> for u16 {
            #[inline]
            fn from(kind: TreeKind) -> u16 {
                kind as u16
            }
        }
    });
}

pub fn write_entry(
    context: &Context<'_>,
    glue: &ParserGlue<'_>,
    start: &Start,
    namer: &mut Namer,
    module: &mut Module,
) {
    let (Start { index, symbol, .. }, splits) = (start, glue.splits());
    let doc = format!(
        " The lossless tree of any text as `{symbol}`, with its errors. The grammar's actions do not run."
    );
    let Some(lexer) = context.analysis.lexer.as_ref().map(|analysis| &analysis.lexer) else {
        let (name, signature, token) = (start.name(namer, Entry::TokensTree), &glue.signature, &glue.token);
        let (generics, kinds, bounds) =
            (signature.declarations(), super::shift::kinds_type(glue.spec), signature.where_clause());
        if let Some((text, lex)) = derived_lexer(glue) {
            let (own, turbofish) = (start.name(namer, Entry::TextTree), signature.turbofish_with(&text));
            module.push(quote! {
                #[doc = #doc]
                #[inline]
                pub fn #own<#generics>(input: &'input #text) -> __gaur::Tree<'input, TreeKind, #text> #bounds {
                    #name #turbofish(input, #lex(input))
                }
            });
        }
        let Items { ty: items, open, .. } = Items::new(glue);
        return module.push(quote! {
            #[doc = #doc]
            pub fn #name<#generics __Text: __gaur::Text + ?::core::marker::Sized>(
                text: &'input __Text, tokens: #items,
            ) -> __gaur::Tree<'input, TreeKind, __Text> #bounds {
                #open
                let source = __rt::TokenSource::<_, #token>::new(tokens);
                __rt::grow_tree::<#splits, _, _, _>(__PARSE_IN_FULL, __TREE, #index, text, source, __rt::KindsOf::<#kinds>(__rt::PhantomData))
            }
        });
    };
    let (name, signature, text) =
        (start.name(namer, Entry::TextTree), LexerGlue::new(context, lexer).signature, &context.types.text);
    let (generics, params, bounds) =
        (signature.clone().with_input().declarations(), signature.params(), signature.where_clause());
    let (input, uses, fields) = (signature.local("input"), signature.uses(), signature.field_values());
    // A lexer with no code can run twice unnoticed, so the tuned loop has the first try.
    let has_no_code = lexer.actions.is_empty() && params.is_empty();
    let first_try = has_no_code.then(|| {
        quote! {
            if let __rt::Ok(tree) = __rt::grow_valid_tree::<#splits, _, _, _>(__PARSE_IN_FULL, __TREE, #index, input, __SCAN, Lexicon { #fields }) {
                return tree;
            }
        }
    });
    let grow = match has_no_code || splits || !matches!(glue.tables.tuned, Packed::Lr(_)) {
        true => {
            quote!(__rt::grow_tree::<#splits, _, _, _>(__PARSE_IN_FULL, __TREE, #index, input, __rt::TextSource::new(__SCAN, input), lexicon))
        }
        false => quote!(__rt::grow_text_tree(__PARSE_IN_FULL, __TREE, #index, input, __SCAN, lexicon)),
    };
    // Only those who call it need to hear of this, and rustc knows who does.
    let warning = context.analysis.feedback.as_ref().and_then(|it| it.name()).map(|channel| {
        let note = format!(
            "the grammar's actions steer the lexer through `{channel}`, and only `parse_with_tree` runs them"
        );
        quote!(#[deprecated(note = #note)])
    });
    module.push(quote! {
        #[doc = #doc]
        #[inline]
        #warning
        pub fn #name<#generics>(#input: &'input #text, #params) -> __gaur::Tree<'input, TreeKind, #text> #bounds {
            let (input, lexicon): (_, Lexicon #uses) = (#input, Lexicon { #fields });
            #first_try
            #grow
        }
    });
}

/// Declares `parse_with_tree`, for a grammar that is written for trees or that needs its actions to be read rightly.
pub fn write_with_values(
    context: &Context<'_>,
    glue: &ParserGlue<'_>,
    starts: &[Start],
    namer: &mut Namer,
    module: &mut Module,
) {
    let analysis = context.analysis;
    if analysis.lexer.is_none() || (glue.plan.views.is_none() && analysis.feedback.is_none()) {
        return;
    }
    let (signature, error, text) = (&glue.with_lexer, &glue.error, &context.types.text);
    let (generics, params, bounds) = (signature.declarations(), signature.params(), signature.where_clause());
    let (input, machine) =
        (signature.local("input"), glue.new_machine(&signature.values_beyond(&glue.signature)));
    for start @ Start { index, ty, result, symbol, .. } in starts {
        let name = start.name(namer, Entry::TextWithTree);
        let doc = format!(
            " Runs the actions on any text as `{symbol}`, and gives its lossless tree beside the value and the errors."
        );
        module.push(quote! {
            #[doc = #doc]
            #[inline]
            pub fn #name<#generics>(
                #input: &'input #text, #params
            ) -> (__gaur::Tree<'input, TreeKind, #text>, __gaur::Recovered<#ty, #error>) #bounds {
                let (tree, recovered) = __parse_with_tree(#index, #input, #machine);
                (tree, __rt::map_value(recovered, |mut machine| #result))
            }
        });
    }
    engines::for_tree_and_values(context, glue, module);
}
