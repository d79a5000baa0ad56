//! A parser's tables as Rust.

use gaur::__private::v1::RuleShape;
use proc_macro2::TokenStream;
use quote::quote;

use super::Module;
use super::arrays::number;
use crate::grammar::{Spelling, Wording};
use crate::ll::PackedLl;
use crate::lr::{PackedLr, PackedMatrix, PackedSplits};
use crate::program::{Packed, ParserTables};

/// Declares `__PARSE`, and `__PARSE_IN_FULL`, which leaves out no reduction.
pub fn write(tables: &ParserTables, module: &mut Module) {
    let (tuned, has_error_rules) = (engine(&tables.tuned, "TUNED", module), tables.has_error_rules);
    let (depth, recovery) = (number(tables.depth), number(tables.recovery));
    let searches = tables.searches_error_rules.then(|| quote!(searches_error_rules: true,));
    if let Some(PackedSplits { texts, .. }) = tables.tuned.splits() {
        module.push(quote!(const __RULE_TEXTS: &str = #texts;));
    }
    let wording = wording(&tables.wording, module);
    module.push(quote! {
        const __PARSE: &__rt::ParseTables<'static> = &__rt::ParseTables {
            #tuned, tokens: &__TOKENS, depth: #depth, recovery: #recovery, has_error_rules: #has_error_rules,
            #searches wording: #wording, ..__rt::ParseTables::EMPTY
        };
    });
    let full = tables.full.as_ref().map(|full| engine(full, "FULL", module));
    let full = full.map_or(quote!(__PARSE), |full| quote!(&__rt::ParseTables { #full, ..*__PARSE }));
    module.push(quote!(const __PARSE_IN_FULL: &__rt::ParseTables<'static> = #full;));
}

fn wording(wording: &Wording, module: &mut Module) -> TokenStream {
    let mut phrases = |name: &str, all: &[(String, Vec<u16>)]| {
        list(module, name, "(&str, &[u16])", all, |(words, first)| format!("({words:?}, &{first:?})"))
    };
    let (phrases, rule_names) =
        (phrases("PHRASES", &wording.phrases), phrases("RULE_NAMES", &wording.rule_names));
    let soft = list(module, "SOFT_KEYWORDS", "(u16, u16)", &wording.soft, |pair| format!("{pair:?}"));
    let contexts = list(module, "CONTEXTS", "(u16, &str)", &wording.contexts, |pair| format!("{pair:?}"));
    let mistakes = list(module, "MISTAKES", "(u16, &str)", &wording.mistakes, |pair| format!("{pair:?}"));
    let spellings = list(module, "SPELLINGS", "__rt::Spelling<'static>", &wording.spellings, |it| match it {
        Some(Spelling::Fixed(text)) => format!("__rt::Spelling::Fixed({text:?})"),
        Some(Spelling::Sample(text)) => format!("__rt::Spelling::Sample({text:?})"),
        None => "__rt::Spelling::Unknown".to_owned(),
    });
    let examples = list(module, "EXAMPLES", "__rt::Example<'static>", &wording.examples, |it| {
        format!("__rt::Example::new({}, &{:?}, {:?})", it.start, it.tokens, it.message)
    });
    let closers = module.array("CLOSERS", &wording.closers);
    let kept = module.array("NEVER_CUT", &wording.kept);
    let operators = module.array("OPERATORS", &wording.operators.all);
    let infix = module.array("INFIX", &wording.operators.infix);
    let avoided = module.array("AVOIDED", &wording.avoided);
    quote! {
        __rt::Wording {
            phrases: #phrases, rule_names: #rule_names, operators: #operators, infix: #infix, closers: #closers,
            soft: #soft, kept: #kept, spellings: #spellings, contexts: #contexts, avoided: #avoided,
            mistakes: #mistakes, examples: #examples, ..__rt::Wording::EMPTY
        }
    }
}

fn list<T>(
    module: &mut Module,
    name: &str,
    element: &str,
    items: &[T],
    line: impl Fn(&T) -> String,
) -> TokenStream {
    module.lines(name, element, &items.iter().map(line).collect::<Vec<String>>())
}

/// The field of `ParseTables` that holds `packed`.
fn engine(packed: &Packed, name: &str, module: &mut Module) -> TokenStream {
    let (field, value) = match packed {
        Packed::Lr(packed) => (quote!(lr), lr(packed, name, module)),
        Packed::Ll(packed) => (quote!(ll), ll(packed, name, module)),
    };
    quote!(#field: #value)
}

fn rules(shapes: &[RuleShape], name: &str, module: &mut Module) -> TokenStream {
    let shapes =
        shapes.iter().map(|rule| format!("__rt::RuleShape::new({}, {})", rule.len, rule.nonterminal));
    module.lines(&format!("{name}_RULES"), "__rt::RuleShape", &shapes.collect::<Vec<String>>())
}

fn ll(packed: &PackedLl, name: &str, module: &mut Module) -> TokenStream {
    let (tokens, first_eager) = (number(packed.tokens), number(packed.first_eager));
    let (starts, rules) =
        (packed.starts.iter().map(|&start| number(start)), rules(&packed.rules, name, module));
    let predictions = matrix(&packed.predictions, &format!("{name}_PREDICT"), module);
    let bodies = module.array(&format!("{name}_BODIES"), &packed.bodies);
    let shortest = module.array(&format!("{name}_SHORTEST"), &packed.shortest);
    quote! {
        __rt::Some(__rt::LlTables {
            tokens: #tokens, rules: #rules, first_eager: #first_eager, starts: &[#(#starts),*],
            predictions: #predictions, bodies: #bodies, shortest: #shortest, ..__rt::LlTables::EMPTY
        })
    }
}

fn lr(packed: &PackedLr, name: &str, module: &mut Module) -> TokenStream {
    let (states, first_eager) = (number(packed.states), number(packed.first_eager));
    let starts = packed.starts.iter().map(|&start| number(start));
    let rules = rules(&packed.rules, name, module);
    let actions = matrix(&packed.actions, &format!("{name}_ACTION"), module);
    let gotos = matrix(&packed.gotos, &format!("{name}_GOTO"), module);
    let splits = packed.splits.as_ref().map(|it| splits(it, name, module));
    quote! {
        __rt::LrTables {
            states: #states, first_eager: #first_eager, starts: &[#(#starts),*], rules: #rules,
            actions: #actions, gotos: #gotos, #splits ..__rt::LrTables::EMPTY
        }
    }
}

fn splits(packed: &PackedSplits, name: &str, module: &mut Module) -> TokenStream {
    let (choices, limit) = (module.lists(&format!("{name}_CHOICES"), &packed.choices), number(packed.limit));
    let [ranks, mergers, symbols] =
        [("RANKS", &packed.ranks), ("MERGERS", &packed.mergers), ("SYMBOLS", &packed.symbols)]
            .map(|(table, values)| module.array(&format!("{name}_{table}"), values));
    quote! {
        splits: __rt::Some(__rt::Splits {
            choices: #choices, ranks: #ranks, mergers: #mergers, symbols: #symbols, texts: __RULE_TEXTS, limit: #limit,
            ..__rt::Splits::EMPTY
        }),
    }
}

fn matrix(matrix: &PackedMatrix, name: &str, module: &mut Module) -> TokenStream {
    let [row_step, column_step] = matrix.steps.map(number);
    let cells = module.array(&format!("{name}_CELLS"), &matrix.cells);
    let offsets = module.array(&format!("{name}_OFFSETS"), &matrix.offsets);
    let checks = module.array(&format!("{name}_CHECKS"), &matrix.checks);
    let defaults = module.array(&format!("{name}_DEFAULTS"), &matrix.defaults);
    quote! {
        __rt::Matrix { steps: [#row_step, #column_step], cells: #cells, offsets: #offsets, checks: #checks, defaults: #defaults, ..__rt::Matrix::EMPTY }
    }
}
