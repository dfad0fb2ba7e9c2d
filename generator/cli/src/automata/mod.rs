//! Finite automata as a textbook has them: over characters, and with every step kept. Nothing here
//! prints.

mod alphabet;
mod automaton;
mod eliminate;
pub mod file;
mod minimal;
mod munch;
mod product;
mod subsets;
#[cfg(test)]
mod tests;
mod thompson;
mod tokens;

pub use alphabet::Label;
pub use automaton::{Automaton, Derived, StateId};
pub use eliminate::to_pattern;
pub use minimal::minimal;
pub use munch::Muncher;
pub use product::{Operation, combine, complement, shortest_sentence};
pub use subsets::{check_work, closures, determinize, simulate, without_epsilon};
pub use thompson::thompson;
pub use tokens::{Scanned, scan};
