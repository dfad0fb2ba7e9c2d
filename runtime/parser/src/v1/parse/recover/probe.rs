//! Tries terminals on a stack, and counts the steps that this takes.

use alloc::vec::Vec;

use super::super::Tables;
use super::super::branch::{Branch, Fed};
use super::super::tables::Action;
use super::input::Input;

/// How many tokens in a row must be shifted before a parse counts as resumed.
pub(super) const CONFIRMING: usize = 3;

pub(super) struct Probe<'a> {
    pub(super) tables: &'a Tables,
    pub(super) stack: &'a [u32],
    /// The terminal that is the end of input.
    pub(super) end: u32,
    pub(super) spent: &'a mut u64,
    /// Most tries fail, and so need no memory of their own.
    pub(super) trial: Branch,
}

impl Probe<'_> {
    #[inline]
    pub(super) fn root(&self) -> Branch {
        Branch::at(self.stack.len())
    }

    #[inline]
    pub(super) fn tokens(&self) -> core::ops::Range<u32> {
        0..self.tables.names.len() as u32
    }

    /// `from` after `terminal`, unless that is rejected.
    #[inline]
    pub(super) fn after(&mut self, from: &Branch, terminal: u32) -> Option<(Branch, Fed)> {
        self.start_trial(from);
        let fed = self.trial.feed(self.tables, self.stack, terminal, |_| *self.spent += 1);
        (fed != Fed::Rejected).then(|| (self.trial.clone(), fed))
    }

    /// As `after`, for a terminal that is made up, and so is never a softened keyword.
    #[inline]
    pub(super) fn after_inserting(
        &mut self,
        from: &Branch,
        terminal: u32,
    ) -> Option<(Branch, Fed)> {
        self.start_trial(from);
        let fed = self.trial.feed_as_is(self.tables, self.stack, terminal, |_| *self.spent += 1);
        (fed != Fed::Rejected).then(|| (self.trial.clone(), fed))
    }

    #[inline]
    fn start_trial(&mut self, from: &Branch) {
        *self.spent += 1 + from.pushed.len() as u64 / 32;
        self.trial.kept = from.kept;
        self.trial.pushed.clone_from(&from.pushed);
    }

    /// How many lexemes from `offset` on `from` takes, up to `most`. To accept is to take all.
    #[inline]
    pub(super) fn reach(
        &mut self,
        from: &Branch,
        input: &mut Input<'_>,
        offset: usize,
        most: usize,
    ) -> usize {
        let mut branch = from.clone();
        for count in 0..most {
            match self.feed(&mut branch, input.peek(offset + count).terminal) {
                Fed::Shifted => {}
                Fed::Accepted => break,
                Fed::Rejected => return count,
            }
        }
        most
    }

    /// The states after the next `count` lexemes, all of which can be shifted.
    #[inline]
    pub(super) fn ahead(&mut self, input: &mut Input<'_>, count: usize) -> Branch {
        let mut branch = self.root();
        (0..count).for_each(|offset| _ = self.feed(&mut branch, input.peek(offset).terminal));
        branch
    }

    /// Whether any state shifts `terminal`. The end of input counts as shifted.
    #[inline]
    pub(super) fn is_ever_shifted(&mut self, terminal: u32) -> bool {
        *self.spent += self.tables.states as u64;
        let shifts = |state| matches!(self.tables.action(state, terminal), Action::Shift(_));
        terminal == self.end || (0..self.tables.states).any(shifts)
    }

    #[inline]
    pub(super) fn expected(&mut self, from: &Branch) -> Vec<u32> {
        let terminals = self.tokens().chain([self.end]);
        terminals.filter(|&terminal| self.after_inserting(from, terminal).is_some()).collect()
    }

    #[inline]
    pub(super) fn feed(&mut self, branch: &mut Branch, terminal: u32) -> Fed {
        *self.spent += 1;
        branch.feed(self.tables, self.stack, terminal, |_| *self.spent += 1)
    }
}
