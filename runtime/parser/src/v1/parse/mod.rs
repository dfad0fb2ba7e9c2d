//! What generated parsers are built from.
//!
//! A parser is either direct code or [`drive`] over [`Tables`]. Neither keeps anything for the
//! sake of errors: each just returns a [`Stop`], and [`Stop::explain`] finds out what went wrong.
//! [`recover()`], [`parse_tokens`] and [`Pushed`] go step by step, over the same tables and values.

mod branch;
mod driver;
mod engine;
mod language;
mod lists;
mod own_tokens;
mod push;
mod recogniser;
pub(crate) mod recover;
mod stack;
mod stop;
mod tables;
pub mod tree;

pub use alloc::vec::Vec;

pub use driver::{Values, drive, drive_soft};
pub use engine::Discard;
pub use language::Language;
pub use lists::{Lists, list_of};
pub use own_tokens::{parse_tokens, recover_tokens, tree_of_tokens};
pub use push::{Pieces, Pushed};
pub use recogniser::Recogniser;
pub use recover::recover;
use recover::{Lexeme, recover_lexemes};
pub use stack::Stack;
pub use stop::Stop;
pub use tables::{Comb, Tables};

use crate::Span;
pub use crate::error::Name;
use crate::v1::scan::Scan;

/// One copy of the scanner for all the callers that do not inline it.
#[inline(never)]
pub fn advance<'src, S: Scan<'src>>(scanner: &mut S) -> u32 {
    scanner.advance()
}

/// The span of some symbols, from the start of the first token at or after them to the end of the
/// last token at or before them. If they are all empty, those two are the wrong way round.
#[inline(always)]
pub fn covering(start: usize, end: usize) -> Span {
    Span { start: start.min(end), end }
}

/// `drop`, without its lints against references and `Copy` types.
#[inline(always)]
pub fn discard<T>(_: T) {}
