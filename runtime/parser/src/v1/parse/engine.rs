//! A parser that is fed one terminal at a time, and runs no action for one that it rejects.
//!
//! It knows no scanner and no text, and borrows its values only for the length of a call.

use alloc::vec;
use alloc::vec::Vec;

use super::branch::{Branch, Fed, Step};
use super::{Stop, Tables, Values};
use crate::Span;

/// Values that can be given up.
pub trait Discard: Values {
    /// Drops the newest symbol, which is the one that leads to `state`.
    fn discard(&mut self, state: usize);
}

pub(super) struct Engine<'t, E> {
    tables: &'t Tables,
    stack: Vec<u32>,
    /// Where the symbol of each state but the first starts.
    starts: Vec<usize>,
    /// Where the last shifted terminal ends.
    pub(super) end: usize,
    /// Once an action has failed the values are left alone, and only the syntax is checked.
    pub(super) failure: Option<Stop<E>>,
    trial: Branch,
    steps: Vec<Step>,
}

impl<'t, E> Engine<'t, E> {
    pub(super) fn new(tables: &'t Tables, entry: usize) -> Self {
        Engine {
            tables,
            stack: vec![entry as u32],
            starts: Vec::new(),
            end: 0,
            failure: None,
            trial: Branch::default(),
            steps: Vec::new(),
        }
    }

    pub(super) fn stack(&self) -> &[u32] {
        &self.stack
    }

    /// Changes nothing if `terminal` is rejected.
    pub(super) fn feed(
        &mut self,
        terminal: u32,
        span: Span,
        values: &mut impl Values<Error = E>,
    ) -> Fed {
        self.steps.clear();
        self.trial.reset(self.stack.len());
        let fed = self.trial.feed(self.tables, &self.stack, terminal, |step| self.steps.push(step));
        if fed == Fed::Rejected {
            return fed;
        }
        self.trial.commit(&mut self.stack);
        for &step in &self.steps {
            match step {
                Step::Shift(terminal) => {
                    self.starts.push(span.start);
                    self.end = span.end;
                    if self.failure.is_none() {
                        values.shift(terminal, span);
                    }
                }
                Step::Reduce(production) => {
                    let length = self.starts.len() + 1 - self.tables.lengths.get(production);
                    self.starts.resize(length, span.start);
                    if self.failure.is_none() {
                        self.failure = values.reduce(production, self.end, span.start).err();
                    }
                }
            }
        }
        fed
    }

    /// Drops symbols until `height` states are left. Returns where they started, if there were any.
    pub(super) fn unwind(&mut self, height: usize, values: &mut impl Discard) -> Option<usize> {
        for state in self.stack.drain(height..).rev() {
            if self.failure.is_none() {
                values.discard(state as usize);
            }
        }
        self.starts.drain(height - 1..).next()
    }
}
