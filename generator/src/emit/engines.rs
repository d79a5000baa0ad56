//! The functions that run an engine. All start symbols share them, so each engine is compiled once.

use proc_macro2::TokenStream;
use quote::quote;

use super::parser::ParserGlue;
use super::{Context, Module};

/// Parses `source` with `machine`, goes on after errors, and gives the machine back if it holds a value.
fn recover(glue: &ParserGlue<'_>, source: &TokenStream, is_direct: bool) -> TokenStream {
    // Which state takes `error` depends on every reduction. A repair needs none that does nothing.
    let tables = if glue.grammar.has_error_rules() { quote!(__PARSE_IN_FULL) } else { quote!(__PARSE) };
    if glue.plan.starts_quickly && is_direct {
        quote! {{
            let source = __rt::logged(#source, &mut machine);
            __Direct::run(start, source, &mut machine).recover((__PARSE, #tables), start, machine)
        }}
    } else if glue.plan.starts_quickly {
        quote!(__rt::parse_valid_first((__PARSE, #tables), start, #source, machine))
    } else {
        quote!(__rt::parse_recovering(#tables, start, #source, machine, |machine| machine))
    }
}

fn text_machine(glue: &ParserGlue<'_>) -> TokenStream {
    let (names, lexer) = (glue.signature.names(), glue.with_lexer.types_beyond(&glue.signature));
    quote!(__Machine<#names #lexer>)
}

/// What takes the lexer's own error out of a value. A grammar with no `%error` gets only the words of such errors.
fn user_error(context: &Context<'_>, glue: &ParserGlue<'_>) -> Option<TokenStream> {
    let lexer_error = context.analysis.lexer.as_ref().and_then(|lexer| lexer.lexer.spec.error_type.as_ref());
    lexer_error.and(glue.spec.error_type.as_ref())?;
    Some(quote!(|value| __user_error(value).map(::core::convert::Into::into)))
}

/// Declares `__parse_with_tree`.
pub fn for_tree_and_values(context: &Context<'_>, glue: &ParserGlue<'_>, module: &mut Module) {
    let (all, error, text) = (&glue.with_lexer, &glue.error, &context.types.text);
    let (generics, bounds, machine) = (all.declarations(), all.where_clause(), text_machine(glue));
    let quickly = glue.plan.starts_quickly;
    let parse = |source: TokenStream| quote!(__rt::parse_with_tree::<#quickly, _, _, _, _, _, _>(__PARSE_IN_FULL, __TREE, start, __rt::TextSource::new(__SCAN, input) #source, machine));
    let body = user_error(context, glue).map_or(parse(quote!()), |user| {
        let parse = parse(quote!(.setting_aside(&mut aside, #user)));
        quote! {
            let mut aside = <__rt::SetAside<#error> as ::core::default::Default>::default();
            let (tree, mut recovered) = #parse;
            aside.restore_all(&mut recovered.errors);
            (tree, recovered)
        }
    });
    module.push(quote! {
        #[inline]
        fn __parse_with_tree<#generics>(
            start: usize, input: &'input #text, machine: #machine,
        ) -> (__gaur::Tree<'input, TreeKind, #text>, __gaur::Recovered<#machine, #error>) #bounds {
            #body
        }
    });
}

/// Declares `__parse_text` and `__recover_text`.
pub fn for_text(context: &Context<'_>, glue: &ParserGlue<'_>, module: &mut Module) {
    let (all, error, text) = (&glue.with_lexer, &glue.error, &context.types.text);
    let (generics, bounds) = (all.declarations(), all.where_clause());
    let (machine, user) = (text_machine(glue), user_error(context, glue));
    let (source, is_direct) = (quote!(__rt::TextSource::new(__SCAN, input)), glue.direct.is_some());
    let parse = match &user {
        _ if is_direct => {
            let user = user.clone().unwrap_or_else(|| quote!(|_| __rt::None));
            quote!(__Direct::run(start, #source.with_journal(__PARSE), machine).finish_text(__PARSE, start, machine, #user))
        }
        Some(user) => quote!(__rt::parse_typed_text(__SCAN, __PARSE, start, input, machine, #user)),
        None => quote!(__rt::parse_text(__SCAN, __PARSE, start, input, machine)),
    };
    module.push(quote! {
        #[inline]
        fn __parse_text<#generics>(start: usize, input: &'input #text, machine: &mut #machine) -> __rt::Result<(), __gaur::Error<#error>> #bounds {
            #parse
        }
    });
    let recover = match &user {
        Some(user) => {
            let recovered = recover(glue, &quote!(#source.setting_aside(&mut aside, #user)), is_direct);
            quote! {
                let mut aside = <__rt::SetAside<#error> as ::core::default::Default>::default();
                let mut recovered = #recovered;
                aside.restore_all(&mut recovered.errors);
                recovered
            }
        }
        None => recover(glue, &source, is_direct),
    };
    module.push(quote! {
        #[inline]
        fn __recover_text<#generics>(start: usize, input: &'input #text, mut machine: #machine) -> __gaur::Recovered<#machine, #error> #bounds {
            #recover
        }
    });
}

/// Declares `__parse_tokens` and `__recover_tokens`.
pub fn for_tokens(context: &Context<'_>, glue: &ParserGlue<'_>, module: &mut Module) {
    let (signature, error, token) = (&glue.signature, &glue.error, &glue.token);
    let (generics, names, bounds) = (signature.declarations(), signature.names(), signature.where_clause());
    let (machine, tokens) =
        (quote!(__Machine<#names ()>), quote!(impl ::core::iter::Iterator<Item: __gaur::TokenItem<#token>>));
    // The code is written for one kind of input, and that is text if the grammar has a lexer.
    let is_direct = glue.direct.is_some() && context.analysis.lexer.is_none();
    let source = quote!(__rt::TokenSource::<_, #token>::new(tokens));
    let parse = match is_direct {
        true => quote!(__Direct::run(start, #source, machine).finish(__PARSE, start, machine)),
        false => quote!(__rt::parse_tokens::<#token, _, _>(__PARSE, start, tokens, machine)),
    };
    module.push(quote! {
        #[inline]
        fn __parse_tokens<#generics>(start: usize, tokens: #tokens, machine: &mut #machine) -> __rt::Result<(), __gaur::Error<#error>> #bounds {
            #parse
        }
    });
    let recover = recover(glue, &source, is_direct);
    module.push(quote! {
        #[inline]
        fn __recover_tokens<#generics>(start: usize, tokens: #tokens, mut machine: #machine) -> __gaur::Recovered<#machine, #error> #bounds {
            #recover
        }
    });
}
