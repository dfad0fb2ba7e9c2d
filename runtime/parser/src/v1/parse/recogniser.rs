//! A parser without values, which knows exactly what may come next.

use alloc::vec;
use alloc::vec::Vec;

use super::Tables;
use super::branch::{Branch, Fed};

pub(super) struct Recogniser<'t> {
    tables: &'t Tables,
    stack: Vec<u32>,
    trial: Branch,
}

impl<'t> Recogniser<'t> {
    pub(super) fn new(tables: &'t Tables, entry: usize) -> Self {
        Recogniser { tables, stack: vec![entry as u32], trial: Branch::default() }
    }

    /// Shifts `terminal` if it may come next, and else changes nothing.
    pub(super) fn shift(&mut self, terminal: u32) -> bool {
        self.trial.reset(self.stack.len());
        let is_shifted =
            self.trial.feed(self.tables, &self.stack, terminal, |_| {}) == Fed::Shifted;
        if is_shifted {
            self.trial.commit(&mut self.stack);
        }
        is_shifted
    }

    pub(super) fn allows(&mut self, terminal: u32) -> bool {
        self.trial.reset(self.stack.len());
        self.trial.feed_as_is(self.tables, &self.stack, terminal, |_| {}) != Fed::Rejected
    }
}
