//! Rewrites a yacc grammar in lrgen's language, with the same automaton.

mod comparison;
mod names;
mod silent;
mod text;

pub use comparison::difference;
pub use silent::SilentChoices;
pub use text::Translation;
