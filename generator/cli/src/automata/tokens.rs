//! Scans with a DFA in which an accepting state's name is the kind of its tokens.

use std::ops::Range;

use lrgen::scanner::Munch;

use super::{Automaton, Muncher};

#[derive(Default)]
pub struct Scanned<'a> {
    /// Without the kinds that start with `?`.
    pub tokens: Vec<(&'a str, Range<usize>)>,
    /// The stretches at which no token starts.
    pub strays: Vec<Range<usize>>,
}

/// `text` holds inputs of these `lengths`, with a line break that belongs to neither between two.
pub fn scan<'a>(dfa: &'a Automaton, text: &str, lengths: &[usize], munch: Munch) -> Scanned<'a> {
    let (mut scanned, mut start) = (Scanned::default(), 0);
    for length in lengths {
        for (range, state) in Muncher::new(dfa, &text[start..start + length], munch) {
            let range = start + range.start..start + range.end;
            match (state.map(|state| dfa.states[state].name.as_str()), scanned.strays.last_mut()) {
                (Some(kind), _) if kind.starts_with('?') => {}
                (Some(kind), _) => scanned.tokens.push((kind, range)),
                // A text file ends in a line break, whether or not the automaton knows of them.
                (None, _) if &text[range.start..] == "\n" => {}
                (None, Some(last)) if last.end == range.start => last.end = range.end,
                (None, _) => scanned.strays.push(range),
            }
        }
        start += length + 1;
    }
    scanned
}
