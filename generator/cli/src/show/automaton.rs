//! A finite automaton as a table, a graph and JSON.

use serde_json::{Value, json};

use super::grid::Grid;
use crate::automata::{Automaton, Derived, Label, StateId};
use crate::draw::Graph;

/// A class such as `\w` is thousands of characters long. Only JSON has all of them.
const LONGEST_LABEL: usize = 32;

pub struct View {
    pub automaton: Automaton,
    /// A title, and for each state the names of those that it stands for.
    sets: Option<(&'static str, Vec<Vec<String>>)>,
}

pub fn braced(names: &[impl AsRef<str>]) -> String {
    format!("{{{}}}", names.iter().map(AsRef::as_ref).collect::<Vec<_>>().join(","))
}

fn brief(label: &Label) -> String {
    let text = label.to_string();
    match text.char_indices().nth(LONGEST_LABEL) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text,
    }
}

impl View {
    /// Those of [`json`](Self::json).
    pub const KEYS: [&str; 3] = ["symbols", "start", "states"];

    pub fn plain(automaton: Automaton) -> View {
        View { automaton, sets: None }
    }

    pub fn derived(derived: Derived, source: &Automaton, title: &'static str) -> View {
        let names = |set: &Vec<StateId>| source.names(set).into_iter().map(str::to_owned).collect();
        let sets = Some((title, derived.sets.iter().map(names).collect()));
        View { automaton: derived.automaton, sets }
    }

    /// `→` marks the start, and `*` the accepting states.
    pub fn grid(&self) -> Grid {
        let View { automaton, sets } = self;
        let (is_deterministic, has_epsilon) =
            (automaton.is_deterministic(), automaton.has_epsilon());
        let cell = |targets: &[StateId]| match &automaton.names(targets)[..] {
            [] => "-".to_owned(),
            [only] if is_deterministic => (*only).to_owned(),
            names => braced(names),
        };
        let mut header = vec!["state".to_owned()];
        header.extend(sets.iter().map(|(title, _)| (*title).to_owned()));
        header.extend(automaton.alphabet.symbols.iter().map(brief));
        header.extend(has_epsilon.then(|| "ε".to_owned()));
        let mut grid = Grid::new(header);
        for (id, state) in automaton.states.iter().enumerate() {
            let start = if id == automaton.start { '→' } else { ' ' };
            let mut row =
                vec![format!("{start}{}{}", if state.accepts { '*' } else { ' ' }, state.name)];
            row.extend(sets.iter().map(|(_, sets)| braced(&sets[id])));
            let symbols = 0..automaton.alphabet.symbols.len();
            row.extend(symbols.map(|symbol| cell(&state.targets(symbol).collect::<Vec<_>>())));
            row.extend(has_epsilon.then(|| cell(&state.epsilon)));
            grid.push(row);
        }
        grid
    }

    pub fn graph(&self) -> Graph {
        let Automaton { alphabet, states, start } = &self.automaton;
        let mut graph = Graph::default();
        for (id, state) in states.iter().enumerate() {
            graph.node(&state.name, id == *start, state.accepts);
        }
        for (from, state) in states.iter().enumerate() {
            for (to, symbols) in state.symbols_by_target() {
                alphabet.merged(&symbols).iter().for_each(|it| graph.edge(from, to, brief(it)));
            }
            state.epsilon.iter().for_each(|&to| graph.edge(from, to, "ε"));
        }
        graph
    }

    pub fn json(&self) -> Value {
        let Automaton { alphabet, states, start } = &self.automaton;
        let states = states.iter().enumerate().map(|(id, state)| {
            let edges = state.edges.iter().map(|(symbol, to)| json!({"symbol": symbol, "to": to}));
            json!({
                "name": state.name,
                "accepting": state.accepts,
                "edges": edges.collect::<Value>(),
                "epsilon": state.epsilon,
                "set": self.sets.as_ref().map(|(_, sets)| &sets[id]),
            })
        });
        let symbols: Value = alphabet.symbols.iter().map(Label::to_string).collect();
        json!({"symbols": symbols, "start": start, "states": states.collect::<Value>()})
    }
}
