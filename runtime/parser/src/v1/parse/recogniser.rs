//! A parser without values, which tries a terminal before it commits to any reduction.
//!
//! Its stack is always as the last shift left it, so it knows exactly what may come next, whatever
//! states were merged and whatever reductions became defaults.

use alloc::vec;
use alloc::vec::Vec;

use super::Tables;
use super::tables::{Action, Target};

pub(super) struct Recogniser<'t> {
    tables: &'t Tables,
    stack: Vec<u32>,
    /// Where the last shift led. Not yet on `stack`.
    top: Target,
    /// What a trial has put on the part of `stack` that it left.
    pushed: Vec<u32>,
}

enum Trial {
    Shifted { kept: usize, top: Target },
    Accepted,
    Rejected,
}

impl<'t> Recogniser<'t> {
    pub(super) fn new(tables: &'t Tables, entry: usize) -> Self {
        Recogniser { tables, stack: vec![], top: Target::State(entry), pushed: vec![] }
    }

    /// Shifts `terminal` if it may come next, and else changes nothing.
    pub(super) fn shift(&mut self, terminal: u32) -> bool {
        let Trial::Shifted { kept, top } = self.attempt(terminal) else { return false };
        self.stack.truncate(kept);
        self.stack.extend_from_slice(&self.pushed);
        self.top = top;
        true
    }

    pub(super) fn allows(&mut self, terminal: u32) -> bool {
        !matches!(self.attempt(terminal), Trial::Rejected)
    }

    fn attempt(&mut self, terminal: u32) -> Trial {
        let tables = self.tables;
        let mut kept = self.stack.len();
        let mut target = self.top;
        self.pushed.clear();
        loop {
            let (production, stacked) = match target {
                Target::Reduce(production) => (production, tables.lengths.get(production) - 1),
                Target::State(state) => {
                    self.pushed.push(state as u32);
                    match tables.action(state, terminal) {
                        Action::Reduce(production) => (production, tables.lengths.get(production)),
                        Action::Shift(top) => return Trial::Shifted { kept, top },
                        Action::Accept => return Trial::Accepted,
                        Action::Error => return Trial::Rejected,
                    }
                }
            };
            kept -= stacked.saturating_sub(self.pushed.len());
            self.pushed.truncate(self.pushed.len().saturating_sub(stacked));
            let exposed = self.pushed.last().copied().unwrap_or_else(|| self.stack[kept - 1]);
            target = tables.goto(exposed as usize, production);
        }
    }
}
