//! Why a construction was given up. Lookahead strings are exponentially many in k.

use lrgen::limits::Exceeded;
use lrgen_source::Diagnostic;

use crate::budget::Spent;

#[derive(Clone, Copy, Debug)]
pub enum TooLarge {
    /// A step is a look at a string, an item or a cell, or the writing of one terminal.
    Steps(Spent),
    States(Exceeded),
}

impl TooLarge {
    /// The error for `subject`, such as "the LL(3) table".
    pub fn diagnostic(self, subject: &str) -> Diagnostic {
        match self {
            TooLarge::Steps(spent) => spent.diagnostic(subject),
            TooLarge::States(exceeded) => exceeded.diagnostic(subject),
        }
    }
}

impl From<Spent> for TooLarge {
    fn from(spent: Spent) -> TooLarge {
        TooLarge::Steps(spent)
    }
}

impl From<Exceeded> for TooLarge {
    fn from(exceeded: Exceeded) -> TooLarge {
        TooLarge::States(exceeded)
    }
}
