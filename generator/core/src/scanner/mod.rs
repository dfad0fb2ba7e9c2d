//! The scanner generator: token rules, to an NFA, to a DFA, to the minimal DFA.

mod build;
mod bytes;
mod dfa;
mod interpret;
mod lexicon;
mod minimize;
mod names;
mod nfa;
mod samples;
mod shadows;
mod soft;
mod subsets;
mod swallowed;
#[cfg(test)]
pub(crate) mod tests;
mod utf8;

pub use build::{ModeAutomaton, Scanner, build};
pub(crate) use bytes::ByteClasses;
pub use bytes::{ByteSet, Transition};
pub use dfa::{Dfa, DfaState, DfaStateId};
pub use interpret::{Munch, ScanFailure, Scanned};
pub use lexicon::{Finisher, Lexicon, Matcher, Mode, ModeChange, ModeId, TokenRule, TokenRuleId};
pub use minimize::minimize;
pub(crate) use names::terminal_names;
pub use nfa::{Nfa, NfaState, NfaStateId};
pub(crate) use soft::misfit_keywords;
pub use subsets::{Explosion, Subsets, determinize};
