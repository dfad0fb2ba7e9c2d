//! A parser's states after some terminals that it has only tried.
//!
//! A branch shares the bottom of the real stack and never changes it. So a terminal that turns out
//! to be wrong has caused no reduction, whatever states were merged and whatever became a default.

use alloc::vec::Vec;

use super::Tables;
use super::tables::{Action, Target};

#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Branch {
    /// How many states of the real stack are still in place.
    pub(super) kept: usize,
    pub(super) pushed: Vec<u32>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fed {
    Shifted,
    Accepted,
    Rejected,
}

#[derive(Clone, Copy)]
pub(super) enum Step {
    /// The terminal that was fed, or the one that a soft keyword has become.
    Shift(u32),
    Reduce(usize),
}

impl Branch {
    pub(super) fn at(kept: usize) -> Branch {
        Branch { kept, pushed: Vec::new() }
    }

    pub(super) fn reset(&mut self, kept: usize) {
        self.kept = kept;
        self.pushed.clear();
    }

    /// Takes the steps up to the shift of `terminal`, and then the reductions that need no
    /// lookahead. Unless it shifts, the branch is of no further use.
    pub(super) fn feed(
        &mut self,
        tables: &Tables,
        stack: &[u32],
        terminal: u32,
        observe: impl FnMut(Step),
    ) -> Fed {
        self.take(tables, stack, terminal, true, observe)
    }

    /// As `feed`, but a soft keyword that is no keyword here is rejected. This is how to try a
    /// terminal that does not come from the input.
    pub(super) fn feed_as_is(
        &mut self,
        tables: &Tables,
        stack: &[u32],
        terminal: u32,
        observe: impl FnMut(Step),
    ) -> Fed {
        self.take(tables, stack, terminal, false, observe)
    }

    fn take(
        &mut self,
        tables: &Tables,
        stack: &[u32],
        mut terminal: u32,
        may_soften: bool,
        mut observe: impl FnMut(Step),
    ) -> Fed {
        let mut is_shifted = false;
        while !is_shifted {
            let mut target = match tables.action(self.top(stack), terminal) {
                Action::Accept => return Fed::Accepted,
                Action::Error => {
                    let plain = tables.softened(terminal).filter(|_| may_soften);
                    let Some(plain) = plain else { return Fed::Rejected };
                    terminal = plain;
                    continue;
                }
                Action::Shift(target) => {
                    observe(Step::Shift(terminal));
                    is_shifted = true;
                    target
                }
                Action::Reduce(production) => {
                    observe(Step::Reduce(production));
                    tables.goto(self.pop(stack, tables.lengths.get(production)), production)
                }
            };
            let state = loop {
                match target {
                    Target::State(state) => break state,
                    Target::Reduce(production) => {
                        observe(Step::Reduce(production));
                        let exposed = self.pop(stack, tables.lengths.get(production) - 1);
                        target = tables.goto(exposed, production);
                    }
                }
            };
            self.pushed.push(state as u32);
        }
        Fed::Shifted
    }

    pub(super) fn commit(&self, stack: &mut Vec<u32>) {
        stack.truncate(self.kept);
        stack.extend_from_slice(&self.pushed);
    }

    fn top(&self, stack: &[u32]) -> usize {
        self.pushed.last().copied().unwrap_or_else(|| stack[self.kept - 1]) as usize
    }

    /// Returns the state that this exposes.
    fn pop(&mut self, stack: &[u32], count: usize) -> usize {
        self.kept -= count.saturating_sub(self.pushed.len());
        self.pushed.truncate(self.pushed.len().saturating_sub(count));
        self.top(stack)
    }
}
