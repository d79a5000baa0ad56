//! Builds the user's enum from a token's number, its text and its callback's value.

use gaur_generator::spec::Encoding;
use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};
use syn::DeriveInput;
use syn::spanned::Spanned;

use super::generics::names;
use super::model::{Field, Lexer, Variant};

/// The arms of a `match` on the token's number, over the locals `__text` and `__value`.
///
/// The `plain` ones cannot fail. In a function of their own they compile to a copy of the number, with no branch.
#[derive(Default)]
pub struct Arms {
    pub plain: TokenStream,
    pub typed: TokenStream,
}

enum Conversion {
    Borrow(TokenStream),
    Fallible(TokenStream),
}

pub fn arms(input: &DeriveInput, lexer: &Lexer, kinds: &[usize]) -> Arms {
    let (mut arms, owner) = (Arms::default(), &lexer.name);
    for ((id, variant), &kind) in lexer.variants().zip(kinds) {
        let (kind, name) = (Literal::usize_unsuffixed(kind), &variant.name);
        let Some(field @ Field { member, .. }) = &variant.field else {
            arms.plain.extend(quote!(#kind => #owner::#name {},));
            continue;
        };
        let from_text = match lexer.is_from_text(id).then(|| conversion(input, lexer, variant, field)) {
            Some(Conversion::Borrow(value)) if !lexer.is_given(id) => {
                arms.plain.extend(quote!(#kind => #owner::#name { #member: #value },));
                continue;
            }
            Some(Conversion::Borrow(value)) => value,
            Some(Conversion::Fallible(result)) => quote!(#result?),
            None if lexer.is_given(id) => quote!(__rt::out_of_step()),
            None => continue,
        };
        let value = if lexer.is_given(id) {
            quote!(match __value { __rt::Some(__Value::#name(__value)) => __value, _ => #from_text })
        } else {
            from_text
        };
        arms.typed.extend(quote!(#kind => #owner::#name { #member: #value },));
    }
    arms
}

/// Spanned by the field's type, so that rustc blames it for a missing trait.
fn conversion(input: &DeriveInput, lexer: &Lexer, variant: &Variant, Field { ty, .. }: &Field) -> Conversion {
    let (span, spelling) = (ty.span(), ty.to_string().replace(' ', ""));
    let (text, is_bytes) = (quote!(__text), lexer.options.encoding == Encoding::Bytes);
    let lifetime = input.generics.lifetimes().next().map(|it| &it.lifetime);
    if let Some(lifetime) = lifetime.filter(|it| names(ty, &it.ident)) {
        return match spelling.strip_prefix(&format!("&{lifetime}")) {
            Some("str") if is_bytes => Conversion::Fallible(quote!(__rt::utf8(__text))),
            Some("[u8]") if !is_bytes => Conversion::Borrow(quote!(__text.as_bytes())),
            _ => Conversion::Borrow(quote_spanned!(span=> <#ty as ::core::convert::From<_>>::from(#text))),
        };
    }
    if is_bytes && (spelling.ends_with("Vec<u8>") || spelling.ends_with("Box<[u8]>")) {
        return Conversion::Borrow(quote!(::core::convert::From::from(__text)));
    }
    let (name, text) = (variant.name.to_string(), if is_bytes { quote!(__rt::utf8(__text)?) } else { text });
    let words = quote!(|__reason| {
        use __rt::Wordless as _;
        __reason.words()
    });
    Conversion::Fallible(quote!(__rt::convert::<#ty>(#text, #name, #words)))
}
