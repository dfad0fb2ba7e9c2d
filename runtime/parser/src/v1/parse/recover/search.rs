//! Least-cost repairs, after Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR
//! Parsers" (2020).
//!
//! An insertion or a deletion costs 1, and a shift nothing. A repair is whole once it accepts, or
//! has shifted `CONFIRMING` tokens in a row. Nodes are visited in the order of their cost.
//!
//! Unlike the paper's, this search is bounded by steps and not by time, can go on to dearer
//! repairs, and keeps only the first of those that reach the same node.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::mem;

use super::super::branch::{Branch, Fed};
use super::input::Input;
use super::probe::{CONFIRMING, Probe};
use super::race::{Candidate, Move};

/// What it takes to store a node, in steps of the parser.
const STEPS_FOR_A_NODE: u64 = 10;

/// The ways that a search has taken: each move, with the index of the one before it.
#[derive(Default)]
pub(super) struct Trail(Vec<(Option<usize>, Move)>);

impl Trail {
    #[inline]
    pub(super) fn extend(&mut self, last: Option<usize>, step: Move) -> Option<usize> {
        self.0.push((last, step));
        Some(self.0.len() - 1)
    }

    #[inline]
    pub(super) fn moves(&self, last: Option<usize>) -> Vec<Move> {
        let indices = core::iter::successors(last, |&index| self.0[index].0);
        let mut moves: Vec<Move> = indices.map(|index| self.0[index].1).collect();
        moves.reverse();
        moves
    }
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Node {
    /// How many lexemes are shifted or deleted.
    offset: usize,
    /// How many were shifted since the last edit.
    shifts: usize,
    /// No insertion follows a deletion, since the other order does the same.
    has_just_deleted: bool,
    branch: Branch,
}

/// A node, and the last move of the way to it.
type Reached = (Node, Option<usize>);

pub(super) struct Search {
    /// The offset of the error.
    start: usize,
    /// That of the nodes in `level`.
    cost: usize,
    level: Vec<Reached>,
    seen: BTreeSet<Node>,
    trail: Trail,
    whole: Vec<Candidate>,
}

impl Search {
    #[inline]
    pub(super) fn new(stuck: &Branch, start: usize) -> Search {
        let root =
            Node { offset: start, shifts: 0, has_just_deleted: false, branch: stuck.clone() };
        let (level, seen, trail) = (vec![(root, None)], BTreeSet::new(), Trail::default());
        Search { start, cost: 0, level, seen, trail, whole: Vec::new() }
    }

    /// The cheapest repairs that no earlier call has returned, if they cost `most` or less. Once
    /// the `steps` of a call are used up, the search is over.
    #[inline]
    pub(super) fn up_to(
        &mut self,
        most: usize,
        probe: &mut Probe<'_>,
        input: &mut Input<'_>,
        steps: u64,
    ) -> Vec<Candidate> {
        let limit = *probe.spent + steps;
        while self.whole.is_empty() && !self.level.is_empty() && self.cost < most {
            self.cost += 1;
            for reached in mem::take(&mut self.level) {
                if *probe.spent >= limit {
                    self.level.clear();
                    break;
                }
                self.edit(&reached, probe, input);
            }
            // Of two ways to one node the first is kept, so let that be the one that keeps more input.
            self.level.sort_by_key(|(node, _)| Reverse(node.shifts));
        }
        mem::take(&mut self.whole)
    }

    #[inline]
    fn edit(&mut self, (node, last): &Reached, probe: &mut Probe<'_>, input: &mut Input<'_>) {
        let offset = node.offset;
        for token in probe.tokens().filter(|_| !node.has_just_deleted) {
            if let Some((branch, _)) = probe.after_inserting(&node.branch, token) {
                let last = self.trail.extend(*last, Move::Insert(token));
                let node = Node { offset, shifts: 0, has_just_deleted: false, branch };
                self.visit((node, last), probe, input);
            }
        }
        if input.peek(offset).terminal != probe.end {
            let (branch, last) = (node.branch.clone(), self.trail.extend(*last, Move::Delete));
            let node = Node { offset: offset + 1, shifts: 0, has_just_deleted: true, branch };
            self.visit((node, last), probe, input);
        }
    }

    /// Adds `node` to the level, and the nodes that shifts lead to from it.
    #[inline]
    fn visit(
        &mut self,
        (mut node, mut last): Reached,
        probe: &mut Probe<'_>,
        input: &mut Input<'_>,
    ) {
        loop {
            *probe.spent += STEPS_FOR_A_NODE;
            if !self.seen.insert(node.clone()) {
                return;
            }
            if node.shifts == CONFIRMING {
                return self.add_whole(node, last);
            }
            let (offset, shifts) = (node.offset + 1, node.shifts + 1);
            match probe.after(&node.branch, input.peek(node.offset).terminal) {
                None => return self.level.push((node, last)),
                Some((_, Fed::Accepted)) => return self.add_whole(node, last),
                Some((branch, _)) => {
                    self.level.push((node, last));
                    node = Node { offset, shifts, has_just_deleted: false, branch };
                    last = self.trail.extend(last, Move::Shift);
                }
            }
        }
    }

    #[inline]
    fn add_whole(&mut self, Node { offset, branch, .. }: Node, last: Option<usize>) {
        let mut moves = self.trail.moves(last);
        while moves.pop_if(|step| *step == Move::Shift).is_some() {}
        self.whole.push(Candidate { start: self.start, moves, offset, branch });
    }
}
