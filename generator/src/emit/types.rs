//! The user's types as tokens.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::quote;

use crate::compile::Analysis;
use crate::grammar::Type;
use crate::spec::{Code, Encoding};

#[derive(Debug)]
pub struct Types {
    pub encoding: Encoding,
    /// `str` or `[u8]`.
    pub text: TokenStream,
}

impl Types {
    pub fn new(analysis: &Analysis) -> Self {
        let encoding = analysis.lexer.as_ref().map_or(Encoding::Utf8, |lexer| lexer.lexer.spec.encoding);
        Self { encoding, text: if encoding == Encoding::Utf8 { quote!(str) } else { quote!([u8]) } }
    }

    pub fn rust(&self, ty: &Type) -> TokenStream {
        match ty {
            Type::Unit => quote!(()),
            Type::Text => {
                let text = &self.text;
                quote!(&'input #text)
            }
            Type::Written { code, arguments } => self.substitute(tokens(code), arguments),
            Type::Option(item) => {
                let item = self.rust(item);
                quote!(__rt::Option<#item>)
            }
            Type::Vec(item) => {
                let item = self.rust(item);
                quote!(__rt::Vec<#item>)
            }
            Type::Tuple(parts) => {
                let parts = parts.iter().map(|part| self.rust(part));
                quote!((#(#parts,)*))
            }
        }
    }

    /// Equal for types that are spelt alike.
    pub fn key(&self, ty: &Type) -> String {
        self.rust(ty).to_string().replace(' ', "")
    }

    fn substitute(&self, stream: TokenStream, arguments: &[(String, Type)]) -> TokenStream {
        if arguments.is_empty() {
            return stream;
        }
        let mut after_path = false;
        let replace = |tree: TokenTree| {
            let in_path = std::mem::replace(&mut after_path, is_punct(&tree, ':') || is_punct(&tree, '\''));
            match &tree {
                TokenTree::Ident(ident) if !in_path => {
                    let argument = arguments.iter().find(|(name, _)| ident == name);
                    argument.map_or_else(|| tree.clone().into(), |(_, ty)| self.rust(ty))
                }
                TokenTree::Group(group) => regroup(group, self.substitute(group.stream(), arguments)).into(),
                _ => tree.into(),
            }
        };
        stream.into_iter().map(replace).collect()
    }
}

/// The tokens of code that `check_rust` has passed.
pub fn tokens(code: &Code) -> TokenStream {
    code.value.parse().unwrap_or_default()
}

pub fn is_punct(tree: &TokenTree, c: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == c)
}

pub fn regroup(group: &Group, stream: TokenStream) -> TokenTree {
    let mut new = Group::new(group.delimiter(), stream);
    new.set_span(group.span());
    new.into()
}

/// Whether an identifier or a lifetime called `name` stands anywhere in `stream`.
pub fn names(stream: &TokenStream, name: &str) -> bool {
    stream.clone().into_iter().any(|tree| match tree {
        TokenTree::Ident(ident) => ident == name,
        TokenTree::Group(group) => names(&group.stream(), name),
        _ => false,
    })
}

/// How an action gets a value that outlives it: a parameter, or a symbol before a mid-rule action.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lending {
    /// Shared references and primitives.
    Copy,
    /// Mutable references.
    Reborrow,
    /// All else is lent as `&mut T`.
    Borrow,
}

impl Lending {
    pub fn of(ty: &TokenStream) -> Self {
        const PRIMITIVES: &str = "bool char f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";
        let trees: Vec<TokenTree> = ty.clone().into_iter().collect();
        let is_mut = |index: usize| matches!(trees.get(index), Some(TokenTree::Ident(word)) if word == "mut");
        match &trees[..] {
            [first, second, ..] if is_punct(first, '&') => {
                if is_mut(if is_punct(second, '\'') { 3 } else { 1 }) { Self::Reborrow } else { Self::Copy }
            }
            [TokenTree::Ident(name)] if PRIMITIVES.split(' ').any(|primitive| name == primitive) => {
                Self::Copy
            }
            _ => Self::Borrow,
        }
    }

    /// The type that the action sees.
    pub fn ty(self, ty: &TokenStream) -> TokenStream {
        if self == Self::Borrow { quote!(&mut #ty) } else { ty.clone() }
    }

    pub fn pass(self, place: &TokenStream) -> TokenStream {
        match self {
            Self::Copy => place.clone(),
            Self::Reborrow => quote!(&mut *#place),
            Self::Borrow => quote!(&mut #place),
        }
    }
}
