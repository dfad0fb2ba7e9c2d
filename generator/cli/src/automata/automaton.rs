//! One type for ε-NFAs, NFAs and DFAs, so that each view is written once.

use std::collections::{BTreeMap, HashMap};
use std::hash::Hash;

use super::alphabet::{Alphabet, Letter, SymbolId};

pub type StateId = usize;

#[derive(Clone, Debug, Default)]
pub struct State {
    pub name: String,
    pub accepts: bool,
    /// Ascending. A DFA has at most one for a symbol, and is stuck where it has none.
    pub edges: Vec<(SymbolId, StateId)>,
    pub epsilon: Vec<StateId>,
}

impl State {
    pub fn new(name: impl ToString, accepts: bool, mut edges: Vec<(SymbolId, StateId)>) -> State {
        edges.sort_unstable();
        edges.dedup();
        State { name: name.to_string(), accepts, edges, epsilon: Vec::new() }
    }

    pub fn targets(&self, symbol: SymbolId) -> impl Iterator<Item = StateId> {
        let later = &self.edges[self.edges.partition_point(|edge| edge.0 < symbol)..];
        later.iter().take_while(move |edge| edge.0 == symbol).map(|edge| edge.1)
    }

    pub fn symbols_by_target(&self) -> BTreeMap<StateId, Vec<SymbolId>> {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for &(symbol, target) in &self.edges {
            groups.entry(target).or_default().push(symbol);
        }
        groups
    }
}

#[derive(Clone, Debug)]
pub struct Automaton {
    pub alphabet: Alphabet,
    pub states: Vec<State>,
    pub start: StateId,
}

/// An automaton, and for each of its states those of another that it stands for.
pub struct Derived {
    pub automaton: Automaton,
    pub sets: Vec<Vec<StateId>>,
}

impl Automaton {
    pub fn has_epsilon(&self) -> bool {
        self.states.iter().any(|state| !state.epsilon.is_empty())
    }

    pub fn is_deterministic(&self) -> bool {
        let is_plain = |state: &State| state.edges.is_sorted_by(|a, b| a.0 < b.0);
        !self.has_epsilon() && self.states.iter().all(is_plain)
    }

    /// For a DFA.
    pub fn step(&self, state: StateId, symbol: Option<SymbolId>) -> Option<StateId> {
        self.states[state].targets(symbol?).next()
    }

    pub fn any_accepts(&self, set: &[StateId]) -> bool {
        set.iter().any(|&state| self.states[state].accepts)
    }

    /// For a DFA.
    pub fn accepts(&self, letters: &[Letter]) -> bool {
        let last = letters.iter().try_fold(self.start, |at, letter| self.step(at, letter.symbol));
        last.is_some_and(|state| self.states[state].accepts)
    }

    pub fn names(&self, set: &[StateId]) -> Vec<&str> {
        set.iter().map(|&state| self.states[state].name.as_str()).collect()
    }

    /// The same DFA over an alphabet that splits or extends its own.
    pub fn over(&self, finer: &Alphabet) -> Automaton {
        let parts: Vec<_> = self.alphabet.symbols.iter().map(|label| finer.within(label)).collect();
        let states = self.states.iter().map(|state| {
            let edges = state.edges.iter();
            let edges = edges.flat_map(|&(old, to)| parts[old].iter().map(move |&new| (new, to)));
            State::new(&state.name, state.accepts, edges.collect())
        });
        Automaton { alphabet: finer.clone(), states: states.collect(), start: self.start }
    }
}

/// Numbers things in the order in which a search finds them.
pub struct Numbering<T> {
    pub found: Vec<T>,
    numbers: HashMap<T, StateId>,
}

impl<T: Clone + Eq + Hash> Numbering<T> {
    pub fn starting_at(first: T) -> Numbering<T> {
        Numbering { found: vec![first.clone()], numbers: HashMap::from([(first, 0)]) }
    }

    pub fn number(&mut self, item: T) -> StateId {
        *self.numbers.entry(item).or_insert_with_key(|item| {
            self.found.push(item.clone());
            self.found.len() - 1
        })
    }
}
