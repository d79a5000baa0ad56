//! Tests of Gaur as a whole. Each module takes the parsers it needs from `specs/`, with `include_module!`.
#![forbid(unsafe_code)]
#![warn(clippy::pedantic)]

mod build_script;
mod bulk;
mod code_diagnostics;
mod combined;
mod contextual;
mod derive_grammar;
mod derive_hygiene;
mod derive_lexer;
mod differential;
mod direct_parser;
mod drives;
mod errors;
mod frozen;
mod generated_code;
mod glr;
mod good_errors;
mod grammar_faults;
mod layers;
mod lexer_by_hand;
mod lexer_errors;
mod longest_match;
mod messages;
mod options;
mod own_words;
mod parameters;
mod predictive;
mod recovery;
mod recovery_values;
mod rules;
mod scale;
mod scratch;
mod soft_keywords;
mod streams;
mod tools;
mod trees;
mod user_rust;
mod users_build;
mod values;
