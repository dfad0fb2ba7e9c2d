//! The states that the bottom of a stack could be in.
//!
//! Hundreds of states can lead to the start of an expression. A set puts off the choice among them
//! until an item tells them apart.

use std::rc::Rc;

use super::guide::Guide;
use crate::collections::{CollectVec, IdVec, Interner, Map, define_id, sort};
use crate::grammar::NonterminalId;
use crate::lr::{ItemId, StateId};

/// Sorting this many states takes as long as a step.
const STATES_IN_A_STEP: usize = 16;

define_id!(pub SetId);

/// Items, each with the subset of the states that have it.
pub type Split = Rc<[(ItemId, SetId)]>;

pub struct StateSets<'a> {
    guide: &'a Guide<'a>,
    sets: Interner<SetId, StateId>,
    approaches: IdVec<SetId, usize>,
    predecessors: Map<SetId, SetId>,
    splits: Map<(SetId, Option<NonterminalId>), Split>,
}

impl<'a> StateSets<'a> {
    pub fn new(guide: &'a Guide<'a>) -> Self {
        StateSets {
            guide,
            sets: Interner::new(),
            approaches: IdVec::default(),
            predecessors: Map::new(),
            splits: Map::new(),
        }
    }

    /// `states` must be sorted.
    pub fn intern(&mut self, states: &[StateId]) -> SetId {
        self.guide.spend(states.len() / STATES_IN_A_STEP);
        let set = self.sets.intern(states);
        if self.approaches.len() < self.sets.len() {
            let lengths = states.iter().map(|&state| self.guide.approaches[state].0);
            self.approaches.push(lengths.min().unwrap_or(0));
        }
        set
    }

    pub fn states(&self, set: SetId) -> &[StateId] {
        self.sets.get(set)
    }

    /// The length of a shortest text that leads to one of the states.
    pub fn approach(&self, set: SetId) -> usize {
        self.approaches[set]
    }

    pub fn predecessors(&mut self, set: SetId) -> SetId {
        if let Some(&known) = self.predecessors.get(&set) {
            return known;
        }
        let before = self.states(set).iter().flat_map(|&state| &self.guide.predecessors[state]);
        let mut before = before.copied().collect_vec();
        sort(&mut before);
        before.dedup();
        let before = self.intern(&before);
        self.predecessors.insert(set, before);
        before
    }

    /// By the items that have `child` next, or without a child, by the kernel items.
    pub fn split(&mut self, set: SetId, child: Option<NonterminalId>) -> Split {
        if let Some(known) = self.splits.get(&(set, child)) {
            return known.clone();
        }
        let mut holders: Map<ItemId, Vec<StateId>> = Map::new();
        for &state in self.sets.get(set) {
            let add = |item| holders.entry(item).or_default().push(state);
            match child {
                Some(child) => self.guide.parents(state, child).for_each(add),
                None => self.guide.analysis.automaton[state].kernel.iter().copied().for_each(add),
            }
        }
        let split: Split =
            holders.iter().map(|(&item, states)| (item, self.intern(states))).collect();
        self.splits.insert((set, child), split.clone());
        split
    }
}
