//! The parser generator: a grammar, to an LR automaton, to a table.
//!
//! Every construction starts from the LR(0) automaton, may split its states, and then gives the
//! reductions their lookaheads. Precedence, conflicts and the table are the same for all.

mod algorithm;
mod analysis;
mod automaton;
mod canonical;
mod cells;
mod conflict;
mod flow;
mod ielr;
mod items;
mod lookaheads;
mod lr0;
mod parser;
mod precedence;
mod soft;
mod table;
mod termination;
#[cfg(test)]
pub(crate) mod tests;

pub use algorithm::Algorithm;
pub use analysis::{Analysis, Decision, build};
pub use automaton::{Automaton, State};
pub use conflict::{Conflict, ConflictKind};
pub use items::{Item, ItemId, Items};
pub use parser::{Fed, Parser, Step};
pub use precedence::Verdict;
pub(crate) use soft::undecidable_keywords;
pub use table::{Row, StateId, Table};
pub use termination::loops;
