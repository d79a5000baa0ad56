//! A parser's tables as Rust.

use proc_macro2::TokenStream;
use quote::quote;

use super::Module;
use super::arrays::number;
use crate::lr::{PackedLr, PackedMatrix};

/// Declares `__PARSE`.
pub fn write(packed: &PackedLr, depth: usize, module: &mut Module) {
    let (lr, depth) = (lr(packed, "LR", module), number(depth));
    module.push(quote! {
        const __PARSE: &__rt::ParseTables<'static> =
            &__rt::ParseTables { lr: #lr, tokens: &__TOKENS, depth: #depth, ..__rt::ParseTables::EMPTY };
    });
}

fn lr(packed: &PackedLr, name: &str, module: &mut Module) -> TokenStream {
    let (states, first_eager) = (number(packed.states), number(packed.first_eager));
    let starts = packed.starts.iter().map(|&start| number(start));
    let rules: Vec<String> = packed
        .rules
        .iter()
        .map(|rule| format!("__rt::RuleShape::new({}, {})", rule.len, rule.nonterminal))
        .collect();
    let rules = module.lines(&format!("{name}_RULES"), "__rt::RuleShape", &rules);
    let actions = matrix(&packed.actions, &format!("{name}_ACTION"), module);
    let gotos = matrix(&packed.gotos, &format!("{name}_GOTO"), module);
    quote! {
        __rt::LrTables {
            states: #states, first_eager: #first_eager, starts: &[#(#starts),*], rules: #rules,
            actions: #actions, gotos: #gotos, ..__rt::LrTables::EMPTY
        }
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
