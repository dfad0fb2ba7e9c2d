//! What all contenders build and call, so that their work is the same.
//!
//! Every function here is `#[inline]`, so that it is compiled with the contender that calls it.

pub mod expr;
pub mod heap;
pub mod json;
pub mod lua;
pub mod wlp4;

/// Makes a scanner deliver each token's kind and both its ends, at almost no cost of its own.
#[inline]
pub fn tally(sum: usize, kind: usize, start: usize, end: usize) -> usize {
    sum.wrapping_add((start ^ kind).wrapping_add(end << 1))
}

/// Starts a list as the first push does: `vec![item]` would cost most lists an extra allocation.
#[inline]
pub fn list_of<T>(item: T) -> Vec<T> {
    let mut list = Vec::with_capacity(4);
    list.push(item);
    list
}
