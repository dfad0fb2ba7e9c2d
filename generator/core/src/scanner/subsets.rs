//! The subset construction (Rabin and Scott, 1959).
//!
//! A subset leaves out the states that have only ε-edges, so that more subsets are equal. Each
//! subset is split by byte classes of its own, which are far fewer than those of the whole NFA.

use std::collections::HashMap;
use std::rc::Rc;

use super::{ByteClasses, Dfa, DfaState, DfaStateId, Nfa, NfaState, NfaStateId, Transition};
use crate::collections::{Id, IdVec, sort_by_key};
use crate::limits::{Exceeded, Limit, Limits};

/// A few huge subsets take as much time and memory as many small ones, so this many visits to
/// NFA states count as one DFA state too.
const VISITS_PER_STATE: usize = 100;

#[derive(Clone, Debug)]
pub struct Subsets {
    pub dfa: Dfa,
    /// The NFA states that each DFA state stands for, ascending.
    pub sets: IdVec<DfaStateId, Rc<[NfaStateId]>>,
}

/// The construction was stopped.
#[derive(Clone, Debug)]
pub struct Explosion {
    pub exceeded: Exceeded,
    /// The subset found last, which shows the rules that are to blame.
    pub last: Rc<[NfaStateId]>,
}

pub fn determinize(nfa: &Nfa, limits: &Limits) -> Result<Subsets, Explosion> {
    let mut builder = Builder {
        nfa,
        limits,
        sets: IdVec::default(),
        known: HashMap::new(),
        closure_of: IdVec::filled(None, nfa.states.len()),
        seen_in: IdVec::filled(0, nfa.states.len()),
        closures: 0,
        visits: 0,
        moves: vec![Vec::new(); 256],
    };
    builder.state_for(&[nfa.start])?;
    let mut states = IdVec::default();
    while let Some(set) = builder.sets.get(states.len()).cloned() {
        let transitions = builder.transitions(&set)?;
        states.push(DfaState { transitions, accept: nfa.accepted(&set).next() });
    }
    Ok(Subsets { dfa: Dfa { states }, sets: builder.sets })
}

struct Builder<'a> {
    nfa: &'a Nfa,
    limits: &'a Limits,
    sets: IdVec<DfaStateId, Rc<[NfaStateId]>>,
    known: HashMap<Rc<[NfaStateId]>, DfaStateId>,
    /// Most moves reach a single NFA state, and this spares them the hashing.
    closure_of: IdVec<NfaStateId, Option<DfaStateId>>,
    /// The number of the last closure that visited each state.
    seen_in: IdVec<NfaStateId, usize>,
    closures: usize,
    visits: usize,
    /// For the last byte of each class, the states that it leads to. Empty between subsets.
    moves: Vec<Vec<NfaStateId>>,
}

impl Builder<'_> {
    fn transitions(
        &mut self,
        set: &[NfaStateId],
    ) -> Result<Vec<Transition<DfaStateId>>, Explosion> {
        let mut edges = Vec::new();
        for &state in set {
            if let NfaState::Bytes(more) = &self.nfa.states[state] {
                edges.extend_from_slice(more);
            }
        }
        let classes = ByteClasses::new(edges.iter());
        let lasts = classes.lasts();
        let mut moves = std::mem::take(&mut self.moves);
        let mut class = 0;
        for edge in &edges {
            // The edges of one state ascend, so the search goes on from the last one.
            if class > 0 && lasts[class - 1] >= edge.first {
                class = 0;
            }
            while class < lasts.len() && lasts[class] <= edge.last {
                if lasts[class] >= edge.first {
                    moves[lasts[class] as usize].push(edge.target);
                }
                class += 1;
            }
        }
        let mut transitions = Vec::new();
        let mut first = 0;
        for &last in lasts {
            let targets = &mut moves[last as usize];
            if !targets.is_empty() {
                let target = self.state_for(targets)?;
                Transition { first, last, target }.append_to(&mut transitions);
                targets.clear();
            }
            first = last.wrapping_add(1);
        }
        self.moves = moves;
        Ok(transitions)
    }

    /// The DFA state for the ε-closure of `targets`.
    fn state_for(&mut self, targets: &[NfaStateId]) -> Result<DfaStateId, Explosion> {
        if let [only] = *targets
            && let Some(state) = self.closure_of[only]
        {
            return Ok(state);
        }
        let set = self.closure(targets);
        let state = *self.known.entry(set.clone()).or_insert_with(|| self.sets.push(set.clone()));
        if let [only] = *targets {
            self.closure_of[only] = Some(state);
        }
        let cost = self.sets.len().max(self.visits / VISITS_PER_STATE);
        match self.limits.check(Limit::DfaStates, cost) {
            Ok(()) => Ok(state),
            Err(exceeded) => Err(Explosion { exceeded, last: set }),
        }
    }

    fn closure(&mut self, targets: &[NfaStateId]) -> Rc<[NfaStateId]> {
        self.closures += 1;
        let mut set = Vec::with_capacity(targets.len());
        let mut pending = targets.to_vec();
        while let Some(state) = pending.pop() {
            self.visits += 1;
            if std::mem::replace(&mut self.seen_in[state], self.closures) == self.closures {
                continue;
            }
            match &self.nfa.states[state] {
                NfaState::Epsilon(next) => pending.extend_from_slice(next),
                _ => set.push(state),
            }
        }
        sort_by_key(&mut set, |state| state.index());
        set.into()
    }
}
