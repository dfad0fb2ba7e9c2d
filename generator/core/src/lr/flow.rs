//! How LR(1) lookaheads flow through a state of the LR(0) automaton.
//!
//! Whatever lookaheads a state's kernel items have, each goto is followed by some terminals always,
//! and by the lookaheads of some kernel items. These are `always_follows` and `follow_kernel_items`
//! in Denny and Malloy (2010). With them, splitting states never has to close an item set again.

use super::automaton::{Automaton, State};
use super::items::ItemId;
use super::lookaheads::read_sets;
use super::table::StateId;
use crate::collections::{BitSet, Graph, IdVec};
use crate::grammar::{Grammar, TerminalId};

/// Where an item of a state gets its lookaheads.
#[derive(Clone, Copy)]
pub(super) enum Source {
    /// It is the kernel item at this position.
    Kernel(usize),
    /// It was predicted, and its head has the goto at this position.
    Goto(usize),
}

pub(super) struct Flow<'a> {
    grammar: &'a Grammar,
    pub cores: &'a Automaton,
    /// By state, then by the position of the goto.
    always: IdVec<StateId, IdVec<usize, BitSet<TerminalId>>>,
    inherited: IdVec<StateId, IdVec<usize, BitSet<usize>>>,
}

impl<'a> Flow<'a> {
    pub fn new(grammar: &'a Grammar, cores: &'a Automaton) -> Self {
        let read = read_sets(grammar, cores);
        let mut flow =
            Flow { grammar, cores, always: IdVec::default(), inherited: IdVec::default() };
        for (id, state) in cores.states.entries() {
            let mut always = state.gotos.iter().map(|&(_, target)| read[target].clone()).collect();
            let mut inherited = IdVec::filled(BitSet::new(state.kernel.len()), state.gotos.len());
            let mut includes = Graph::new(state.gotos.len());
            for (goto, &(_, target)) in state.gotos.iter().enumerate() {
                for &item in &cores[target].kernel {
                    if cores.items[item].rest_is_nullable {
                        match flow.source(id, item.retreated()) {
                            Source::Kernel(position) => _ = inherited[goto].insert(position),
                            Source::Goto(outer) => includes.add_edge(goto, outer),
                        }
                    }
                }
            }
            includes.close(&mut always);
            includes.close(&mut inherited);
            flow.always.push(always);
            flow.inherited.push(inherited);
        }
        flow
    }

    /// `item` must be in the closure of `core`.
    pub fn source(&self, core: StateId, item: ItemId) -> Source {
        let (state, found) = (&self.cores[core], &self.cores.items[item]);
        match found.production {
            Some(production) if found.dot == 0 => {
                Source::Goto(state.goto_position(self.grammar.productions[production].head))
            }
            _ => Source::Kernel(state.kernel.partition_point(|&earlier| earlier < item)),
        }
    }

    /// The terminals that follow a goto on every path to `core`.
    pub fn always(&self, core: StateId, goto: usize) -> &BitSet<TerminalId> {
        &self.always[core][goto]
    }

    /// The positions of the kernel items whose lookaheads follow a goto.
    pub fn inherited(&self, core: StateId, goto: usize) -> &BitSet<usize> {
        &self.inherited[core][goto]
    }

    /// What follows a goto, given the lookaheads of each kernel item.
    pub fn follow<'s>(
        &self,
        core: StateId,
        goto: usize,
        lookaheads: impl Fn(usize) -> &'s BitSet<TerminalId>,
    ) -> BitSet<TerminalId> {
        let mut follow = self.always(core, goto).clone();
        for position in self.inherited(core, goto).iter() {
            follow.union_with(lookaheads(position));
        }
        follow
    }

    /// A copy of `core` without lookaheads, whose transitions lead to `targets`.
    pub fn copy_state(&self, core: StateId, targets: impl IntoIterator<Item = StateId>) -> State {
        let mut state = self.cores[core].clone();
        state.reductions.iter_mut().for_each(|(_, lookaheads)| lookaheads.clear());
        let shifts = state.shifts.iter_mut().map(|shift| &mut shift.1);
        let gotos = state.gotos.iter_mut().map(|goto| &mut goto.1);
        shifts.chain(gotos).zip(targets).for_each(|(old, new)| *old = new);
        state
    }
}
