//! Deterministic automata over bytes.
//!
//! A state lists ranges, not a row of all bytes: most states of a large scanner have very few.

use super::{TokenRuleId, Transition};
use crate::collections::{Id, IdVec, define_id};

define_id!(pub DfaStateId);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct DfaState {
    /// Ascending and disjoint. On any other byte the automaton is stuck.
    pub transitions: Vec<Transition<DfaStateId>>,
    pub accept: Option<TokenRuleId>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    /// Numbered breadth first from the start.
    pub states: IdVec<DfaStateId, DfaState>,
}

impl Dfa {
    pub fn start(&self) -> DfaStateId {
        DfaStateId::new(0)
    }

    pub fn step(&self, state: DfaStateId, byte: u8) -> Option<DfaStateId> {
        let transitions = &self.states[state].transitions;
        let found = transitions.get(transitions.partition_point(|edge| edge.last < byte))?;
        (found.first <= byte).then_some(found.target)
    }

    /// The rule that wins on the whole of `text`.
    pub fn accepts(&self, text: &[u8]) -> Option<TokenRuleId> {
        let last = text.iter().try_fold(self.start(), |state, &byte| self.step(state, byte))?;
        self.states[last].accept
    }
}
