//! The two kinds of recursion that no LR parser can take: cycles, and hidden left recursion.

use super::{Grammar, NonterminalId, Production, ProductionId, Symbol};
use crate::collections::{BitSet, CollectVec, Graph, Map, sort_by_key};

/// A nonterminal in a production's body, with only nullable symbols before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Corner {
    pub production: ProductionId,
    pub position: usize,
    pub nonterminal: NonterminalId,
}

impl Production {
    /// Whether it is directly left-recursive.
    pub(crate) fn starts_with_head(&self) -> bool {
        self.body.first() == Some(&Symbol::Nonterminal(self.head))
    }

    /// The symbols that have only nullable ones before them.
    pub(super) fn left_corners(&self, nullable: &BitSet<NonterminalId>) -> &[Symbol] {
        let solid = self.body.iter().position(|symbol| !symbol.is_in(nullable));
        solid.map_or(&self.body, |position| &self.body[..=position])
    }
}

impl Grammar {
    /// For each group of nonterminals that derive one another and nothing more, the steps by which
    /// they do so, in the order written.
    pub fn cycles(&self) -> Vec<Vec<Corner>> {
        let nullable = self.nullable();
        let mut alone = self.corners(&nullable);
        alone.retain(|corner| {
            let after = &self.productions[corner.production].body[corner.position + 1..];
            after.iter().all(|symbol| symbol.is_in(&nullable))
        });
        self.recursive_groups(&alone)
    }

    /// Whether a nonterminal can start with itself after symbols that derive nothing.
    pub fn hides_left_recursion(&self) -> bool {
        !self.hidden_left_recursion().is_empty()
    }

    /// Each place where left recursion passes over nullable symbols.
    pub(crate) fn hidden_left_recursion(&self) -> Vec<Corner> {
        let groups = self.recursive_groups(&self.corners(&self.nullable()));
        groups.into_iter().flatten().filter(|corner| corner.position > 0).collect_vec()
    }

    fn corners(&self, nullable: &BitSet<NonterminalId>) -> Vec<Corner> {
        let mut corners = Vec::new();
        for (id, production) in self.productions.entries() {
            for (position, &symbol) in production.left_corners(nullable).iter().enumerate() {
                if let Symbol::Nonterminal(nonterminal) = symbol {
                    corners.push(Corner { production: id, position, nonterminal });
                }
            }
        }
        corners
    }

    /// Takes `corners` as edges from their heads, and groups those that lie on a cycle.
    fn recursive_groups(&self, corners: &[Corner]) -> Vec<Vec<Corner>> {
        let head = |corner: &Corner| self.productions[corner.production].head;
        let mut graph = Graph::new(self.nonterminals.len());
        corners.iter().for_each(|corner| graph.add_edge(head(corner), corner.nonterminal));
        let components = graph.components();
        let mut groups: Map<usize, Vec<Corner>> = Map::new();
        for corner in corners {
            if components[head(corner)] == components[corner.nonterminal] {
                groups.entry(components[corner.nonterminal]).or_default().push(*corner);
            }
        }
        let mut groups = groups.into_values().collect_vec();
        sort_by_key(&mut groups, |group| group[0].production);
        groups
    }
}
