//! Set operations on DFAs, by running two side by side. `None` is a DFA that is stuck.

use lrgen::limits::Limits;
use lrgen_source::Diagnostic;

use super::alphabet::{Alphabet, SymbolId};
use super::automaton::{Automaton, Numbering, State};
use super::subsets::check_work;

#[derive(Clone, Copy)]
pub enum Operation {
    Union,
    Intersection,
    Difference,
    ExactlyOne,
}

impl Operation {
    pub fn holds(self, first: bool, second: bool) -> bool {
        match self {
            Operation::Union => first || second,
            Operation::Intersection => first && second,
            Operation::Difference => first && !second,
            Operation::ExactlyOne => first != second,
        }
    }
}

pub fn combine(
    first: &Automaton,
    second: &Automaton,
    operation: Operation,
    limits: &Limits,
) -> Result<Automaton, Diagnostic> {
    let alphabet = first.alphabet.joined(&second.alphabet);
    let width = alphabet.symbols.len();
    check_work(limits, 0, first.states.len().max(second.states.len()) * width)?;
    let sides = [first.over(&alphabet), second.over(&alphabet)];
    let mut pairs = Numbering::starting_at([Some(first.start), Some(second.start)]);
    let mut states = Vec::new();
    while let Some(&pair) = pairs.found.get(states.len()) {
        let edges = (0..width).filter_map(|symbol| {
            let next = [0, 1].map(|side| sides[side].step(pair[side]?, Some(symbol)));
            (next != [None, None]).then(|| (symbol, pairs.number(next)))
        });
        let accepts = |side: usize| sides[side].any_accepts(pair[side].as_slice());
        let accepts = operation.holds(accepts(0), accepts(1));
        states.push(State::new(states.len(), accepts, edges.collect()));
        check_work(limits, pairs.found.len(), states.len() * width)?;
    }
    Ok(Automaton { alphabet, states, start: 0 })
}

/// The strings over `alphabet` that `dfa` rejects.
pub fn complement(
    dfa: &Automaton,
    alphabet: &Alphabet,
    limits: &Limits,
) -> Result<Automaton, Diagnostic> {
    let loops = (0..alphabet.symbols.len()).map(|symbol| (symbol, 0)).collect();
    let states = vec![State::new(0, true, loops)];
    let everything = Automaton { alphabet: alphabet.clone(), states, start: 0 };
    combine(&everything, dfa, Operation::Difference, limits)
}

/// A breadth-first search of a DFA.
pub fn shortest_sentence(dfa: &Automaton) -> Option<Vec<SymbolId>> {
    let mut reached = Numbering::starting_at(dfa.start);
    let mut came_by = vec![None];
    let mut at = 0;
    while !dfa.states[*reached.found.get(at)?].accepts {
        for &(symbol, target) in &dfa.states[reached.found[at]].edges {
            if reached.number(target) == came_by.len() {
                came_by.push(Some((at, symbol)));
            }
        }
        at += 1;
    }
    let steps = std::iter::successors(came_by[at], |&(before, _)| came_by[before]);
    let mut symbols: Vec<_> = steps.map(|(_, symbol)| symbol).collect();
    symbols.reverse();
    Some(symbols)
}
