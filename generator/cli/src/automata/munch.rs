//! Maximal munch on a DFA, in linear time (Reps, 1998): a state and position from which nothing was
//! accepted are remembered, and not explored again.

use std::collections::HashSet;
use std::ops::Range;

use lrgen::scanner::Munch;

use super::alphabet::Letter;
use super::automaton::{Automaton, StateId};

/// Yields each token's bytes and state, or with no state a stretch at which no token starts.
pub struct Muncher<'a> {
    dfa: &'a Automaton,
    letters: Vec<Letter>,
    munch: Munch,
    position: usize,
    hopeless: HashSet<(StateId, usize)>,
}

impl<'a> Muncher<'a> {
    pub fn new(dfa: &'a Automaton, text: &str, munch: Munch) -> Muncher<'a> {
        let letters = dfa.alphabet.read(text);
        Muncher { dfa, letters, munch, position: 0, hopeless: HashSet::new() }
    }

    /// Where the next piece ends, and its state if it is a token. No piece is empty.
    fn bite(&mut self) -> (usize, Option<StateId>) {
        let (mut state, mut end) = (self.dfa.start, self.position);
        let (mut longest, mut beyond) = ((end + 1, None), Vec::new());
        while let Some(letter) = self.letters.get(end)
            && let Some(next) = self.dfa.step(state, letter.symbol)
            && !self.hopeless.contains(&(next, end + 1))
        {
            (state, end) = (next, end + 1);
            beyond.push((state, end));
            if self.dfa.states[state].accepts {
                longest = (end, Some(state));
                beyond.clear();
            }
        }
        if matches!(self.munch, Munch::Simplified) && !beyond.is_empty() {
            return (end, None);
        }
        self.hopeless.extend(beyond);
        longest
    }
}

impl Iterator for Muncher<'_> {
    type Item = (Range<usize>, Option<StateId>);

    fn next(&mut self) -> Option<Self::Item> {
        let start = self.letters.get(self.position)?.range.start;
        let (end, state) = self.bite();
        self.position = end;
        Some((start..self.letters[end - 1].range.end, state))
    }
}
