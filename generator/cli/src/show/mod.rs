//! Results as text, Markdown and JSON, and the messages that go with them.

pub mod attributes;
pub mod automaton;
pub mod cells;
mod chart;
pub mod classes;
mod derivation;
mod faults;
pub mod grid;
pub mod json;
pub mod ll_table;
pub mod lr_table;
pub mod notation;
pub mod page;
mod pasted;
pub mod progress;
pub mod sets;
mod symbols;
mod tokens;
mod trace;
mod tree;

pub use chart::{chart, chart_json};
pub use derivation::{derivation, derivation_json, derivation_size};
pub use faults::faults;
pub use pasted::with_pasted;
pub use symbols::Spellings;
pub use tokens::{Places, tokens, tokens_json};
pub use trace::{predictions, predictions_json, trace, trace_json};
pub use tree::{tree, tree_drawing, tree_json};
