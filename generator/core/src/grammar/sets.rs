//! Nullable, FIRST and FOLLOW, each in time linear in the grammar's size.

use super::{Grammar, NonterminalId, Symbol, TerminalId};
use crate::collections::{BitSet, Graph, IdVec};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sets {
    pub nullable: BitSet<NonterminalId>,
    /// The terminals with which each nonterminal's text can start.
    pub first: IdVec<NonterminalId, BitSet<TerminalId>>,
    /// The terminals that can come after each nonterminal, the end of input among them.
    pub follow: IdVec<NonterminalId, BitSet<TerminalId>>,
}

impl Symbol {
    /// Whether this is a nonterminal of `set`.
    pub fn is_in(self, set: &BitSet<NonterminalId>) -> bool {
        matches!(self, Symbol::Nonterminal(nonterminal) if set.contains(nonterminal))
    }
}

impl Grammar {
    /// The nonterminals that derive the empty string.
    pub fn nullable(&self) -> BitSet<NonterminalId> {
        let shortest = self.shortest();
        let is_nullable = |&id: &NonterminalId| shortest.length(Symbol::Nonterminal(id)) == Some(0);
        let mut nullable = BitSet::new(self.nonterminals.len());
        nullable.extend(self.nonterminals.ids().filter(is_nullable));
        nullable
    }

    pub fn sets(&self) -> Sets {
        let nullable = self.nullable();
        let first = self.first(&nullable);
        let follow = self.follow(&nullable, &first);
        Sets { nullable, first, follow }
    }

    /// An empty set with room for every terminal.
    pub fn no_terminals(&self) -> BitSet<TerminalId> {
        BitSet::new(self.terminals.len())
    }

    fn first(&self, nullable: &BitSet<NonterminalId>) -> IdVec<NonterminalId, BitSet<TerminalId>> {
        let mut first = IdVec::filled(self.no_terminals(), self.nonterminals.len());
        let mut starts_with = Graph::new(self.nonterminals.len());
        for production in self.productions.iter() {
            for &symbol in production.left_corners(nullable) {
                match symbol {
                    Symbol::Terminal(terminal) => _ = first[production.head].insert(terminal),
                    Symbol::Nonterminal(corner) => starts_with.add_edge(production.head, corner),
                }
            }
        }
        starts_with.close(&mut first);
        first
    }

    fn follow(
        &self,
        nullable: &BitSet<NonterminalId>,
        first: &IdVec<NonterminalId, BitSet<TerminalId>>,
    ) -> IdVec<NonterminalId, BitSet<TerminalId>> {
        let mut follow = IdVec::filled(self.no_terminals(), self.nonterminals.len());
        let mut ends = Graph::new(self.nonterminals.len());
        for &start in &self.starts {
            follow[start].insert(self.end());
        }
        for production in self.productions.iter() {
            let (mut first_of_rest, mut rest_is_nullable) = (self.no_terminals(), true);
            for &symbol in production.body.iter().rev() {
                if let Symbol::Nonterminal(nonterminal) = symbol {
                    follow[nonterminal].union_with(&first_of_rest);
                    if rest_is_nullable {
                        ends.add_edge(nonterminal, production.head);
                    }
                }
                if !symbol.is_in(nullable) {
                    first_of_rest.clear();
                    rest_is_nullable = false;
                }
                match symbol {
                    Symbol::Terminal(terminal) => first_of_rest.insert(terminal),
                    Symbol::Nonterminal(inner) => first_of_rest.union_with(&first[inner]),
                };
            }
        }
        ends.close(&mut follow);
        follow
    }
}
