//! What became of an input, as text and as JSON.

pub mod attributes;
pub mod automaton;
mod cells;
mod chart;
pub mod classes;
mod derivation;
mod faults;
pub mod grid;
pub mod ll_table;
pub mod lr_table;
pub mod notation;
pub mod page;
pub mod sets;
mod symbols;
mod tokens;
mod trace;
mod tree;

pub use chart::{chart, chart_json};
pub use derivation::{derivation, derivation_json};
pub use faults::faults;
pub use symbols::Spellings;
pub use tokens::{Places, tokens};
pub use trace::{predictions, predictions_json, trace, trace_json};
pub use tree::{tree, tree_drawing, tree_json};
