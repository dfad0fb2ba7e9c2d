//! The insertions that finish an input, however much is still open.
//!
//! One search for all of them would be exponential. So each search goes only as far as the first
//! reduction that reaches lower into the stack than any before, and the next goes on from there.

use alloc::collections::{BTreeSet, VecDeque};
use alloc::vec::Vec;

use super::super::branch::{Branch, Fed};
use super::probe::Probe;
use super::search::{Move, Trail};

pub(super) fn complete(probe: &mut Probe<'_>, steps: u64) -> Option<Vec<Move>> {
    let limit = *probe.spent + steps;
    let (mut trail, mut lowest) = (Trail::default(), probe.stack.len());
    let mut seen: BTreeSet<Branch> = BTreeSet::new();
    let mut pending = VecDeque::from([(probe.root(), None)]);
    while *probe.spent < limit {
        let (branch, last) = pending.pop_front()?;
        if let Some((_, Fed::Accepted)) = probe.after(&branch, probe.end) {
            return Some(trail.moves(last));
        }
        let onward: Vec<(u32, Branch)> = (probe.tokens())
            .filter_map(|token| Some((token, probe.after_inserting(&branch, token)?.0)))
            .collect();
        let low = onward.iter().map(|(_, next)| next.kept).min().unwrap_or(lowest);
        if low < lowest {
            lowest = low;
            seen.clear();
            pending.clear();
        }
        for (token, next) in onward {
            if seen.insert(next.clone()) {
                pending.push_back((next, trail.extend(last, Move::Insert(token))));
            }
        }
    }
    None
}
