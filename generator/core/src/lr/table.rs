//! The parse table: what is emitted, and what `lrgen parse` interprets.

use crate::collections::{BitSet, IdVec, define_id};
use crate::grammar::{NonterminalId, ProductionId, TerminalId};

define_id!(pub StateId);

/// One state's actions, with every conflict settled: no terminal has two.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Row {
    /// Sorted by terminal.
    pub shifts: Vec<(TerminalId, StateId)>,
    /// Each production with its exact lookaheads, of which it has at least one.
    pub reductions: Vec<(ProductionId, BitSet<TerminalId>)>,
    /// Whether the end of input ends the parse here.
    pub accepts: bool,
    /// The terminals that non-associativity makes an error. A default reduction must spare them.
    pub forbidden: Vec<TerminalId>,
    /// Sorted by nonterminal.
    pub gotos: Vec<(NonterminalId, StateId)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    /// The first state for each of the grammar's `starts`.
    pub starts: Vec<StateId>,
    /// Precedence may leave some unreachable.
    pub rows: IdVec<StateId, Row>,
}

impl Row {
    pub fn shift(&self, terminal: TerminalId) -> Option<StateId> {
        let found = self.shifts.binary_search_by_key(&terminal, |&(on, _)| on);
        found.ok().map(|index| self.shifts[index].1)
    }

    pub fn goto(&self, nonterminal: NonterminalId) -> Option<StateId> {
        let found = self.gotos.binary_search_by_key(&nonterminal, |&(on, _)| on);
        found.ok().map(|index| self.gotos[index].1)
    }
}
