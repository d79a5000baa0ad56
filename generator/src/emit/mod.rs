//! Writes Rust: tables, the user's code, and thin glue between them and the runtime.
//!
//! Names that start with `__` are the module's own. The glue reaches everything else through `__gaur` and `__rt`,
//! so the user's own `Result` or `Vec` changes nothing.

mod arms;
mod arrays;
mod direct;
mod edits;
mod engines;
mod entries;
mod grammar_actions;
mod lexer;
mod lexer_actions;
mod lexer_state;
mod lexer_tables;
mod lints;
mod merges;
mod module;
mod parser;
mod parser_tables;
mod probes;
mod prologue;
mod recovery;
mod reduce;
mod scanners;
mod shift;
mod signature;
mod single_file;
mod token;
mod tree;
mod types;
mod values;
mod views;

use proc_macro2::TokenStream;
use quote::quote;

pub use module::{BANNER, Fragment, Module};
pub use scanners::scan_method;

use crate::lexer::PackedLexer;
use crate::program::{Analysis, DirectLexer, Program, Variants};
use parser::ParserGlue;
use types::Types;

/// Where generated code finds the runtime.
#[derive(Clone, Debug)]
pub enum Runtime {
    /// The crate `gaur`.
    Crate,
    Path(TokenStream),
    /// The items of a module `gaur`, which [`Module::into_text`] puts in the file.
    Source(String),
}

/// What every part of the emitter reads.
struct Context<'a> {
    analysis: &'a Analysis,
    variants: &'a Variants,
    direct_lexer: Option<(&'a DirectLexer, &'a PackedLexer)>,
    types: Types,
    /// The attribute of every action's function, made once.
    lints: TokenStream,
}

impl Context<'_> {
    /// The arguments of `Token`, with `text` for the type of its text.
    fn token_arguments(&self, text: &TokenStream) -> TokenStream {
        let lifetime = self.variants.borrow(|_| true).then(|| quote!('input,));
        let text = self.variants.hold_text().then_some(text);
        quote!(<#lifetime #text>)
    }
}

/// Only the lexer's tables, as `__SCAN`, and its direct code: a derive has its own glue.
pub fn scan_tables(program: &Program) -> Module {
    let mut module = Module::default();
    program.tables.lexer.iter().for_each(|packed| lexer_tables::write(packed, &mut module));
    write_scanners(program, &mut module);
    module
}

fn write_scanners(program: &Program, module: &mut Module) {
    if let Some((direct, packed)) = program.direct_lexer.as_ref().zip(program.tables.lexer.as_ref()) {
        scanners::write(direct, packed, &program.analysis.tokens, module);
    }
}

pub fn module(program: &Program, runtime: &Runtime) -> Module {
    let Program { analysis, plan, tables, .. } = program;
    let types = Types::new(analysis.encoding());
    let direct_lexer = program.direct_lexer.as_ref().zip(tables.lexer.as_ref());
    let context =
        Context { analysis, direct_lexer, variants: &plan.variants, types, lints: lints::allowed_lints() };
    let root = match runtime {
        Runtime::Crate => quote!(::gaur),
        Runtime::Path(path) => path.clone(),
        Runtime::Source(_) => quote!(self::gaur),
    };
    let imports = quote! {
        #[allow(unused_imports)]
        use #root::{self as __gaur, __private::v1 as __rt};
    };
    let mut module = Module { imports, ..Module::default() };
    if let Runtime::Source(source) = runtime {
        module.runtime = Some(source.clone());
    }
    let grammar_code = analysis.parser.iter().flat_map(|parser| &parser.spec.code);
    let lexer_code = analysis.lexer.iter().flat_map(|lexer| &lexer.lexer.spec.code);
    module.fragments.extend(grammar_code.chain(lexer_code).cloned().map(Fragment::items));
    token::write(&context, &mut module);
    let lexer = analysis.lexer.as_ref().map(|it| &it.lexer).zip(tables.lexer.as_ref());
    lexer.iter().for_each(|(lexer, packed)| lexer::write(&context, lexer, packed, &mut module));
    write_scanners(program, &mut module);
    let parser = analysis.parser.as_ref().zip(plan.parser.as_ref()).zip(tables.parser.as_ref());
    let glue = parser.map(|((parser, plan), tables)| {
        ParserGlue::new(&context, parser, plan, tables, program.direct_parser.as_ref())
    });
    glue.iter().for_each(|glue| parser::write(&context, glue, lexer, &mut module));
    probes::write(&context, glue.as_ref(), &mut module);
    module
}
