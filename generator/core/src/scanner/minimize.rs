//! Hopcroft's partition refinement (1971).
//!
//! We start from one block per accepted rule, or the states for `if` and for a name could merge.
//! There is no dead state: states that cannot accept are dropped first, and every initial block is
//! a splitter (Valmari and Lehtinen, 2008). A splitter is applied for all bytes at once, by
//! comparing the sets of bytes that lead into it (D'Antoni and Veanes, 2014).

use std::ops::Range;

use super::{ByteSet, Dfa, DfaState, DfaStateId, Transition};
use crate::collections::{CollectVec, Id, IdVec, define_id, sort_by_key};

define_id!(BlockId);

/// For each state, the transitions into it, turned round.
type Incoming = IdVec<DfaStateId, Vec<Transition<DfaStateId>>>;

/// The result is canonical: automata that accept alike come out equal.
pub fn minimize(dfa: &Dfa) -> Dfa {
    let mut incoming: Incoming = IdVec::filled(Vec::new(), dfa.states.len());
    for (source, state) in dfa.states.entries() {
        for edge in &state.transitions {
            incoming[edge.target].push(edge.to(source));
        }
    }
    let mut partition = Partition::by_rule(dfa, live_states(dfa, &incoming));
    partition.refine(&incoming);
    partition.quotient(dfa)
}

fn live_states(dfa: &Dfa, incoming: &Incoming) -> Vec<DfaStateId> {
    let mut is_live: IdVec<DfaStateId, _> =
        dfa.states.iter().map(|state| state.accept.is_some()).collect();
    let mut live = dfa.states.ids().filter(|&state| is_live[state]).collect_vec();
    let mut done = 0;
    while let Some(&state) = live.get(done) {
        for edge in &incoming[state] {
            if !std::mem::replace(&mut is_live[edge.target], true) {
                live.push(edge.target);
            }
        }
        done += 1;
    }
    live
}

struct Partition {
    /// The live states, with those of each block side by side.
    members: Vec<DfaStateId>,
    blocks: IdVec<BlockId, Range<usize>>,
    /// Each live state's index in `members`.
    place: IdVec<DfaStateId, usize>,
    block_of: IdVec<DfaStateId, Option<BlockId>>,
}

impl Partition {
    fn by_rule(dfa: &Dfa, mut members: Vec<DfaStateId>) -> Partition {
        sort_by_key(&mut members, |&state| dfa.states[state].accept);
        let mut blocks = IdVec::default();
        let mut place = IdVec::filled(0, dfa.states.len());
        let mut block_of = IdVec::filled(None, dfa.states.len());
        let mut start = 0;
        for group in members.chunk_by(|&a, &b| dfa.states[a].accept == dfa.states[b].accept) {
            let block = blocks.push(start..start + group.len());
            for &state in group {
                (place[state], block_of[state]) = (start, Some(block));
                start += 1;
            }
        }
        Partition { members, blocks, place, block_of }
    }

    /// Each block is a splitter once. A split leaves the larger part under the old id: if that has
    /// had its turn, the smaller part is enough.
    fn refine(&mut self, incoming: &Incoming) {
        let mut pending = self.blocks.ids().collect_vec();
        let mut leading_in: IdVec<DfaStateId, _> = IdVec::filled(ByteSet::EMPTY, incoming.len());
        let mut touched = Vec::new();
        while let Some(splitter) = pending.pop() {
            for &state in &self.members[self.blocks[splitter].clone()] {
                for edge in &incoming[state] {
                    let source = edge.target;
                    if leading_in[source].is_empty() {
                        touched.push(source);
                    }
                    leading_in[source] |= edge.bytes();
                }
            }
            let mut keyed = touched
                .drain(..)
                .map(|state| (self.block_of[state], std::mem::take(&mut leading_in[state]), state))
                .filter(|&(block, ..)| block.is_some_and(|block| self.blocks[block].len() > 1))
                .collect_vec();
            sort_by_key(&mut keyed, |&(block, bytes, _)| (block, bytes));
            for group in keyed.chunk_by(|a, b| a.0 == b.0 && a.1 == b.1) {
                pending.extend(self.split_off(group.iter().map(|&(.., state)| state)));
            }
        }
    }

    /// Parts `group` from the rest of its block, if there is any, and returns the smaller part.
    fn split_off(&mut self, group: impl Iterator<Item = DfaStateId>) -> Option<BlockId> {
        let mut group = group.peekable();
        let block = self.block_of[*group.peek()?]?;
        let Range { start, end } = self.blocks[block];
        let mut middle = start;
        for state in group {
            let (from, displaced) = (self.place[state], self.members[middle]);
            self.members.swap(from, middle);
            (self.place[displaced], self.place[state]) = (from, middle);
            middle += 1;
        }
        if middle == end {
            return None;
        }
        let (front, back) = (start..middle, middle..end);
        let (smaller, larger) =
            if front.len() < back.len() { (front, back) } else { (back, front) };
        self.blocks[block] = larger;
        let new = self.blocks.push(smaller.clone());
        for &state in &self.members[smaller] {
            self.block_of[state] = Some(new);
        }
        Some(new)
    }

    fn quotient(&self, dfa: &Dfa) -> Dfa {
        let mut numbers: IdVec<BlockId, _> = IdVec::filled(None, self.blocks.len());
        if let Some(block) = self.block_of[dfa.start()] {
            numbers[block] = Some(dfa.start());
        }
        let mut representatives = vec![dfa.start()];
        let mut states = IdVec::default();
        while let Some(&old) = representatives.get(states.len()) {
            let mut transitions = Vec::new();
            for edge in &dfa.states[old].transitions {
                let Some(block) = self.block_of[edge.target] else { continue };
                let target = *numbers[block].get_or_insert_with(|| {
                    representatives.push(edge.target);
                    DfaStateId::new(representatives.len() - 1)
                });
                edge.to(target).append_to(&mut transitions);
            }
            states.push(DfaState { transitions, accept: dfa.states[old].accept });
        }
        Dfa { states }
    }
}
