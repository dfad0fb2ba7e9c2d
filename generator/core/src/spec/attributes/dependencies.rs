//! Which values need which: among the attributes of a symbol, or the occurrences of a production.

use super::Production;
use crate::collections::{BitSet, Graph, IdVec};

#[derive(Clone)]
pub struct Needs(IdVec<usize, BitSet<usize>>);

impl Needs {
    pub fn none(values: usize) -> Needs {
        Needs(IdVec::filled(BitSet::new(values), values))
    }

    /// Those that the equations state.
    pub fn of(production: &Production) -> Needs {
        let mut needs = Needs::none(production.occurrences.len());
        for clause in &production.clauses {
            let Some(target) = clause.target else { continue };
            for read in &clause.reads {
                needs.add(target, read.occurrence);
            }
        }
        needs
    }

    pub fn has(&self, value: usize, needed: usize) -> bool {
        self.0[value].contains(needed)
    }

    pub fn is_within(&self, other: &Needs) -> bool {
        (0..self.0.len()).all(|value| self.0[value].iter().all(|needed| other.has(value, needed)))
    }

    pub fn add(&mut self, value: usize, needed: usize) -> bool {
        self.0[value].insert(needed)
    }

    /// Adds the needs of a symbol whose first attribute is the occurrence `first`.
    pub fn paste(&mut self, symbol: &Needs, first: usize) {
        for value in 0..symbol.0.len() {
            for needed in symbol.0[value].iter() {
                self.add(first + value, first + needed);
            }
        }
    }

    /// The reverse of [`paste`](Self::paste). Returns whether this grew.
    pub fn project(&mut self, production: &Needs, first: usize) -> bool {
        let mut grew = false;
        for value in 0..self.0.len() {
            for needed in 0..self.0.len() {
                grew |= production.has(first + value, first + needed) && self.add(value, needed);
            }
        }
        grew
    }

    /// The transitive closure, or else a cycle: see [`path`](Self::path).
    pub fn closed(&self) -> Result<Needs, Vec<usize>> {
        let mut graph = Graph::new(self.0.len());
        for value in 0..self.0.len() {
            for needed in self.0[value].iter() {
                graph.add_edge(value, needed);
            }
        }
        let mut closed = self.clone();
        graph.close(&mut closed.0);
        match (0..self.0.len()).find(|&value| closed.has(value, value)) {
            Some(value) => Err(self.path(value, value)),
            None => Ok(closed),
        }
    }

    /// A shortest chain of needs, with both its ends. `from` must need `to`, however indirectly.
    pub fn path(&self, from: usize, to: usize) -> Vec<usize> {
        let mut needed_by = vec![usize::MAX; self.0.len()];
        let (mut queue, mut next) = (vec![from], 0);
        while needed_by[to] == usize::MAX {
            for needed in self.0[queue[next]].iter() {
                if needed_by[needed] == usize::MAX {
                    needed_by[needed] = queue[next];
                    queue.push(needed);
                }
            }
            next += 1;
        }
        let mut path = vec![to, needed_by[to]];
        while path[path.len() - 1] != from {
            path.push(needed_by[path[path.len() - 1]]);
        }
        path.reverse();
        path
    }
}
