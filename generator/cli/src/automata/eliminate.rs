//! From a DFA to a pattern, by state elimination (Brzozowski and McCluskey, 1963).
//!
//! The state with the fewest paths through it goes first, which keeps the pattern short, though
//! seldom shortest.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};
use std::mem::take;

use lrgen::limits::{Limit, Limits};
use lrgen_source::Diagnostic;

use super::automaton::{Automaton, StateId};
use super::subsets::too_large;

#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
enum Binding {
    Choice,
    Row,
    #[default]
    Atom,
}

/// The default, with no text, is ε.
#[derive(Clone, Default, PartialEq)]
struct Pattern {
    text: String,
    binding: Binding,
    /// A `?` that is yet to be written.
    is_optional: bool,
}

impl Pattern {
    fn new(text: String, binding: Binding) -> Pattern {
        Pattern { text, binding, is_optional: false }
    }

    fn bracketed(&self, needed: Binding) -> String {
        if self.binding < needed { format!("({})", self.text) } else { self.text.clone() }
    }

    fn spelled(&self, needed: Binding) -> String {
        if self.is_optional { self.bracketed(Binding::Atom) + "?" } else { self.bracketed(needed) }
    }

    fn then(self, next: &Pattern) -> Pattern {
        match (self.text.is_empty(), next.text.is_empty()) {
            (true, _) => next.clone(),
            (_, true) => self,
            _ => {
                Pattern::new(self.spelled(Binding::Row) + &next.spelled(Binding::Row), Binding::Row)
            }
        }
    }

    fn or(self, other: Pattern) -> Pattern {
        match (self.text.is_empty(), other.text.is_empty()) {
            (true, _) => Pattern { is_optional: !other.text.is_empty(), ..other },
            (_, true) => other.or(self),
            _ => Pattern {
                text: format!("{}|{}", self.text, other.text),
                binding: Binding::Choice,
                is_optional: self.is_optional || other.is_optional,
            },
        }
    }

    fn repeated(&self, operator: &str) -> Pattern {
        Pattern::new(self.bracketed(Binding::Atom) + operator, Binding::Row)
    }
}

fn path(into: &Pattern, round: Option<&Pattern>, out: &Pattern) -> Pattern {
    match round {
        None => into.clone().then(out),
        Some(round) if round == into => round.repeated("+").then(out),
        Some(round) if round == out => into.clone().then(&round.repeated("+")),
        Some(round) => into.clone().then(&round.repeated("*")).then(out),
    }
}

struct Network<'a> {
    outgoing: Vec<BTreeMap<StateId, Pattern>>,
    incoming: Vec<BTreeSet<StateId>>,
    /// Of all patterns on edges.
    size: usize,
    limits: &'a Limits,
}

impl Network<'_> {
    fn add(&mut self, from: StateId, to: StateId, mut new: Pattern) -> Result<(), Diagnostic> {
        if let Some(old) = self.remove(from, to) {
            new = old.or(new);
        }
        self.size += new.text.len();
        self.outgoing[from].insert(to, new);
        self.incoming[to].insert(from);
        self.limits.check(Limit::PatternSize, self.size).map_err(too_large)
    }

    fn remove(&mut self, from: StateId, to: StateId) -> Option<Pattern> {
        self.incoming[to].remove(&from);
        self.outgoing[from].remove(&to).inspect(|old| self.size -= old.text.len())
    }

    fn paths_through(&self, state: StateId) -> usize {
        let round = usize::from(self.incoming[state].contains(&state));
        (self.incoming[state].len() - round) * (self.outgoing[state].len() - round)
    }

    fn eliminate(&mut self, state: StateId) -> Result<(), Diagnostic> {
        let round = self.remove(state, state);
        let targets: Vec<_> = self.outgoing[state].keys().copied().collect();
        let exits = targets.into_iter().filter_map(|to| Some((to, self.remove(state, to)?)));
        let exits: Vec<_> = exits.collect();
        for from in take(&mut self.incoming[state]) {
            let Some(into) = self.remove(from, state) else { continue };
            for (to, out) in &exits {
                self.add(from, *to, path(&into, round.as_ref(), out))?;
            }
        }
        Ok(())
    }
}

pub fn to_pattern(dfa: &Automaton, limits: &Limits) -> Result<String, Diagnostic> {
    if dfa.alphabet.has_words() {
        let message = "a pattern reads characters, but this automaton has longer symbols";
        return Err(Diagnostic::error(message));
    }
    let (entry, exit) = (dfa.states.len(), dfa.states.len() + 1);
    let (outgoing, incoming) = (vec![BTreeMap::new(); exit + 1], vec![BTreeSet::new(); exit + 1]);
    let mut network = Network { outgoing, incoming, size: 0, limits };
    network.add(entry, dfa.start, Pattern::default())?;
    for (from, state) in dfa.states.iter().enumerate() {
        for (to, symbols) in state.symbols_by_target() {
            for label in dfa.alphabet.merged(&symbols) {
                network.add(from, to, Pattern::new(label.to_string(), Binding::Atom))?;
            }
        }
        if state.accepts {
            network.add(from, exit, Pattern::default())?;
        }
    }
    let mut queue: BinaryHeap<_> = (0..entry).map(|state| (Reverse(0), state)).collect();
    while let Some((Reverse(known), state)) = queue.pop() {
        match network.paths_through(state) {
            paths if paths > known => queue.push((Reverse(paths), state)),
            _ => network.eliminate(state)?,
        }
    }
    Ok(match network.remove(entry, exit) {
        None => "∅".to_owned(),
        Some(pattern) if pattern.text.is_empty() => "ε".to_owned(),
        Some(pattern) => pattern.spelled(Binding::Choice),
    })
}
