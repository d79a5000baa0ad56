//! The glue of a parser: the struct that holds its stacks and parameters, and the functions that run it.

use proc_macro2::TokenStream;
use quote::quote;

use super::arms::Arms;
use super::arrays::number;
use super::grammar_actions::{self, Shape};
use super::lexer::{LexerPlan, typed_value};
use super::names::Namer;
use super::signature::Signature;
use super::storage::Storage;
use super::token::Payload;
use super::types::tokens;
use super::{Context, Module, parser_tables, reduce};
use crate::compile::ParserAnalysis;
use crate::diagnostic::Diagnostic;
use crate::grammar::{ActionId, Grammar, Symbol};
use crate::limits::Limit;
use crate::lr;
use crate::util::{Id, IdVec};

pub struct ParserPlan<'a> {
    pub grammar: &'a Grammar,
    pub signature: Signature,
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
        let signature = Signature::new(params, Some(spec)).with_input();
        let has_lexer = lexer.is_some() && !signature.has_param("lex");
        let shapes = grammar
            .actions
            .iter()
            .map(|action| Shape::new(action, &context.types, spec.error_type.is_some(), has_lexer))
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
        Self { grammar, signature, shapes, storage, error, action_error, action_failed }
    }

    /// `impl<...> TRAIT for __Machine<...> { body }`, where `header` is `TRAIT for` or nothing.
    fn implement(&self, header: &TokenStream, body: &TokenStream) -> TokenStream {
        let (generics, uses, bounds) =
            (self.signature.declarations(), self.signature.uses(), self.signature.where_clause());
        quote!(impl<#generics> #header __Machine #uses #bounds { #body })
    }

    /// Stacks what is kept of a token, from the locals `span` and `value`.
    fn keep(&self, token: Symbol) -> TokenStream {
        let slot = self.storage.slot(token);
        let value = slot.stack.map(reduce::stack).map(|stack| quote!(__rt::push(&mut self.#stack, value);));
        let span = slot.spanned.then(|| quote!(self.__spans.push(span);));
        quote!(#value #span)
    }
}

/// `act` runs the lexer's actions, if there is a lexer.
pub fn write(
    context: &Context<'_>,
    analysis: &ParserAnalysis,
    act: Option<&TokenStream>,
    module: &mut Module,
) -> Result<(), Box<Diagnostic>> {
    let plan = ParserPlan::new(context, analysis);
    let grammar = plan.grammar;
    let packed = lr::pack(grammar, &analysis.table, &|rule| {
        grammar.rules[rule].rhs.len() == 1 && plan.storage.is_idle(&grammar.rules[rule])
    })?;
    module
        .fragments
        .extend(grammar.actions.ids().map(|action| grammar_actions::fragment(context, &plan, action)));
    write_entries(context, &plan, module);
    write_machine(context, &plan, module);
    if let Some((act, lexer)) = act.zip(context.analysis.lexer.as_ref()) {
        let (text, value) = (&context.types.text, LexerPlan::new(context, &lexer.lexer).value);
        module.push(plan.implement(&quote!(__rt::Rules<'input, #text, #value> for), act));
        write_shift_text(context, &plan, &value, module);
    }
    parser_tables::write(&packed, context.limits.get(Limit::Depth), module);
    Ok(())
}

fn write_entries(context: &Context<'_>, plan: &ParserPlan<'_>, module: &mut Module) {
    let (signature, grammar, error, text) = (&plan.signature, plan.grammar, &plan.error, &context.types.text);
    let (generics, uses, params, bounds) =
        (signature.declarations(), signature.uses(), signature.params(), signature.where_clause());
    let (input, fields) = (signature.local("input"), signature.field_values());
    let stacks: Vec<_> = plan.storage.stacks.ids().map(reduce::stack).collect();
    let machine = quote!(__Machine::#uses { #fields #(#stacks: __rt::Vec::new(),)* __spans: __rt::Vec::new(), __end: 0 });
    // The first start symbol has the plain names, and with several each has names of its own.
    let named = grammar.starts.iter().enumerate().filter(|_| grammar.starts.len() > 1);
    let stems = named.map(|(index, &start)| (index, format!("parse_{}", grammar.nonterminals[start].name)));
    let mut namer = Namer::default();
    for (index, stem) in [(0, "parse".to_owned())].into_iter().chain(stems) {
        let start = Symbol::Nonterminal(grammar.starts[index]);
        let (index, ty) = (number(index), context.types.rust(grammar.symbol_type(start)));
        let result = plan
            .storage
            .slot(start)
            .stack
            .map(reduce::stack)
            .map_or(quote!(()), |stack| quote!(__rt::pop(&mut machine.#stack)));
        let doc = format!(
            " Parses all of the input as `{}`, and stops at the first error.",
            grammar.symbol_name(start)
        );
        if context.analysis.lexer.is_some() {
            let name = namer.fresh(&stem);
            module.push(quote! {
                #[doc = #doc]
                pub fn #name<#generics>(#input: &'input #text, #params) -> __rt::Result<#ty, __gaur::Error<#error>> #bounds {
                    let (input, mut machine) = (#input, #machine);
                    __rt::parse_text(__SCAN, __PARSE, #index, input, &mut machine)?;
                    __rt::Ok(#result)
                }
            });
        }
    }
}

fn write_machine(context: &Context<'_>, plan: &ParserPlan<'_>, module: &mut Module) {
    let (signature, error) = (&plan.signature, &plan.error);
    let (generics, bounds, fields) = (signature.declarations(), signature.where_clause(), signature.fields());
    let (stacks, types) = (plan.storage.stacks.ids().map(reduce::stack), plan.storage.stacks.iter());
    module.push(quote! {
        struct __Machine<#generics> #bounds { #fields #(#stacks: __rt::Vec<#types>,)* __spans: __rt::Vec<__gaur::Span>, __end: usize }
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

fn write_shift_text(
    context: &Context<'_>,
    plan: &ParserPlan<'_>,
    value_type: &TokenStream,
    module: &mut Module,
) {
    let mut arms = Arms::default();
    for id in plan.grammar.tokens.ids() {
        let token = Symbol::Token(id);
        let value = match context.tokens.find(id) {
            Some(variant) if matches!(variant.payload, Payload::Value(_)) => {
                let value = typed_value(context, variant);
                quote! {
                    let (text, value) = (__rt::slice(input, span), value.take());
                    let value = #value.map_err(|error| __rt::token_failed(error, span))?;
                }
            }
            _ if plan.storage.slot(token).stack.is_some() => quote!(let value = __rt::slice(input, span);),
            _ => quote!(),
        };
        let keep = plan.keep(token);
        arms.add(id.index(), quote!(#value #keep));
    }
    let arms = arms.finish();
    let (text, end) = (&context.types.text, plan.storage.tracks_end.then(|| quote!(self.__end = span.end;)));
    module.push(plan.implement(&quote!(__rt::ShiftText<'input, #text, #value_type> for), &quote! {
        #[inline(always)]
        fn shift_text(
            &mut self, token: u16, span: __gaur::Span, input: &'input #text, value: &mut __rt::Option<#value_type>,
        ) -> __rt::Result<(), __gaur::Error> {
            #end
            match token { #arms }
            __rt::Ok(())
        }
    }));
}
