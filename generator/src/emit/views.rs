//! The module `view`: a type for each rule, with an accessor for each item.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::arrays::number;
use super::types::ident;
use super::{Context, Module};
use crate::grammar::{Grammar, Symbol};
use crate::program::views::{Accessor, Shape, Variant, View};
use crate::program::{COMMON_KINDS, is_identifier};
use crate::util::Id;

struct Writer<'a> {
    grammar: &'a Grammar,
    /// The variant of `TreeKind` for each entry of the tables' kinds.
    kinds: &'a [Ident],
    node: TokenStream,
}

pub fn write(context: &Context<'_>, grammar: &Grammar, views: &[View], kinds: &[Ident], module: &mut Module) {
    let text = &context.types.text;
    let writer = Writer { grammar, kinds, node: quote!(__gaur::Node<'t, super::TreeKind, #text>) };
    let views = views.iter().map(|view| writer.view(view));
    module.push(quote! {
        /// A typed view of the nodes of each rule.
        #[allow(unnameable_types, variant_size_differences)]
        pub mod view {
            use super::{__gaur, __rt};
            #(#views)*
        }
    });
}

impl Writer<'_> {
    fn view(&self, View { name, rule, shape }: &View) -> TokenStream {
        let (name, node) = (ident(name), &self.node);
        // A literal may hold any character, and must not end the block.
        let lines = rule.iter().map(|line| format!(" {}", line.replace(|c: char| c.is_control(), " ")));
        let head = quote! {
            /// ```text
            #(#[doc = #lines])*
            /// ```
            #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        };
        let (definition, cast, own_node, methods) = match shape {
            Shape::Struct { form, is_list, accessors } => {
                let (form, methods) = (number(*form), accessors.iter().map(|it| self.accessor(it, *is_list)));
                let cast = quote!((__rt::form(node) == #form).then_some(Self(node)));
                (quote!(pub struct #name<'t>(#node);), cast, quote!(self.0), quote!(#(#methods)*))
            }
            Shape::Enum(variants) => {
                let (mut names, mut casts, mut nodes) = (Vec::new(), Vec::new(), Vec::new());
                for variant in variants {
                    let inner = ident(variant.name());
                    let (from, own) = match *variant {
                        Variant::Named(_) => (quote!(__rt::Some(node)), quote!(it.node())),
                        Variant::Single(_, form) => {
                            let form = number(form);
                            (
                                quote!(__rt::only_item(node, #form)),
                                quote!(it.node().parent().unwrap_or(it.node())),
                            )
                        }
                    };
                    casts.push(quote!(if let __rt::Some(it) = #from.and_then(#inner::cast) { return __rt::Some(Self::#inner(it)); }));
                    nodes.push(own);
                    names.push(inner);
                }
                let docs = names.iter().map(|name| format!(" See [`{name}`]."));
                let cast = quote!(#(#casts)* __rt::None);
                let definition = quote!(pub enum #name<'t> { #(#[doc = #docs] #names(#names<'t>),)* });
                (definition, cast, quote!(match self { #(Self::#names(it) => #nodes,)* }), quote!())
            }
        };
        quote! {
            #head
            #definition

            impl<'t> #name<'t> {
                /// The view of `node`, if it is one of these.
                #[inline]
                pub fn cast(node: #node) -> ::core::option::Option<Self> { #cast }

                /// The node that it views.
                #[inline]
                pub fn node(self) -> #node { #own_node }

                #methods
            }
        }
    }

    fn accessor(&self, accessor: &Accessor, is_list: bool) -> TokenStream {
        let (name, role, last) =
            (method(accessor), number(accessor.role), accessor.through.as_deref().unwrap_or(accessor));
        let mut items = quote!(__rt::items(self.0, #role, #is_list));
        if let Some(view) = accessor.view.as_deref().map(ident) {
            items.extend(quote!(.filter_map(#view::cast)));
        } else if let Some(Symbol::Token(token)) = accessor.symbol {
            let kind = &self.kinds[COMMON_KINDS.len() + token.index()];
            items.extend(quote!(.filter(|it| it.kind() == super::TreeKind::#kind)));
        }
        items.extend(
            accessor.through.as_deref().map(method).map(|inner| quote!(.flat_map(|list| list.#inner()))),
        );
        let item = last.view.as_deref().map(ident).map_or(self.node.clone(), |view| quote!(#view<'t>));
        let what = accessor.symbol.map_or(format!("[{}]", accessor.name), |it| self.grammar.symbol_name(it));
        let (doc, output, last) = match accessor.is_many || accessor.through.is_some() {
            true => {
                ("in the order of the text", quote!(impl ::core::iter::Iterator<Item = #item> + 't), quote!())
            }
            false => ("if the text has it", quote!(::core::option::Option<#item>), quote!(.next())),
        };
        let doc = format!(" `` {} ``, {doc}.", what.replace('`', "'"));
        quote! {
            #[doc = #doc]
            #[inline]
            pub fn #name(self) -> #output { #items #last }
        }
    }
}

fn method(Accessor { name, .. }: &Accessor) -> Ident {
    if is_identifier(name) { ident(name) } else { Ident::new_raw(name, Span::call_site()) }
}
