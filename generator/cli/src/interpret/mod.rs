//! Runs a spec's DFA and table on an input. Nothing here prints.

mod parse;
mod scan;
mod tree;
mod wording;

pub use parse::{Parse, parse};
pub use scan::{Fault, Token, tokens};
pub use tree::{Node, Order, Tree};
pub use wording::{one_of, quoted};
