//! Directed graphs over ids.

use super::{BitSet, Id, IdVec};

#[derive(Clone, Debug)]
pub struct Graph<N> {
    successors: IdVec<N, Vec<N>>,
}

impl<N: Id> Graph<N> {
    /// A graph without edges.
    pub fn new(nodes: usize) -> Self {
        Graph { successors: IdVec::filled(Vec::new(), nodes) }
    }

    pub fn add_edge(&mut self, from: N, to: N) {
        self.successors[from].push(to);
    }

    /// Gives two nodes the same number if each reaches the other. No edge leads to a higher number.
    pub fn components(&self) -> IdVec<N, usize> {
        let mut numbers = IdVec::filled(0, self.successors.len());
        let mut count = 0;
        self.visit_components(|members| {
            members.iter().for_each(|&member| numbers[member] = count);
            count += 1;
        });
        numbers
    }

    /// Adds to each node's set the sets of all the nodes that it reaches, with one union an edge:
    /// the *digraph* algorithm of DeRemer and Pennello (1982).
    pub fn close<I: Id>(&self, sets: &mut IdVec<N, BitSet<I>>) {
        self.visit_components(|members| {
            let (root, others) = (members[0], &members[1..]);
            let mut union = std::mem::replace(&mut sets[root], BitSet::new(0));
            // Each member but the root is some member's successor, so its own set is taken too.
            for &member in members {
                for &successor in &self.successors[member] {
                    if successor != root {
                        union.union_with(&sets[successor]);
                    }
                }
            }
            others.iter().for_each(|&other| sets[other].clone_from(&union));
            sets[root] = union;
        });
    }

    /// Visits each strongly connected component after all those that it reaches: Tarjan (1972),
    /// with the path on the heap.
    fn visit_components(&self, mut visit: impl FnMut(&[N])) {
        const UNSEEN: usize = 0;
        const FINISHED: usize = usize::MAX;
        // The least height in `open`, counted from 1, that each node is known to reach.
        let mut low: IdVec<N, usize> = IdVec::filled(UNSEEN, self.successors.len());
        let mut open = Vec::new();
        let mut path = Vec::new();
        for root in self.successors.ids() {
            if low[root] == UNSEEN {
                open.push(root);
                low[root] = open.len();
                path.push((root, open.len(), self.successors[root].as_slice()));
            }
            while let Some(&mut (node, height, ref mut unexplored)) = path.last_mut() {
                match **unexplored {
                    [next, ..] if low[next] == UNSEEN => {
                        open.push(next);
                        low[next] = open.len();
                        path.push((next, open.len(), self.successors[next].as_slice()));
                    }
                    [next, ref rest @ ..] => {
                        low[node] = low[node].min(low[next]);
                        *unexplored = rest;
                    }
                    [] => {
                        path.pop();
                        if low[node] == height {
                            visit(&open[height - 1..]);
                            open.drain(height - 1..).for_each(|member| low[member] = FINISHED);
                        }
                    }
                }
            }
        }
    }
}
