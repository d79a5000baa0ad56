//! The methods by which a parser that is fused with its lexer reads tokens.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::names::Names;
use crate::emit::arrays::number;
use crate::emit::types::{ident, inline_when_optimised};
use crate::grammar::Symbol;
use crate::lexer::PackedLexer;
use crate::program::direct::{Fusion, Peek};
use crate::program::{DirectLexer, ScannerId};
use crate::util::Id;

pub fn peek_name(index: usize) -> Ident {
    format_ident!("read_{index}")
}

fn reader_name(lexer: &DirectLexer, scanner: ScannerId) -> Ident {
    format_ident!("read{}", lexer.scanners[scanner].name.trim_start_matches("__scan"))
}

/// Under `%contextual` each takes the `param` of the tokens that can come.
pub fn methods(
    fusion: &Fusion,
    lexer: &DirectLexer,
    packed: &PackedLexer,
    param: Option<&TokenStream>,
    names: &mut Names<'_>,
) -> TokenStream {
    let (inline, can_come) = (inline_when_optimised(), param.map(|_| quote!(can_come)));
    let confirm = param.map(|_| {
        quote! {
            let fits = move |token| can_come.contains(token);
            if __SCAN.contextual.is_some_and(|it| !it.confirms(token, self.input.plain(), end, fits)) {
                return self.read(can_come);
            }
        }
    });
    let peeks = fusion.peeks.iter().enumerate().map(|(index, peek)| {
        let (name, arms) = (peek_name(index), arms(peek, lexer, packed, can_come.as_ref(), names));
        quote! {
            #inline
            fn #name(&mut self, #param) -> u16 {
                let (code, start) = self.peek();
                match code { #arms _ => self.read(#can_come) }
            }
        }
    });
    let readers = fusion.scanners.iter().map(|&(id, is_inlined)| {
        let (name, scan, skip) =
            (reader_name(lexer, id), ident(&lexer.scanners[id].name), number(packed.skip));
        let last_token = number(packed.skip - 1);
        let inline = if is_inlined { inline.clone() } else { quote!(#[inline(never)]) };
        let skipped = lexer.scanners[id]
            .gives_others
            .then(|| quote!((#skip, end) => { self.input.skip_to(end); self.read(#can_come) }));
        quote! {
            #inline
            fn #name(&mut self, start: usize, #param) -> u16 {
                match #scan(self.input.plain(), start) {
                    (token @ 1..=#last_token, end) => self.found(token as u16, start, end, #can_come),
                    #skipped
                    _ => self.read(#can_come),
                }
            }
        }
    });
    quote! {
        /// The tables' code for the first byte of the next token, and its offset.
        #inline
        fn peek(&self) -> (u16, usize) {
            let (start, code) = __rt::first_code(__SCAN, 0, self.input.plain(), self.input.offset());
            (code.unwrap_or(0) as u16, start)
        }

        #inline
        fn found(&mut self, token: u16, start: usize, end: usize, #param) -> u16 {
            #confirm
            self.input.found(token, __gaur::Span { start, end }, self.machine)
        }

        #(#peeks)*
        #(#readers)*
    }
}

fn arms(
    peek: &Peek,
    lexer: &DirectLexer,
    packed: &PackedLexer,
    can_come: Option<&TokenStream>,
    names: &mut Names<'_>,
) -> TokenStream {
    let outcomes = packed.outcomes;
    let mut arms = match &peek.tokens {
        Some(tokens) => tokens
            .iter()
            .map(|&token| {
                let (code, token) = (number(outcomes + token.index()), names.symbol(Symbol::Token(token)));
                quote!(#code => self.found(#token, start, start + 1, #can_come),)
            })
            .collect(),
        None => {
            let (first, last, outcomes) =
                (number(outcomes + 1), number(outcomes + packed.skip - 1), number(outcomes));
            quote!(#first..=#last => self.found(code - #outcomes, start, start + 1, #can_come),)
        }
    };
    for &scanner in &peek.scanners {
        let (code, name) =
            (number(2 * outcomes + lexer.scanners[scanner].entry.index()), reader_name(lexer, scanner));
        arms.extend(quote!(#code => self.#name(start, #can_come),));
    }
    arms
}
