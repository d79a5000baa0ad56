//! Writes a direct parser: the struct `__Direct`, with a method for each function of the plan.

mod function;
mod fused;
mod names;
mod symbols;

use proc_macro2::TokenStream;
use quote::quote;

use super::arrays::number;
use super::lexer::LexerGlue;
use super::parser::ParserGlue;
use super::types::inline_when_optimised;
use super::{Context, Module};
use crate::program::direct::DirectParser;
use crate::util::Id;
use names::Names;
use symbols::Symbols;

/// The types that differ between a parser of text and one of the user's tokens.
struct Input {
    /// The generics, bounds and type of the machine.
    generics: TokenStream,
    names: TokenStream,
    bounds: TokenStream,
    machine: TokenStream,
    /// `__I` is the iterator of tokens, or the type of the lexer's errors that are set aside.
    parameter: TokenStream,
    source: TokenStream,
    held: TokenStream,
    read: TokenStream,
}

impl Input {
    fn new(context: &Context<'_>, glue: &ParserGlue<'_>) -> Self {
        let (own, token) = (glue.signature.names(), &glue.token);
        let Some(lexer) = &context.analysis.lexer else {
            return Self {
                generics: glue.signature.declarations(),
                bounds: glue.signature.where_clause().clone(),
                machine: quote!(__Machine<#own ()>),
                names: own,
                parameter: quote!(__I: ::core::iter::Iterator<Item: __gaur::TokenItem<#token>>),
                source: quote!(__rt::TokenSource<__I, #token>),
                held: token.clone(),
                read: quote!(self.input.read(self.machine)),
            };
        };
        let (all, text, held) =
            (&glue.with_lexer, &context.types.text, LexerGlue::new(context, &lexer.lexer).value);
        let lexer = all.types_beyond(&glue.signature);
        Self {
            generics: all.declarations(),
            names: all.names(),
            bounds: all.where_clause().clone(),
            machine: quote!(__Machine<#own #lexer>),
            parameter: quote!(__I),
            source: quote!(__rt::TextSource<'__t, 'input, #text, #held, __I>),
            held,
            read: quote!(self.input.read_text(self.machine)),
        }
    }
}

pub fn write(context: &Context<'_>, glue: &ParserGlue<'_>, direct: &DirectParser, module: &mut Module) {
    let mut names = Names::new(context, glue.grammar, direct);
    let mut symbols = Symbols::new(context, glue);
    let functions: TokenStream = direct
        .functions
        .ids()
        .map(|id| function::write(context, glue, direct, id, &mut names, &mut symbols))
        .collect();
    let Input { generics, names: arguments, bounds, machine, parameter, source, held, read } =
        Input::new(context, glue);
    let can_come = direct.is_contextual.then(|| names.set_type()).map(|set| quote!(can_come: #set));
    let in_context = quote!(self.input.read_in_context(self.machine, move |token| can_come.contains(token)));
    let read = if direct.is_contextual { in_context } else { read };
    let (error, inline, stack) = (&glue.error, inline_when_optimised(), number(direct.stack));
    let cursor = quote!(__rt::Cursor<#source, #held, #error>);
    let sizes = direct.most_values.entries().map(|(id, &count)| {
        let (count, ty) = (number(count), context.types.rust(&glue.plan.storage.stacks[id]));
        quote!(#count * ::core::mem::size_of::<#ty>())
    });
    let track_end = glue.plan.storage.tracks_end.then(|| quote!(self.machine.__end = self.input.span().end;));
    let fusion = direct.fusion.as_ref().zip(context.direct_lexer);
    let fused = fusion.map(|(fusion, (lexer, packed))| {
        fused::methods(fusion, lexer, packed, can_come.as_ref(), &mut names)
    });
    let helpers = symbols.methods(&names);
    let starts = direct.functions.ids().take(glue.grammar.starts.len()).map(|id| {
        let (index, name) = (number(id.index()), names.function(id));
        quote!(#index => parser.#name(),)
    });
    module.push(quote! {
        /// The parser as code. A function that gives `None` has left its symbols for the tables to go on from.
        struct __Direct<'__m, '__t, #generics #parameter> #bounds {
            machine: &'__m mut #machine,
            input: #cursor,
            tables: __rt::PhantomData<&'__t ()>,
        }
    });
    module.push(quote! {
        impl<'__m, '__t, #generics #parameter> __Direct<'__m, '__t, #arguments __I> #bounds {
            #[inline]
            fn run(start: usize, source: #source, machine: &'__m mut #machine) -> #cursor {
                let mut parser = Self { machine, input: __rt::Cursor::new(source, #stack), tables: __rt::PhantomData };
                if !::core::cfg!(debug_assertions) || __rt::fit_debug_frame(&[#(#sizes),*]) {
                    match start { #(#starts)* _ => __rt::out_of_step() };
                }
                parser.input
            }

            #functions

            #[inline(never)]
            fn read(&mut self, #can_come) -> u16 { #read }

            #fused

            #inline
            fn shift(&mut self) -> __gaur::Span {
                #track_end
                self.input.shift()
            }

            #helpers
        }
    });
    names.write(module);
}
