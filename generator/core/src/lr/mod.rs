//! The parser generator: a grammar, to an LR automaton, to a table.

mod algorithm;
mod table;

pub use algorithm::Algorithm;
pub use table::{Row, StateId, Table};
