//! What both kinds of file declare, and the checks that they share.

use std::collections::{BTreeMap, HashMap};

use lrgen_source::{Diagnostic, FileId, Span, nearest};

use crate::automata::alphabet::{Alphabet, Label, Letter};
use crate::automata::automaton::{Automaton, State, StateId};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    Counted,
    WithAlphabet,
    WithEscapes,
}

pub struct DfaFile {
    pub dfa: Automaton,
    pub layout: Layout,
    /// The strings after the automaton, with `.EMPTY` and escapes decoded.
    pub inputs: Vec<String>,
}

impl DfaFile {
    pub fn accepts(&self, input: &str) -> bool {
        let Automaton { alphabet, .. } = &self.dfa;
        if self.layout != Layout::Counted {
            return self.dfa.accepts(&alphabet.read(input));
        }
        let letter = |word| Letter { range: 0..0, symbol: alphabet.symbol(word) };
        self.dfa.accepts(&input.split_whitespace().map(letter).collect::<Vec<_>>())
    }

    /// The line that the course's recogniser prints.
    pub fn verdict(&self, input: &str) -> String {
        let accepts = self.accepts(input);
        match self.layout {
            Layout::Counted => accepts.to_string(),
            Layout::WithAlphabet if input.is_empty() => format!(".EMPTY {accepts}"),
            Layout::WithAlphabet => format!("{input} {accepts}"),
            Layout::WithEscapes => format!("{input}: {accepts}"),
        }
    }
}

/// Every `&str` that is passed in is a slice of `text`, which gives its place.
pub struct Draft<'a> {
    pub text: &'a str,
    file: FileId,
    pub states: Vec<State>,
    /// The symbols that the file declares.
    pub labels: Vec<Label>,
    numbers: HashMap<&'a str, StateId>,
    transitions: Vec<(StateId, Label, StateId, &'a str)>,
}

impl<'a> Draft<'a> {
    pub fn new(text: &'a str, file: FileId) -> Draft<'a> {
        let (states, labels, transitions) = Default::default();
        Draft { text, file, states, labels, numbers: HashMap::new(), transitions }
    }

    fn span(&self, place: &str) -> Span {
        let start = place.as_ptr().addr() - self.text.as_ptr().addr();
        Span::new(self.file, start..start + place.len())
    }

    pub fn error(&self, place: &str, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(message).at(self.span(place))
    }

    pub fn missing(&self, what: &str) -> Diagnostic {
        let visible = self.text.trim_end();
        self.error(&visible[visible.len()..], format!("the file ends before {what}"))
    }

    pub fn declare(&mut self, name: &'a str, accepts: bool) -> Result<(), Diagnostic> {
        if let Some((first, _)) = self.numbers.get_key_value(name) {
            let error = self.error(name, format!("the state `{name}` is listed twice"));
            return Err(error.label(self.span(first), "first listed here"));
        }
        self.numbers.insert(name, self.states.len());
        self.states.push(State::new(name, accepts, Vec::new()));
        Ok(())
    }

    pub fn state(&self, name: &str) -> Result<StateId, Diagnostic> {
        self.numbers.get(name).copied().ok_or_else(|| {
            let error = self.error(name, format!("`{name}` is not among the listed states"));
            let similar = nearest(name, self.states.iter().map(|state| state.name.as_str()));
            similar
                .map(|it| format!("did you mean `{it}`?"))
                .into_iter()
                .fold(error, Diagnostic::help)
        })
    }

    pub fn connect(
        &mut self,
        from: &str,
        label: Label,
        to: &str,
        line: &'a str,
    ) -> Result<(), Diagnostic> {
        self.transitions.push((self.state(from)?, label, self.state(to)?, line));
        Ok(())
    }

    pub fn finish(
        mut self,
        start: StateId,
        layout: Layout,
        inputs: Vec<String>,
    ) -> Result<DfaFile, Diagnostic> {
        let used = self.transitions.iter().map(|(_, label, ..)| label);
        let alphabet = Alphabet::new(&self.labels.iter().chain(used).cloned().collect::<Vec<_>>());
        let mut edges = BTreeMap::new();
        for &(from, ref label, to, line) in &self.transitions {
            for symbol in alphabet.within(label) {
                let &mut (known, first) = edges.entry((from, symbol)).or_insert((to, line));
                if known != to {
                    let (name, on) = (&self.states[from].name, alphabet.symbols[symbol].example());
                    let message = format!("the state `{name}` has two transitions on {on:?}");
                    return Err(self.error(line, message).label(self.span(first), "the first one"));
                }
            }
        }
        for ((from, symbol), (to, _)) in edges {
            self.states[from].edges.push((symbol, to));
        }
        Ok(DfaFile { dfa: Automaton { alphabet, states: self.states, start }, layout, inputs })
    }
}
