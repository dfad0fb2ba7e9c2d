//! What became of an input, as text and as JSON.

mod derivation;
mod faults;
pub mod grid;
mod symbols;
mod tokens;
mod trace;
mod tree;

pub use derivation::{derivation, derivation_json};
pub use faults::faults;
pub use tokens::tokens;
pub use trace::{trace, trace_json};
pub use tree::{tree, tree_json};
