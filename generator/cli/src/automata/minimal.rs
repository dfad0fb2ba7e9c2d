//! The minimal DFA, by the scanner's own minimizer.
//!
//! That reads bytes, so each symbol is spelled as the bytes of its number. All spellings are equally
//! long, so a state inside one never merges with a state between two.

use lrgen::collections::{Id, IdVec};
use lrgen::scanner::{Dfa, DfaState, DfaStateId, TokenRuleId, Transition, minimize};

use super::automaton::{Automaton, Derived, Numbering, State};

/// Unreachable states, and those that cannot lead to acceptance, are in no set.
pub fn minimal(dfa: &Automaton) -> Derived {
    let width = (dfa.alphabet.symbols.len().max(1).ilog(256) + 1) as usize;
    let spelling =
        |symbol: usize| symbol.to_be_bytes().into_iter().skip(size_of::<usize>() - width);
    let small = minimize(&over_bytes(dfa, spelling));

    let mut blocks = Numbering::starting_at(small.start());
    let mut reached = Numbering::starting_at((dfa.start, small.start()));
    let (mut states, mut sets, mut done) = (Vec::new(), Vec::<Vec<_>>::new(), 0);
    while let Some(&(old, block)) = reached.found.get(done) {
        done += 1;
        let edges = dfa.states[old].edges.iter().filter_map(|&(symbol, target)| {
            let next = spelling(symbol).try_fold(block, |at, byte| small.step(at, byte))?;
            reached.number((target, next));
            Some((symbol, blocks.number(next)))
        });
        let edges = edges.collect();
        let number = blocks.number(block);
        if number == states.len() {
            states.push(State::new(number, dfa.states[old].accepts, edges));
            sets.push(Vec::new());
        }
        sets[number].push(old);
    }
    sets.iter_mut().for_each(|set| set.sort_unstable());
    Derived { automaton: Automaton { alphabet: dfa.alphabet.clone(), states, start: 0 }, sets }
}

fn over_bytes<S: Iterator<Item = u8>>(dfa: &Automaton, spelling: impl Fn(usize) -> S) -> Dfa {
    // The scanner's DFA starts in its first state.
    let swapped = |state| match state {
        0 => dfa.start,
        _ if state == dfa.start => 0,
        _ => state,
    };
    let mut states = IdVec::filled(DfaState::default(), dfa.states.len());
    for (old, state) in dfa.states.iter().enumerate() {
        let source = DfaStateId::new(swapped(old));
        states[source].accept = state.accepts.then(|| TokenRuleId::new(0));
        for &(symbol, target) in &state.edges {
            let (mut at, mut bytes) = (source, spelling(symbol).peekable());
            while let Some(byte) = bytes.next() {
                if states[at].transitions.last().is_none_or(|edge| edge.last != byte) {
                    let target = match bytes.peek() {
                        Some(_) => states.push(DfaState::default()),
                        None => DfaStateId::new(swapped(target)),
                    };
                    states[at].transitions.push(Transition { first: byte, last: byte, target });
                }
                at = states[at].transitions.last().map_or(at, |edge| edge.target);
            }
        }
    }
    Dfa { states }
}
