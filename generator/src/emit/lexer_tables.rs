//! A lexer's tables as Rust.

use gaur::__private::v1::{Candidate, Switch};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Module;
use super::arrays::number;
use crate::lexer::{PackedAutomaton, PackedContext, PackedContextual, PackedEffect, PackedLexer};

/// Declares `__SCAN`. It is a constant, so that its numbers fold into the engine wherever that is compiled.
pub fn write(packed: &PackedLexer, module: &mut Module) {
    let [skip, first_reader, first_effect, depth] =
        [packed.skip, packed.first_reader, packed.first_effect, packed.depth].map(number);
    let dfa = dfa(packed, "", module);
    let contextual = packed.contextual.as_ref().map(|it| contextual(it, module));
    let ends = module.array("ENDS", &packed.ends);
    let enclosures = packed.enclosures.iter().map(|it| {
        format!("__rt::Enclosure::new({}, {}, {:?}, {:?})", it.state, it.token, it.name, it.closer)
    });
    let enclosures =
        module.lines("ENCLOSURES", "__rt::Enclosure<'static>", &enclosures.collect::<Vec<String>>());
    let rows = module.rows("ROWS", &packed.rows);
    let runs = packed.runs.iter().map(|ranges| run(ranges));
    let (narrow_run, narrow_states) = (run(&packed.narrow_run), number(packed.narrow_states));
    let keywords = keywords(packed, module);
    let effects: Vec<TokenStream> =
        packed.effects.iter().enumerate().map(|(index, it)| effect(index, it, module)).collect();
    let names = Some(packed.skip_names()).filter(|names| !names.is_empty());
    let names =
        names.map(|names| module.array("SKIP_NAMES", &names)).map(|names| quote!(skip_names: #names,));
    module.push(quote! {
        const __SCAN: &__rt::ScanTables<'static> = &__rt::ScanTables {
            skip: #skip, first_reader: #first_reader, first_effect: #first_effect, #dfa
            rows: #rows, runs: &[#(#runs),*], narrow_run: #narrow_run, narrow_states: #narrow_states,
            keywords: #keywords, effects: &[#(#effects),*],
            ends: #ends, enclosures: #enclosures, depth: #depth, #contextual #names
            ..__rt::ScanTables::EMPTY
        };
    });
}

/// The fields that the textbook loop needs.
fn dfa(packed: &PackedLexer, prefix: &str, module: &mut Module) -> TokenStream {
    let (outcomes, anchored, name) =
        (number(packed.outcomes), packed.anchored, |name: &str| format!("{prefix}{name}"));
    let (first, opening) = packed.first.split_at(packed.usual_starts);
    let (first, opening) = (module.rows(&name("FIRST"), first), module.rows(&name("OPENING"), opening));
    let columns = module.array(&name("COLUMNS"), &packed.columns);
    let next = module.array(&name("NEXT"), &packed.next);
    let accepts = module.array(&name("ACCEPTS"), &packed.accepts);
    quote!(outcomes: #outcomes, first: #first, opening: #opening, anchored: #anchored, columns: #columns, next: #next, accepts: #accepts,)
}

fn contextual(packed: &PackedContextual, module: &mut Module) -> TokenStream {
    let (dfa, is_pure) = (dfa(&packed.dfa, "CONTEXT_", module), packed.is_pure);
    let (doubts, reach) =
        (module.array("DOUBTS", &packed.doubts), module.array("CONTEXT_REACH", &packed.reach));
    let (sets, yields) =
        (module.lists("CONTEXT_SETS", &packed.sets), module.lists("CONTEXT_YIELDS", &packed.yields));
    let line =
        |it: &Candidate| format!("__rt::Candidate::new({}, {}, {})", it.outcome, it.is_free, it.is_word);
    let candidates = module.lines(
        "CANDIDATES",
        "__rt::Candidate",
        &packed.candidates.iter().map(line).collect::<Vec<String>>(),
    );
    quote! {
        contextual: __rt::Some(&__rt::Contextual {
            doubts: #doubts, dfa: &__rt::ScanTables { #dfa ..__rt::ScanTables::EMPTY }, reach: #reach, sets: #sets,
            candidates: #candidates, yields: #yields, is_pure: #is_pure, ..__rt::Contextual::EMPTY
        }),
    }
}

fn run(ranges: &[(u8, u8)]) -> TokenStream {
    let (firsts, lasts) = (ranges.iter().map(|it| number(it.0)), ranges.iter().map(|it| number(it.1)));
    quote!(__rt::Run::new(&[#((#firsts, #lasts)),*]))
}

fn keywords(packed: &PackedLexer, module: &mut Module) -> TokenStream {
    let keywords = &packed.keywords;
    if keywords.words.is_empty() {
        return quote!(__rt::Keywords::NONE);
    }
    let words = keywords.words.iter().map(|word| {
        format!(
            "__rt::Keyword::new(b\"{}\", {}, {})",
            word.text.escape_ascii(),
            word.ignore_case,
            word.outcome
        )
    });
    let words = module.lines("WORDS", "__rt::Keyword", &words.collect::<Vec<String>>());
    let slots = module.array("SLOTS", &keywords.slots);
    let (host, folds, multiplier) =
        (number(keywords.host), keywords.folds, Literal::u64_unsuffixed(keywords.multiplier));
    quote! {
        __rt::Keywords { host: #host, folds: #folds, multiplier: #multiplier, slots: #slots, words: #words, ..__rt::Keywords::NONE }
    }
}

fn effect(index: usize, effect: &PackedEffect, module: &mut Module) -> TokenStream {
    let context = match &effect.context {
        PackedContext::None => quote!(None),
        PackedContext::HeadLen(len) => call(quote!(HeadLen), *len),
        PackedContext::TailLen(len) => call(quote!(TailLen), *len),
        PackedContext::Split { head, tail } => {
            let head = automaton(&format!("HEAD_{index}"), head, module);
            let tail = automaton(&format!("TAIL_{index}"), tail, module);
            quote!(Split { head: #head, tail: #tail })
        }
    };
    let switches = effect.switches.iter().map(|switch| match *switch {
        Switch::Begin(condition) => call(quote!(Begin), condition.into()),
        Switch::Push(condition) => call(quote!(Push), condition.into()),
        Switch::Pop => quote!(Pop),
    });
    let (more, then) = (effect.more, number(effect.then));
    quote!(__rt::Effect { context: __rt::Context::#context, switches: &[#(__rt::Switch::#switches),*], more: #more, then: #then })
}

fn call(variant: TokenStream, value: usize) -> TokenStream {
    let value = number(value);
    quote!(#variant(#value))
}

fn automaton(name: &str, automaton: &PackedAutomaton, module: &mut Module) -> TokenStream {
    let classes = module.array(&format!("{name}_CLASSES"), &automaton.classes);
    let next = module.array(&format!("{name}_NEXT"), &automaton.next);
    let accepts = &automaton.accepts;
    quote!(__rt::Automaton { classes: #classes, next: #next, accepts: &[#(#accepts),*] })
}
