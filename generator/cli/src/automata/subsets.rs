//! ε-closures, and the subset construction (Rabin and Scott, 1959).
//!
//! Unlike the scanner's, a subset keeps the states that have only ε-edges, so the table is the one
//! that is made by hand. The empty set is no state.

use std::collections::BTreeMap;
use std::mem::replace;

use lrgen::limits::{Exceeded, Limit, Limits};
use lrgen_source::Diagnostic;

use super::alphabet::Letter;
use super::automaton::{Automaton, Derived, Numbering, State, StateId};

/// A few huge sets cost as much as many small ones, so this many members count as a state too.
const WORK_PER_STATE: usize = 300;

pub fn check_work(limits: &Limits, states: usize, work: usize) -> Result<(), Diagnostic> {
    limits.check(Limit::DfaStates, states).map_err(too_large)?;
    limits.check(Limit::DfaStates, work / WORK_PER_STATE).map_err(|exceeded| {
        let note = format!("every {WORK_PER_STATE} edges, cells or members of sets count as one");
        too_large(exceeded).note(note)
    })
}

pub fn too_large(exceeded: Exceeded) -> Diagnostic {
    exceeded.diagnostic("the construction")
}

struct Closer<'a> {
    nfa: &'a Automaton,
    /// All false between closures.
    is_member: Vec<bool>,
    work: usize,
}

impl<'a> Closer<'a> {
    fn new(nfa: &'a Automaton) -> Closer<'a> {
        Closer { nfa, is_member: vec![false; nfa.states.len()], work: 0 }
    }

    fn close(&mut self, mut pending: Vec<StateId>) -> Vec<StateId> {
        let mut set = Vec::new();
        while let Some(state) = pending.pop() {
            self.work += 1;
            if !replace(&mut self.is_member[state], true) {
                set.push(state);
                pending.extend_from_slice(&self.nfa.states[state].epsilon);
            }
        }
        set.iter().for_each(|&state| self.is_member[state] = false);
        set.sort_unstable();
        set
    }
}

pub fn closures(nfa: &Automaton, limits: &Limits) -> Result<Vec<Vec<StateId>>, Diagnostic> {
    let mut closer = Closer::new(nfa);
    let closure = |state| {
        let set = closer.close(vec![state]);
        check_work(limits, 0, closer.work).map(|()| set)
    };
    (0..nfa.states.len()).map(closure).collect()
}

/// Each state takes over the edges of its closure. Those that only ε-edges led to are left out.
pub fn without_epsilon(nfa: &Automaton, limits: &Limits) -> Result<Derived, Diagnostic> {
    let mut closer = Closer::new(nfa);
    let mut kept = Numbering::starting_at(nfa.start);
    for &(_, target) in nfa.states.iter().flat_map(|state| &state.edges) {
        kept.number(target);
    }
    let (mut states, mut sets) = (Vec::new(), Vec::new());
    for old in kept.found.clone() {
        let set = closer.close(vec![old]);
        let edges = set.iter().flat_map(|&member| &nfa.states[member].edges);
        let edges: Vec<_> = edges.map(|&(symbol, target)| (symbol, kept.number(target))).collect();
        closer.work += edges.len();
        check_work(limits, 0, closer.work)?;
        states.push(State::new(&nfa.states[old].name, nfa.any_accepts(&set), edges));
        sets.push(set);
    }
    Ok(Derived { automaton: Automaton { alphabet: nfa.alphabet.clone(), states, start: 0 }, sets })
}

pub fn determinize(nfa: &Automaton, limits: &Limits) -> Result<Derived, Diagnostic> {
    let mut closer = Closer::new(nfa);
    let mut subsets = Numbering::starting_at(closer.close(vec![nfa.start]));
    let mut states = Vec::new();
    while let Some(set) = subsets.found.get(states.len()) {
        let accepts = nfa.any_accepts(set);
        let mut moves = BTreeMap::<_, Vec<_>>::new();
        for &(symbol, target) in set.iter().flat_map(|&member| &nfa.states[member].edges) {
            moves.entry(symbol).or_default().push(target);
        }
        let mut edges = Vec::new();
        for (symbol, targets) in moves {
            edges.push((symbol, subsets.number(closer.close(targets))));
            check_work(limits, subsets.found.len(), closer.work)?;
        }
        states.push(State::new(letters(states.len()), accepts, edges));
    }
    let automaton = Automaton { alphabet: nfa.alphabet.clone(), states, start: 0 };
    Ok(Derived { automaton, sets: subsets.found })
}

/// `A` to `Z`, `AA`, `AB` and so on.
fn letters(index: usize) -> String {
    let front = if index < 26 { String::new() } else { letters(index / 26 - 1) };
    format!("{front}{}", char::from(b'A' + (index % 26) as u8))
}

/// The states at the start and after each letter, up to the first empty set. It builds no DFA.
pub fn simulate(nfa: &Automaton, letters: &[Letter]) -> impl Iterator<Item = Vec<StateId>> {
    let mut closer = Closer::new(nfa);
    let mut letters = letters.iter();
    std::iter::successors(Some(closer.close(vec![nfa.start])), move |set| {
        let symbol = letters.next().filter(|_| !set.is_empty())?.symbol;
        let moved = |on| set.iter().flat_map(move |&state| nfa.states[state].targets(on));
        Some(closer.close(symbol.into_iter().flat_map(moved).collect()))
    })
}
