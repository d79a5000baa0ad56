//! The `TreeKind` enum, and the functions that give lossless trees.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::arrays::number;
use super::entries::Start;
use super::lexer::LexerPlan;
use super::names::{Namer, variant};
use super::parser::ParserPlan;
use super::{Context, Feedback, Module};
use crate::grammar::{Grammar, Origin, Symbol, TokenId};
use crate::spec::SymbolName;
use crate::util::Id;

/// The kinds that every tree has: each one's variant, name and documentation.
pub const COMMON_KINDS: [(&str, &str, &str); 3] = [
    ("Trivia", "trivia", " Text that the lexer skipped."),
    ("Error", "error", " A node that holds what the parser gave up."),
    ("Invalid", "invalid", " Text that the lexer refused, or that was never read."),
];

/// The runtime's `TreeTables`, but for the kinds.
#[derive(Debug)]
pub struct TreeShape {
    pub shown: Vec<bool>,
    pub soft: Vec<(u16, u16, u16)>,
    pub starts: Vec<u16>,
}

impl TreeShape {
    pub fn new(grammar: &Grammar) -> Self {
        let mut is_target = vec![false; grammar.tokens.len()];
        grammar.tokens.iter().filter_map(|token| token.fallback).for_each(|id| is_target[id.index()] = true);
        let mut soft = Vec::new();
        for (id, rule) in grammar.rules.entries() {
            for (position, symbol) in rule.rhs.iter().enumerate() {
                if let Symbol::Token(token) = symbol
                    && is_target[token.index()]
                {
                    soft.push((id.index() as u16, position as u16, token.index() as u16));
                }
            }
        }
        let mut shown: Vec<bool> =
            grammar.nonterminals.iter().map(|it| it.origin == Origin::Written).collect();
        shown[0] = false;
        grammar.starts.iter().for_each(|start| shown[start.index()] = true);
        Self { shown, soft, starts: grammar.starts.iter().map(|start| start.index() as u16).collect() }
    }
}

/// Declares `TreeKind` and `__TREE`.
pub fn write_kinds(context: &Context<'_>, grammar: &Grammar, module: &mut Module) {
    let (shape, mut namer) = (TreeShape::new(grammar), Namer::default());
    let (mut variants, mut names, mut docs) = (Vec::new(), Vec::new(), Vec::new());
    let mut add = |variant: &str, name: &str, doc: Option<&str>| {
        let variant = namer.fresh(variant);
        let path = format!("TreeKind::{variant}");
        variants.push(variant);
        names.push(format!("{name:?}"));
        docs.push(doc.map_or_else(|| format!(" `` {name} ``").replace("```", "` ` `"), str::to_owned));
        path
    };
    let mut kinds: Vec<String> =
        COMMON_KINDS.map(|(variant, name, doc)| add(variant, name, Some(doc))).into();
    // For the symbols that no tree holds.
    let unused = kinds[1].clone();
    let ends = grammar
        .rules
        .iter()
        .skip(grammar.starts.len())
        .any(|rule| rule.rhs.contains(&Symbol::Token(TokenId::END)));
    for (id, token) in grammar.tokens.entries() {
        kinds.push(match context.tokens.find(id) {
            Some(found) => add(&found.name.to_string(), &token.name.to_string(), None),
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
    write_enum(&variants, &docs, &module.lines("TREE_NAMES", "&str", &names), module);
    let kinds = module.lines("TREE_KINDS", "TreeKind", &kinds);
    let shown =
        module.lines("TREE_SHOWN", "bool", &shape.shown.iter().map(bool::to_string).collect::<Vec<_>>());
    let soft: Vec<String> = shape.soft.iter().map(|entry| format!("{entry:?}")).collect();
    let soft = module.lines("TREE_SOFT", "(u16, u16, u16)", &soft);
    let starts = shape.starts.iter().map(|&start| number(start));
    module.push(quote! {
        const __TREE: &__rt::TreeTables<'static, TreeKind> = &__rt::TreeTables::new(#kinds, #shown, #soft, &[#(#starts),*]);
    });
}

/// `ExprList` for `expr_list`, and `ListExprComma` for `list(expr, ',')`.
fn camel_case(name: &str) -> String {
    let mut quoted = false;
    let word = |part: &str| {
        quoted = !quoted;
        let is_bare = quoted;
        let words = part.split(|c: char| is_bare && !c.is_alphanumeric());
        words.map(|word| variant(&SymbolName::Literal(word.to_owned()))).collect::<String>()
    };
    name.split(['\'', '"']).map(word).collect()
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
    plan: &ParserPlan<'_>,
    start: &Start,
    namer: &mut Namer,
    module: &mut Module,
) {
    let Start { index, symbol, .. } = start;
    let doc = format!(
        " The lossless tree of any text as `{symbol}`, with its errors. The grammar's actions do not run."
    );
    let Some(lexer) = context.analysis.lexer.as_ref().map(|analysis| &analysis.lexer) else {
        let (name, signature, token) =
            (start.name(namer, "parse", "_tokens_tree"), &plan.signature, &plan.token);
        let (generics, names, bounds) =
            (signature.declarations(), signature.names(), signature.where_clause());
        return module.push(quote! {
            #[doc = #doc]
            pub fn #name<#generics __Text: __gaur::Text + ?::core::marker::Sized>(
                text: &'input __Text, tokens: impl ::core::iter::IntoIterator<Item: __gaur::TokenItem<#token>>,
            ) -> __gaur::Tree<'input, TreeKind, __Text> #bounds {
                let source = __rt::TokenSource::<_, #token>::new(::core::iter::IntoIterator::into_iter(tokens));
                __rt::parse_tree(__PARSE_IN_FULL, __TREE, #index, text, source, __rt::KindsOf::<__Machine<#names ()>>(__rt::PhantomData))
            }
        });
    };
    let (name, signature, text) =
        (start.name(namer, "parse", "_tree"), LexerPlan::new(context, lexer).signature, &context.types.text);
    let (generics, params, bounds) =
        (signature.clone().with_input().declarations(), signature.params(), signature.where_clause());
    let (input, uses, fields) = (signature.local("input"), signature.uses(), signature.field_values());
    // A lexer with no code can run twice unnoticed, so the tuned loop has the first try.
    let first_try = (lexer.actions.is_empty() && params.is_empty()).then(|| {
        quote! {
            if let __rt::Ok(tree) = __rt::parse_valid_tree(__PARSE_IN_FULL, __TREE, #index, input, __SCAN, Lexicon { #fields }) {
                return tree;
            }
        }
    });
    // Only those who call it need to hear of this, and rustc knows who does.
    let warning = context.feedback.as_ref().map(|Feedback { channel, .. }| {
        let note = format!(
            "a tree runs no action of the grammar, and these steer the lexer through `{channel}`, so valid text may be misread"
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
            __rt::parse_tree(__PARSE_IN_FULL, __TREE, #index, input, __rt::TextSource::new(__SCAN, input), lexicon)
        }
    });
}
