//! The memory of Reps' "Maximal-munch tokenization in linear time" (1998).
//!
//! A run may stop at a pair of state and position from which an earlier run accepted nothing. We
//! note pairs only after a long back-up, so that ordinary input pays nothing, and only at every
//! [`STRIDE`]th position. Either costs a token a bounded number of steps more.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

const STRIDE: usize = 16;

/// Whether a scanner may go back from `at` to `end` and keep no record.
#[inline(always)]
pub fn is_short_back_up(end: usize, at: usize) -> bool {
    at - end <= 2 * STRIDE
}

#[derive(Clone, Default)]
pub(super) struct Memo {
    /// The failed states, ascending, at the positions from `first * STRIDE` on.
    failed: VecDeque<Vec<u32>>,
    first: usize,
}

impl Memo {
    #[inline]
    pub fn has_failed(&self, state: usize, at: usize) -> bool {
        at.is_multiple_of(STRIDE)
            && (self.failed.get(at / STRIDE - self.first))
                .is_some_and(|states| states.binary_search(&(state as u32)).is_ok())
    }

    #[inline]
    pub fn fail(&mut self, state: usize, at: usize) {
        if !at.is_multiple_of(STRIDE) {
            return;
        }
        let index = at / STRIDE - self.first;
        if index >= self.failed.len() {
            self.failed.resize_with(index + 1, Vec::new);
        }
        if let Err(place) = self.failed[index].binary_search(&(state as u32)) {
            self.failed[index].insert(place, state as u32);
        }
    }

    /// No later call may name a position before `at`.
    pub fn forget_before(&mut self, at: usize) {
        let passed = at / STRIDE - self.first;
        self.failed.drain(..passed.min(self.failed.len()));
        self.first += passed;
    }
}
