//! A shortest sentence that passes a given point of a derivation with a given lookahead.
//!
//! The grammar is intersected with the automaton for "the lookahead, then anything" (Bar-Hillel,
//! Perles and Shamir 1961), whose state counts the terminals matched. Dijkstra's algorithm then
//! climbs from the point to the root, and gathers text on both sides.

use std::collections::{BTreeMap, BTreeSet};
use std::convert::Infallible;

use lrgen::collections::IdVec;
use lrgen::grammar::{Grammar, NonterminalId, Production, Shortest, Symbol, TerminalId};

use super::fixed_point::{Flow, settle};

/// A shortest sentence can be exponential in the grammar's size. Longer ones are only counted.
pub const LONGEST: usize = 200;

/// A production on the way from the root to the point, cut where the way goes on.
pub struct Frame<'a, Place> {
    pub before: &'a [Symbol],
    pub after: &'a [Symbol],
    /// Where its head stands. `None` for the root.
    pub place: Option<Place>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Sentence {
    /// What the parser has read, and what it has not, without the final `$`.
    Split(Vec<TerminalId>, Vec<TerminalId>),
    TooLong,
}

/// Has its terminals unless it is longer than [`LONGEST`].
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Text {
    length: usize,
    terminals: Vec<TerminalId>,
}

impl Text {
    fn then(&self, next: &Text) -> Text {
        match self.length + next.length {
            length @ ..=LONGEST => {
                Text { length, terminals: [&self.terminals[..], &next.terminals].concat() }
            }
            _ => Text { length: LONGEST + 1, terminals: Vec::new() },
        }
    }
}

/// The shortest text for each number of the lookahead's terminals that are matched after it.
type Endings = BTreeMap<usize, Text>;

/// Returns whether `text` is better than what was known.
fn improve(endings: &mut Endings, matched: usize, text: Text) -> bool {
    let is_better = endings.get(&matched).is_none_or(|known| text.length < known.length);
    if is_better {
        endings.insert(matched, text);
    }
    is_better
}

pub struct Search<'a> {
    grammar: &'a Grammar,
    shortest: Shortest<'a>,
    lookahead: &'a [TerminalId],
    /// For each number of terminals that are matched before the nonterminal.
    endings: IdVec<NonterminalId, Vec<Endings>>,
}

impl<'a> Search<'a> {
    pub fn new(grammar: &'a Grammar, lookahead: &'a [TerminalId]) -> Search<'a> {
        let unknown = vec![Endings::new(); lookahead.len() + 1];
        let endings = IdVec::filled(unknown, grammar.nonterminals.len());
        let mut search = Search { grammar, shortest: grammar.shortest(), lookahead, endings };
        let Ok(()) = settle(grammar, Flow::ToHeads, |Production { head, body, .. }| {
            let mut improved = false;
            for from in 0..=lookahead.len() {
                for (to, text) in search.read(body, from) {
                    improved |= improve(&mut search.endings[*head][from], to, text);
                }
            }
            Ok::<_, Infallible>(Vec::from_iter(improved.then_some(*head)))
        });
        search
    }

    /// The point is the cut in one of `innermost`. `around` gives the frames that can hold a place.
    pub fn sentence<'f, Place: Copy + Ord>(
        &self,
        innermost: Vec<Frame<'f, Place>>,
        around: impl Fn(Place) -> Vec<Frame<'f, Place>>,
    ) -> Option<Sentence> {
        let (mut queue, mut seen) = (BTreeSet::new(), BTreeSet::new());
        let (mut frames, mut matched, mut read, mut unread) =
            (innermost, 0, Text::default(), Text::default());
        loop {
            for Frame { before, after, place } in frames {
                let read = self.any_text(before).then(&read);
                for (matched, text) in self.read(after, matched) {
                    let unread = unread.then(&text);
                    let length = read.length + unread.length;
                    queue.insert((length, place, matched, read.clone(), unread));
                }
            }
            let (length, place);
            (length, place, matched, read, unread) = queue.pop_first()?;
            frames = match place {
                Some(place) if seen.insert((place, matched)) => around(place),
                None if self.step(matched, self.grammar.end()) == Some(self.lookahead.len()) => {
                    let split = Sentence::Split(read.terminals, unread.terminals);
                    return Some(if length > LONGEST { Sentence::TooLong } else { split });
                }
                _ => Vec::new(),
            };
        }
    }

    fn any_text(&self, symbols: &[Symbol]) -> Text {
        let terminals: Vec<_> = self.shortest.expand(symbols).take(LONGEST + 1).collect();
        Text { length: terminals.len(), terminals }
    }

    fn step(&self, matched: usize, terminal: TerminalId) -> Option<usize> {
        match self.lookahead.get(matched) {
            Some(&wanted) => (wanted == terminal).then_some(matched + 1),
            None => Some(matched),
        }
    }

    fn read(&self, symbols: &[Symbol], from: usize) -> Endings {
        let mut reached = Endings::from([(from, Text::default())]);
        for &symbol in symbols {
            for (matched, text) in std::mem::take(&mut reached) {
                match symbol {
                    Symbol::Terminal(terminal) => {
                        if let Some(to) = self.step(matched, terminal) {
                            let one = Text { length: 1, terminals: vec![terminal] };
                            improve(&mut reached, to, text.then(&one));
                        }
                    }
                    Symbol::Nonterminal(nonterminal) => {
                        for (&to, more) in &self.endings[nonterminal][matched] {
                            improve(&mut reached, to, text.then(more));
                        }
                    }
                }
            }
        }
        reached
    }
}
