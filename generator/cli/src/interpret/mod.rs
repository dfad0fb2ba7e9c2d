//! Runs a spec's DFA and table on an input. Nothing here prints.

mod count;
mod cyk;
mod empty_trees;
mod engine;
mod input;
mod pairs;
mod parse;
mod predict;
mod recover;
mod scan;
mod tree;
mod wording;

pub use count::Count;
pub use cyk::Chart;
pub use empty_trees::largest_empty_tree;
pub use engine::{Engine, Work};
pub use input::decoded_input;
pub use parse::Parse;
pub use predict::{Move, Predictions};
pub use scan::{Fault, Token, Tokens, tokens};
pub use tree::{Node, Order, Tree};
pub use wording::{one_of, quoted, quoted_briefly};
