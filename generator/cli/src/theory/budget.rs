//! A bound on the work with lookahead strings, of which there are exponentially many in k.

use std::cell::Cell;

use lrgen::limits::Exceeded;
use lrgen_source::Diagnostic;

/// Counts steps and never time, so that a command ends alike on every machine.
pub struct Budget {
    most: usize,
    spent: Cell<usize>,
}

/// Why a construction was given up.
#[derive(Clone, Copy, Debug)]
pub enum TooLarge {
    Steps { most: usize },
    States(Exceeded),
}

impl Budget {
    pub fn new(most: usize) -> Budget {
        Budget { most, spent: Cell::new(0) }
    }

    /// A step is a look at a string or a cell, or the writing of one terminal.
    pub fn spend(&self, steps: usize) -> Result<(), TooLarge> {
        self.spent.set(self.spent.get().saturating_add(steps));
        if self.spent.get() > self.most {
            return Err(TooLarge::Steps { most: self.most });
        }
        Ok(())
    }
}

impl TooLarge {
    /// The error for `subject`, such as "the LL(3) table".
    pub fn diagnostic(self, subject: &str) -> Diagnostic {
        match self {
            TooLarge::States(exceeded) => exceeded.diagnostic(subject),
            TooLarge::Steps { most } => {
                let raised = most.saturating_mul(10);
                Diagnostic::error(format!("{subject} needs more than {most} steps"))
                    .help(format!("to raise the limit, pass `--max-steps {raised}`"))
            }
        }
    }
}

impl From<Exceeded> for TooLarge {
    fn from(exceeded: Exceeded) -> TooLarge {
        TooLarge::States(exceeded)
    }
}
