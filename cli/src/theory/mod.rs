//! The workbench: the theory of grammars, a topic to a file.

pub mod earley;
pub mod sets;
