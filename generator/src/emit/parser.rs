//! The glue of a parser: the struct that holds its stacks and parameters.

use proc_macro2::TokenStream;
use quote::quote;

use super::grammar_actions::{self, Shape};
use super::lexer::{self, LexerPlan};
use super::signature::Signature;
use super::storage::Storage;
use super::types::tokens;
use super::{Context, Module, entries, parser_tables, recovery, reduce, shift};
use crate::compile::ParserAnalysis;
use crate::diagnostic::Diagnostic;
use crate::grammar::{ActionId, Grammar};
use crate::lexer::RustActionId;
use crate::util::IdVec;

pub struct ParserPlan<'a> {
    pub grammar: &'a Grammar,
    /// The grammar's parameters, and the same followed by those that only the lexer has.
    pub signature: Signature,
    pub with_lexer: Signature,
    /// The type of the tokens that the user hands in.
    pub token: TokenStream,
    pub shapes: IdVec<ActionId, Shape>,
    pub storage: Storage,
    /// The `E` of the parser's errors, the error type of its actions, and what turns one into the other.
    pub error: TokenStream,
    pub action_error: TokenStream,
    pub action_failed: TokenStream,
}

impl<'a> ParserPlan<'a> {
    fn new(context: &Context<'_>, ParserAnalysis { spec, grammar, .. }: &'a ParserAnalysis) -> Self {
        let lexer = context.analysis.lexer.as_ref();
        let params = spec.params.iter().chain(lexer.iter().flat_map(|lexer| &lexer.lexer.spec.params));
        let with_lexer = Signature::new(params, Some(spec)).with_input();
        let signature = Signature::new(&spec.params, Some(spec)).with_input();
        let arguments = context.tokens.arguments(&context.types.rust(&crate::grammar::Type::Text));
        let token = spec.token_type.as_ref().map_or(quote!(Token #arguments), tokens);
        let has_lexer = lexer.is_some() && !signature.has_param("lex");
        let recovers = grammar.has_error_rules() && !signature.has_param("recovery");
        let shapes = grammar
            .actions
            .iter()
            .map(|action| Shape::new(action, &context.types, spec.error_type.is_some(), has_lexer, recovers))
            .collect();
        let (error, action_error, action_failed) = match spec.error_type.as_ref().map(tokens) {
            Some(error) => (error.clone(), error, quote!(__rt::action_failed)),
            None => (
                quote!(::core::convert::Infallible),
                quote!(__gaur::ActionError),
                quote!(__rt::action_failed_with_message),
            ),
        };
        let storage = Storage::new(grammar, &shapes, &context.types);
        Self { grammar, signature, with_lexer, token, shapes, storage, error, action_error, action_failed }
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
        let stacks = self.storage.stacks.ids().map(reduce::stack);
        quote!(__Machine::<#names _> { #fields #(#stacks: __rt::Vec::new(),)* __spans: __rt::Vec::new(), __end: 0, __recovery: ::core::default::Default::default(), __lexer: #lexer })
    }
}

/// `lexer_actions` are those of the lexer, if there is one, in the order of their numbers.
pub fn write(
    context: &Context<'_>,
    analysis: &ParserAnalysis,
    lexer_actions: Option<&[RustActionId]>,
    module: &mut Module,
) -> Result<(), Box<Diagnostic>> {
    let plan = ParserPlan::new(context, analysis);
    let grammar = plan.grammar;
    let packed = analysis.table.pack(grammar, &|rule| {
        grammar.rules[rule].rhs.len() == 1 && plan.storage.is_idle(&grammar.rules[rule], &plan.shapes)
    })?;
    let actions = grammar.actions.ids().filter(|&action| !plan.shapes[action].is_empty);
    module.fragments.extend(actions.map(|action| grammar_actions::fragment(context, &plan, action)));
    super::probes::write(context, &plan, &analysis.spec, module);
    entries::write(context, &plan, module);
    write_machine(context, &plan, module);
    shift::write_for_tokens(context, &plan, &analysis.spec, module);
    if let Some((actions, analysis)) = lexer_actions.zip(context.analysis.lexer.as_ref()) {
        let (lexer_plan, all, own) =
            (LexerPlan::new(context, &analysis.lexer), &plan.with_lexer, &plan.signature);
        let act =
            lexer::act(context, &lexer_plan, &analysis.lexer, actions, &|name| all.place_beyond(own, name));
        let (generics, names, lexer, bounds) =
            (all.declarations(), own.names(), all.types_beyond(own), all.where_clause());
        let (text, value) = (&context.types.text, &lexer_plan.value);
        module.push(quote!(impl<#generics> __rt::Rules<'input, #text, #value> for __Machine<#names #lexer> #bounds { #act }));
        shift::write_for_text(context, &plan, value, module);
    }
    recovery::write(context, &plan, module);
    let full = packed.may_skip_reductions().then(|| analysis.table.pack(grammar, &|_| false)).transpose()?;
    parser_tables::write(
        &packed,
        full.as_ref().filter(|full| **full != packed),
        grammar,
        context.limits,
        module,
    );
    Ok(())
}

fn write_machine(context: &Context<'_>, plan: &ParserPlan<'_>, module: &mut Module) {
    let (signature, error) = (&plan.signature, &plan.error);
    let (generics, bounds, fields) = (signature.declarations(), signature.where_clause(), signature.fields());
    let (stacks, types) = (plan.storage.stacks.ids().map(reduce::stack), plan.storage.stacks.iter());
    module.push(quote! {
        struct __Machine<#generics __L> #bounds {
            #fields #(#stacks: __rt::Vec<#types>,)* __spans: __rt::Vec<__gaur::Span>, __end: usize, __recovery: __gaur::Recovery, __lexer: __L,
        }
    });
    let (body, methods) = reduce::write(context, plan, module);
    if !methods.is_empty() {
        module.push(plan.implement(&quote!(), &methods));
    }
    module.push(plan.implement(&quote!(__rt::Actions<#error> for), &quote! {
        #[inline(always)]
        fn reduce(&mut self, rule: usize, lex: &mut __gaur::Conditions) -> __rt::Result<__rt::Reduced, __gaur::Error<#error>> { #body }
    }));
}
