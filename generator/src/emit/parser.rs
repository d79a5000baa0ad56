//! The glue of a parser: the struct that holds its stacks and parameters.

use proc_macro2::TokenStream;
use quote::quote;

use super::lexer::{self, LexerGlue};
use super::signature::Signature;
use super::{
    Context, Module, direct, entries, grammar_actions, merges, parser_tables, recovery, reduce, shift,
};
use crate::grammar::{Grammar, Type};
use crate::lexer::{Lexer, PackedLexer};
use crate::program::direct::DirectParser;
use crate::program::{ParserAnalysis, ParserPlan, ParserTables};
use crate::spec::{Code, GrammarSpec};

pub struct ParserGlue<'a> {
    pub spec: &'a GrammarSpec,
    pub grammar: &'a Grammar,
    pub plan: &'a ParserPlan,
    pub tables: &'a ParserTables,
    pub direct: Option<&'a DirectParser>,
    /// The grammar's parameters, and the same followed by those that only the lexer has.
    pub signature: Signature,
    pub with_lexer: Signature,
    /// The type of the tokens that the user hands in.
    pub token: TokenStream,
    /// The `E` of the parser's errors.
    pub error: TokenStream,
}

impl<'a> ParserGlue<'a> {
    pub fn new(
        context: &Context<'_>,
        ParserAnalysis { spec, grammar, .. }: &'a ParserAnalysis,
        plan: &'a ParserPlan,
        tables: &'a ParserTables,
        direct: Option<&'a DirectParser>,
    ) -> Self {
        let lexer = context.analysis.lexer.as_ref();
        let params = spec.params.iter().chain(lexer.iter().flat_map(|lexer| &lexer.lexer.spec.params));
        let with_lexer = Signature::new(params, Some(spec)).with_input();
        let signature = Signature::new(&spec.params, Some(spec)).with_input();
        let arguments = context.token_arguments(&context.types.rust(&Type::Text));
        let tokens = |code: &Code| context.types.rust(&Type::written(code.clone()));
        let token = spec.token_type.as_ref().map_or(quote!(Token #arguments), tokens);
        let error = spec.error_type.as_ref().map_or(quote!(::core::convert::Infallible), tokens);
        Self { spec, grammar, plan, tables, direct, signature, with_lexer, token, error }
    }

    pub fn splits(&self) -> bool {
        self.tables.tuned.splits().is_some()
    }

    /// `impl<...> TRAIT for __Machine<...> { body }`, where `header` is `TRAIT for` or nothing.
    pub fn implement(&self, header: &TokenStream, body: &TokenStream) -> TokenStream {
        let (generics, names, bounds) =
            (self.signature.declarations(), self.signature.names(), self.signature.where_clause());
        quote!(impl<#generics __L> #header __Machine<#names __L> #bounds { #body })
    }

    /// A machine with empty stacks, from the parameters in scope. `lexer` is the tuple of the lexer's own.
    pub fn new_machine(&self, lexer: &TokenStream) -> TokenStream {
        let (names, fields) = (self.signature.names(), self.signature.field_values());
        let stacks = self.plan.storage.stacks.ids().map(reduce::stack);
        let next = self.plan.storage.tracks_next.then(|| quote!(__next: 0,));
        quote!(__Machine::<#names _> { #fields #(#stacks: __rt::Vec::new(),)* __spans: __rt::Vec::new(), __end: 0, #next __recovery: ::core::default::Default::default(), __lexer: #lexer })
    }
}

pub fn write(
    context: &Context<'_>,
    glue: &ParserGlue<'_>,
    lexer: Option<(&Lexer, &PackedLexer)>,
    module: &mut Module,
) {
    let actions = glue.grammar.actions.ids().filter(|&action| !glue.plan.actions[action].is_empty);
    module.fragments.extend(actions.map(|action| grammar_actions::fragment(context, glue, action)));
    entries::write(context, glue, module);
    write_machine(context, glue, module);
    shift::write_for_tokens(context, glue, glue.spec, module);
    if let Some((lexer, packed)) = lexer {
        let (lexer_glue, all, own) = (LexerGlue::new(context, lexer), &glue.with_lexer, &glue.signature);
        let act =
            lexer::act(context, &lexer_glue, lexer, &packed.actions, &|name| all.place_beyond(own, name));
        let (generics, names, lexer, bounds) =
            (all.declarations(), own.names(), all.types_beyond(own), all.where_clause());
        let (text, value) = (&context.types.text, &lexer_glue.value);
        module.push(
            quote!(impl<#generics> __rt::Rules<'input, #text, #value> for __Machine<#names #lexer> #bounds {
            #act
            #[inline(always)]
            fn tables<'__t>(_: &'__t __rt::ScanTables<'__t>) -> &'__t __rt::ScanTables<'__t> { __SCAN }
            }),
        );
        shift::write_for_text(context, glue, value, module);
    }
    glue.direct.iter().for_each(|it| direct::write(context, glue, it, module));
    recovery::write(context, glue, module);
    parser_tables::write(glue.tables, module);
}

fn write_machine(context: &Context<'_>, glue: &ParserGlue<'_>, module: &mut Module) {
    let (signature, error) = (&glue.signature, &glue.error);
    let (generics, bounds, fields) = (signature.declarations(), signature.where_clause(), signature.fields());
    let (stacks, types) = (
        glue.plan.storage.stacks.ids().map(reduce::stack),
        glue.plan.storage.stacks.iter().map(|ty| context.types.rust(ty)),
    );
    let next = glue.plan.storage.tracks_next.then(|| quote!(__next: usize,));
    module.push(quote! {
        struct __Machine<#generics __L> #bounds {
            #fields #(#stacks: __rt::Vec<#types>,)* __spans: __rt::Vec<__gaur::Span>, __end: usize, #next __recovery: __gaur::Recovery, __lexer: __L,
        }
    });
    let (body, methods) = reduce::write(context, glue, module);
    if !methods.is_empty() {
        module.push(glue.implement(&quote!(), &methods));
    }
    let look_ahead = glue.plan.storage.tracks_next.then(|| {
        quote! {
            #[inline(always)]
            fn look_ahead(&mut self, start: usize) { self.__next = start; }
        }
    });
    let splits = glue.splits().then(|| {
        quote!(
            const SPLITS: bool = true;
        )
    });
    let merges = merges::write(context, glue, module);
    module.push(glue.implement(&quote!(__rt::Actions<#error> for), &quote! {
        #splits
        #merges
        #[inline(always)]
        fn reduce(&mut self, rule: usize, lex: &mut __gaur::Conditions) -> __rt::Result<__rt::Reduced, __gaur::Error<#error>> { #body }
        #look_ahead
    }));
}
