//! The least-cost repair, after Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for
//! LR Parsers" (2020).
//!
//! An insertion or a deletion costs 1, and a shift nothing. A repair is whole once it accepts, or
//! has shifted `CONFIRMING` tokens in a row. Nodes are visited in the order of their cost, and of
//! the cheapest whole repairs the one wins after which the parse gets furthest.
//!
//! Unlike the paper's, this search is bounded by steps and not by time, and yields one repair: of
//! those that reach the same node it keeps the first, and it breaks ties by a fixed rule.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::super::Name;
use super::super::branch::{Branch, Fed};
use super::input::Input;
use super::probe::{CONFIRMING, Probe};

/// How many lexemes past the error repairs are compared on.
const HORIZON: usize = 250;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Move {
    Insert(u32),
    Delete,
    Shift,
}

/// The ways that a search has taken: each move, with the index of the one before it.
#[derive(Default)]
pub(super) struct Trail(Vec<(Option<usize>, Move)>);

impl Trail {
    pub(super) fn extend(&mut self, last: Option<usize>, step: Move) -> Option<usize> {
        self.0.push((last, step));
        Some(self.0.len() - 1)
    }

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

struct Search<'s, 'p, 'i> {
    probe: &'s mut Probe<'p>,
    input: &'s mut Input<'i>,
    seen: BTreeSet<Node>,
    trail: Trail,
    whole: Vec<Reached>,
}

/// Searches for `steps` at most, and then ranks for as many.
pub(super) fn repair(
    probe: &mut Probe<'_>,
    input: &mut Input<'_>,
    steps: u64,
) -> Option<Vec<Move>> {
    let limit = *probe.spent + steps;
    let root = Node { offset: 0, shifts: 0, has_just_deleted: false, branch: probe.root() };
    let mut search =
        Search { probe, input, seen: BTreeSet::new(), trail: Trail::default(), whole: Vec::new() };
    let mut level = vec![(root, None)];
    while search.whole.is_empty() && !level.is_empty() {
        let mut dearer = Vec::new();
        for reached in &level {
            if *search.probe.spent >= limit {
                break;
            }
            search.edit(reached, &mut dearer);
        }
        // Of two ways to one node the first is kept, so let that be the one that keeps more input.
        dearer.sort_by_key(|(node, _)| Reverse(node.shifts));
        level = dearer;
    }
    search.best(limit + steps)
}

impl Search<'_, '_, '_> {
    fn edit(&mut self, (node, last): &Reached, level: &mut Vec<Reached>) {
        let offset = node.offset;
        for token in self.probe.tokens().filter(|_| !node.has_just_deleted) {
            if let Some((branch, _)) = self.probe.after_inserting(&node.branch, token) {
                let last = self.trail.extend(*last, Move::Insert(token));
                self.visit(
                    Node { offset, shifts: 0, has_just_deleted: false, branch },
                    last,
                    level,
                );
            }
        }
        if self.input.peek(offset).terminal != self.probe.end {
            let (branch, last) = (node.branch.clone(), self.trail.extend(*last, Move::Delete));
            let node = Node { offset: offset + 1, shifts: 0, has_just_deleted: true, branch };
            self.visit(node, last, level);
        }
    }

    /// Adds `node` to `level`, and the nodes that shifts lead to from it.
    fn visit(&mut self, mut node: Node, mut last: Option<usize>, level: &mut Vec<Reached>) {
        while self.seen.insert(node.clone()) {
            if node.shifts == CONFIRMING {
                return self.whole.push((node, last));
            }
            let (offset, shifts) = (node.offset + 1, node.shifts + 1);
            match self.probe.after(&node.branch, self.input.peek(node.offset).terminal) {
                None => return level.push((node, last)),
                Some((_, Fed::Accepted)) => return self.whole.push((node, last)),
                Some((branch, _)) => {
                    level.push((node, last));
                    node = Node { offset, shifts, has_just_deleted: false, branch };
                    last = self.trail.extend(last, Move::Shift);
                }
            }
        }
    }

    /// Among equals, the one that makes up the least text, and then the one that deletes least.
    fn best(self, limit: u64) -> Option<Vec<Move>> {
        let Search { probe, input, trail, whole, .. } = self;
        let names = probe.tables.names;
        let is_made_up = |step: &&Move| match **step {
            Move::Insert(token) => matches!(names[token as usize], Name::Word(_)),
            Move::Delete | Move::Shift => false,
        };
        let ranked = whole.iter().enumerate().map_while(|(index, (node, last))| {
            (index == 0 || *probe.spent < limit).then(|| {
                let most = HORIZON.saturating_sub(node.offset);
                let reach = node.offset + probe.reach(&node.branch, input, node.offset, most);
                let moves = trail.moves(*last);
                let deleted = moves.iter().filter(|&&step| step == Move::Delete).count();
                ((Reverse(reach), moves.iter().filter(is_made_up).count(), deleted), moves)
            })
        });
        let mut moves = ranked.min_by_key(|(rank, _)| *rank)?.1;
        while moves.pop_if(|step| *step == Move::Shift).is_some() {}
        Some(moves)
    }
}
