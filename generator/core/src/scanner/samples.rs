//! Short, readable texts that lead to the states of a DFA, by Dijkstra's algorithm.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Dfa, DfaStateId, Transition};
use crate::collections::IdVec;

/// Ranges of bytes and what one costs, the most readable first.
const COSTS: [(u8, u8, usize); 8] = [
    (b'a', b'z', 10),
    (b'1', b'9', 11),
    (b'0', b'0', 12),
    (b'A', b'Z', 12),
    (b'!', b'~', 13),
    (b' ', b' ', 14),
    (b'\n', b'\n', 40),
    // Lower continuation bytes would end a control character.
    (0xA1, 0xFF, 45),
];
const UNREADABLE: usize = 200;

#[derive(Clone, Debug)]
pub(super) struct Samples {
    /// The state and the byte before each state on its cheapest path.
    previous: IdVec<DfaStateId, Option<(DfaStateId, u8)>>,
    /// The states, cheapest first.
    pub order: Vec<DfaStateId>,
}

impl Samples {
    pub fn new(dfa: &Dfa) -> Samples {
        let mut previous = IdVec::filled(None, dfa.states.len());
        let mut costs = IdVec::filled(usize::MAX, dfa.states.len());
        let mut order = Vec::new();
        let mut queue = BinaryHeap::from([Reverse((0, dfa.start()))]);
        costs[dfa.start()] = 0;
        while let Some(Reverse((cost, state))) = queue.pop() {
            if cost > costs[state] {
                continue;
            }
            order.push(state);
            for edge in &dfa.states[state].transitions {
                if costs[edge.target] <= cost {
                    continue;
                }
                let (byte, more) = most_readable(edge);
                if cost + more < costs[edge.target] {
                    costs[edge.target] = cost + more;
                    previous[edge.target] = Some((state, byte));
                    queue.push(Reverse((cost + more, edge.target)));
                }
            }
        }
        Samples { previous, order }
    }

    pub fn text(&self, mut state: DfaStateId) -> Vec<u8> {
        let mut text = Vec::new();
        while let Some((before, byte)) = self.previous[state] {
            text.push(byte);
            state = before;
        }
        text.reverse();
        text
    }
}

fn most_readable(edge: &Transition<DfaStateId>) -> (u8, usize) {
    let found = COSTS.iter().find(|&&(first, last, _)| first <= edge.last && edge.first <= last);
    found.map_or((edge.first, UNREADABLE), |&(first, _, cost)| (first.max(edge.first), cost))
}
