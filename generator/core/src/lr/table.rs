//! The parse table: what is emitted, and what `lrgen parse` interprets.

use crate::collections::{BitSet, Id, IdVec, define_id};
use crate::grammar::{NonterminalId, ProductionId, Symbol, TerminalId};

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
        position(&self.shifts, terminal).map(|index| self.shifts[index].1)
    }

    pub fn reduction(&self, terminal: TerminalId) -> Option<ProductionId> {
        let found = self.reductions.iter().find(|(_, lookaheads)| lookaheads.contains(terminal));
        found.map(|&(production, _)| production)
    }

    pub fn goto(&self, nonterminal: NonterminalId) -> Option<StateId> {
        position(&self.gotos, nonterminal).map(|index| self.gotos[index].1)
    }

    /// The shifts, then the gotos.
    pub fn transitions(&self) -> impl Iterator<Item = (Symbol, StateId)> {
        transitions(&self.shifts, &self.gotos)
    }
}

pub(super) fn transitions(
    shifts: &[(TerminalId, StateId)],
    gotos: &[(NonterminalId, StateId)],
) -> impl Iterator<Item = (Symbol, StateId)> {
    let shifts = shifts.iter().map(|&(on, target)| (Symbol::Terminal(on), target));
    shifts.chain(gotos.iter().map(|&(on, target)| (Symbol::Nonterminal(on), target)))
}

/// Finds `key` among sorted entries. Without optimisation, this is several times as fast as the
/// standard binary search.
pub(super) fn position<K: Id, V>(entries: &[(K, V)], key: K) -> Option<usize> {
    let (wanted, mut low, mut high) = (key.index(), 0, entries.len());
    while low < high {
        let middle = (low + high) / 2;
        let found = entries[middle].0.index();
        if found == wanted {
            return Some(middle);
        }
        (low, high) = if found < wanted { (middle + 1, high) } else { (low, middle) };
    }
    None
}
