//! The automaton that every construction yields, before precedence has had its say.

use std::ops::Index;

use super::items::{Closer, ItemId, Items};
use super::table::{StateId, position, transitions};
use crate::collections::{BitSet, CollectVec, Id, IdVec};
use crate::grammar::{NonterminalId, ProductionId, Symbol, TerminalId};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct State {
    /// The items that closure did not add, sorted. Several states may have the same.
    pub kernel: Vec<ItemId>,
    /// Sorted by terminal. The end of input is shifted only where a production names it, as
    /// yacc allows.
    pub shifts: Vec<(TerminalId, StateId)>,
    /// Sorted by nonterminal.
    pub gotos: Vec<(NonterminalId, StateId)>,
    /// Each complete item's production, sorted, with the lookaheads that the construction gives it.
    pub reductions: Vec<(ProductionId, BitSet<TerminalId>)>,
    /// Whether the last item of the kernel is an added rule's, with the dot before `$`.
    pub accepts: bool,
}

impl State {
    pub fn target(&self, symbol: Symbol) -> Option<StateId> {
        match symbol {
            Symbol::Terminal(on) => position(&self.shifts, on).map(|index| self.shifts[index].1),
            Symbol::Nonterminal(on) => position(&self.gotos, on).map(|index| self.gotos[index].1),
        }
    }

    /// The shifts, then the gotos.
    pub fn transitions(&self) -> impl Iterator<Item = (Symbol, StateId)> {
        transitions(&self.shifts, &self.gotos)
    }

    /// Where the transitions lead, in their order.
    pub(super) fn targets(&self) -> impl Iterator<Item = StateId> {
        self.shifts.iter().map(|shift| shift.1).chain(self.gotos.iter().map(|goto| goto.1))
    }

    /// The target of a symbol that stands after a dot in this state.
    pub(super) fn step(&self, symbol: Symbol) -> StateId {
        self.target(symbol).expect("an item has its transition")
    }

    /// The place in `gotos` of a nonterminal that this state predicts.
    pub(super) fn goto_position(&self, nonterminal: NonterminalId) -> usize {
        position(&self.gotos, nonterminal).expect("a predicted nonterminal has a goto")
    }

    /// The terminals that can be shifted, and `end` if the state accepts.
    pub(super) fn readable(&self, end: TerminalId) -> BitSet<TerminalId> {
        let mut readable = BitSet::new(end.index() + 1);
        readable.extend(self.shifts.iter().map(|shift| shift.0).chain(self.accepts.then_some(end)));
        readable
    }
}

/// States are numbered breadth first, after one start state for each entry point.
#[derive(Clone, Debug)]
pub struct Automaton {
    pub(super) items: Items,
    pub(super) states: IdVec<StateId, State>,
}

impl Automaton {
    /// The number of states.
    pub fn len(&self) -> usize {
        self.states.len()
    }

    /// Whether the grammar has no entry point.
    pub fn is_empty(&self) -> bool {
        self.states.is_empty()
    }

    pub fn items(&self) -> &Items {
        &self.items
    }

    pub fn states(&self) -> &IdVec<StateId, State> {
        &self.states
    }

    /// The first state for each of the grammar's `starts`.
    pub fn starts(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.items.starts().len()).map(StateId::new)
    }

    /// All the items of `state`, sorted.
    pub fn closure(&self, state: StateId) -> Vec<ItemId> {
        Closer::new(&self.items).close(&self.states[state].kernel)
    }

    /// The symbol on every transition into `state`. A start state has none.
    pub(crate) fn incoming_symbol(&self, state: StateId) -> Option<Symbol> {
        let item = self.states[state].kernel[0];
        if self.items[item].dot == 0 { None } else { self.items[item.retreated()].next }
    }

    /// For each state, those with a transition to it, sorted.
    pub fn predecessors(&self) -> IdVec<StateId, Vec<StateId>> {
        let mut predecessors = IdVec::filled(Vec::new(), self.len());
        for (id, state) in self.states.entries() {
            state.targets().for_each(|target| predecessors[target].push(id));
        }
        predecessors
    }
}

/// The states from which `steps` transitions lead to `state`. Those that read the same symbol into
/// different states differ, so none comes twice.
pub(super) fn origins(
    predecessors: &IdVec<StateId, Vec<StateId>>,
    state: StateId,
    steps: usize,
) -> Vec<StateId> {
    (0..steps).fold(vec![state], |later, _| {
        later.iter().flat_map(|&state| &predecessors[state]).copied().collect_vec()
    })
}

impl Index<StateId> for Automaton {
    type Output = State;

    #[inline(always)]
    fn index(&self, state: StateId) -> &State {
        &self.states[state]
    }
}
