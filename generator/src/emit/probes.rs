//! Uses each type of a grammar once at its own place, since the glue that repeats it has none.

use quote::quote;

use super::module::{Probe, Surroundings};
use super::parser::ParserPlan;
use super::{Context, Module};
use crate::grammar::Type;
use crate::spec::GrammarSpec;
use crate::util::FastSet;

pub fn write(context: &Context<'_>, plan: &ParserPlan<'_>, spec: &GrammarSpec, module: &mut Module) {
    let (grammar, lexer) = (plan.grammar, context.analysis.lexer.iter());
    let symbols = grammar.tokens.iter().map(|it| &it.ty).chain(grammar.nonterminals.iter().map(|it| &it.ty));
    // A type that names a rule's parameter means nothing as it is written.
    let written = symbols.filter_map(|ty| match ty {
        Type::Written { code, arguments } if arguments.is_empty() => Some(code),
        _ => None,
    });
    let params = spec.params.iter().chain(lexer.flat_map(|lexer| &lexer.lexer.spec.params));
    let all = written.chain(params.map(|param| &param.ty)).chain(&spec.error_type).chain(&spec.token_type);
    let generics = plan.signature.function_generics(&quote!()).to_string();
    let after = format!(">) {} {{}}", plan.signature.where_clause());
    let mut seen = FastSet::default();
    for (index, ty) in all.filter(|ty| seen.insert(ty.value.as_str())).enumerate() {
        const ALLOW: &str = "#[allow(warnings, unused, rust_2018_idioms, clippy::all, clippy::pedantic)]";
        let before = format!("{ALLOW} fn __type_{index}{generics}(_: __rt::PhantomData<");
        let surroundings = Surroundings { attributes: String::new(), before, after: after.clone() };
        module.probes.push(Probe { ty: ty.clone(), surroundings });
    }
}
