//! The insertions that finish an input, however much is still open.
//!
//! One search for all of them would be exponential. So each search goes only as far as the first
//! reduction that reaches lower into the stack than any before, and the next goes on from there.
//! A deep stack repeats itself, so what led lower from like states is tried before a search.

use alloc::collections::{BTreeMap, BTreeSet, VecDeque};
use alloc::vec::Vec;

use super::super::branch::{Branch, Fed};
use super::probe::Probe;
use super::race::Move;
use super::search::Trail;

/// On a stack no higher than this, every insertion is searched for.
const SHALLOW: usize = 64;
/// How many states of the real stack must agree for two branches to count as alike.
const ALIKE: usize = 3;

struct Completion {
    moves: Vec<Move>,
    /// Where `moves` lead.
    branch: Branch,
    /// The least height to which any token has been seen to reduce.
    lowest: usize,
}

#[inline]
pub(super) fn complete(probe: &mut Probe<'_>, steps: u64) -> Option<Vec<Move>> {
    let limit = *probe.spent + steps;
    let mut completion =
        Completion { moves: Vec::new(), branch: probe.root(), lowest: probe.stack.len() };
    let mut known: BTreeMap<Vec<u32>, Vec<Move>> = BTreeMap::new();
    loop {
        let Branch { kept, ref pushed } = completion.branch;
        let key = [&probe.stack[kept.saturating_sub(ALIKE)..kept], pushed].concat();
        if kept > SHALLOW && known.get(&key).is_some_and(|moves| completion.repeat(probe, moves)) {
            continue;
        }
        let done = completion.moves.len();
        while completion.branch.kept == kept {
            if completion.search(probe, limit)? == Fed::Accepted {
                return Some(completion.moves);
            }
        }
        known.insert(key, completion.moves[done..].to_vec());
    }
}

impl Completion {
    /// Makes `moves` if they lead lower.
    #[inline]
    fn repeat(&mut self, probe: &mut Probe<'_>, moves: &[Move]) -> bool {
        let next = moves.iter().try_fold(self.branch.clone(), |branch, &step| match step {
            Move::Insert(token) => Some(probe.after_inserting(&branch, token)?.0),
            Move::Delete | Move::Shift => None,
        });
        let Some(next) = next.filter(|next| next.kept < self.branch.kept) else { return false };
        self.moves.extend(moves);
        (self.lowest, self.branch) = (next.kept, next);
        true
    }

    /// Moves to the nearest branch that accepts, or from which a token reduces below `lowest`.
    #[inline]
    fn search(&mut self, probe: &mut Probe<'_>, limit: u64) -> Option<Fed> {
        let (mut trail, mut seen) = (Trail::default(), BTreeSet::new());
        let mut pending = VecDeque::from([(self.branch.clone(), None)]);
        let (branch, last, fed) = loop {
            let (branch, last) = pending.pop_front().filter(|_| *probe.spent < limit)?;
            if let Some((_, Fed::Accepted)) = probe.after(&branch, probe.end) {
                break (branch, last, Fed::Accepted);
            }
            let onward: Vec<(u32, Branch)> = (probe.tokens())
                .filter_map(|token| Some((token, probe.after_inserting(&branch, token)?.0)))
                .collect();
            let low = onward.iter().map(|(_, next)| next.kept).min();
            if let Some(low) = low.filter(|&low| low < self.lowest) {
                self.lowest = low;
                break (branch, last, Fed::Shifted);
            }
            for (token, next) in onward {
                if seen.insert(next.clone()) {
                    pending.push_back((next, trail.extend(last, Move::Insert(token))));
                }
            }
        };
        self.moves.extend(trail.moves(last));
        self.branch = branch;
        Some(fed)
    }
}
