//! The stacks of states, values and positions.

use alloc::vec::Vec;
use core::mem::ManuallyDrop;

/// Enough for most short inputs.
const FIRST_CAPACITY: usize = 16;

/// A stack that the LR construction keeps from running empty.
pub struct Stack<T>(pub(super) ManuallyDrop<Vec<T>>);

impl<T> Default for Stack<T> {
    #[inline]
    fn default() -> Self {
        Stack(ManuallyDrop::new(Vec::new()))
    }
}

/// Out of line, since a parser has dozens of stacks, and drops them on several paths.
impl<T> Drop for Stack<T> {
    #[inline(never)]
    fn drop(&mut self) {
        *self.0 = Vec::new();
    }
}

impl<T> Stack<T> {
    /// Growing may unwind, and so needs `item` in memory. Set apart, it lets the usual case store
    /// `item` straight from registers.
    #[inline]
    pub fn push(&mut self, item: T) {
        if self.0.len() != self.0.capacity() { self.0.push(item) } else { self.grow_and_push(item) }
    }

    /// No path of this drops `item`. One that did would need a copy of the code that drops a whole
    /// syntax tree, since this is in another codegen unit than the parser.
    #[cold]
    #[inline(never)]
    fn grow_and_push(&mut self, item: T) {
        let item = ManuallyDrop::new(item);
        while self.0.len() == self.0.capacity() {
            self.0.reserve(FIRST_CAPACITY);
        }
        self.0.push(ManuallyDrop::into_inner(item));
    }

    #[inline]
    pub fn pop(&mut self) -> T {
        match self.0.pop() {
            Some(item) => item,
            None => unbalanced(),
        }
    }

    #[inline]
    pub fn top(&mut self) -> &mut T {
        match self.0.last_mut() {
            Some(item) => item,
            None => unbalanced(),
        }
    }

    /// Drops the newest `count` items.
    #[inline]
    pub fn discard(&mut self, count: usize) {
        let length = self.0.len() - count;
        self.0.truncate(length);
    }
}

#[cold]
#[inline(never)]
fn unbalanced() -> ! {
    unreachable!("lrgen generated a parser that pops an empty stack")
}
