//! The scanner's rules, and each mode's DFA.

use std::collections::BTreeMap;

use lrgen::collections::Id;
use lrgen::scanner::{ByteSet, Dfa, DfaState, DfaStateId, Matcher, ModeChange, Scanner, TokenRule};
use serde_json::{Value, json};

use crate::draw::{Graph, MOST_NODES};

/// Of a DFA with more states, only the part for ASCII is drawn.
const MOST_DRAWN_WHOLE: usize = 16;

pub fn rules(scanner: &Scanner) -> Vec<Value> {
    let rule = |rule: &TokenRule| {
        json!({
            "name": rule.name,
            "terminal": rule.terminal.map(Id::index),
            "nested": match &rule.matcher {
                Matcher::Nested { open, close } => json!([open, close]),
                _ => Value::Null,
            },
            "hasFunction": rule.finisher.is_some(),
            "change": rule.mode_change.map(|change| match change {
                ModeChange::Push(mode) => json!(mode.index()),
                ModeChange::Pop => json!("pop"),
            }),
        })
    };
    scanner.lexicon.rules.iter().map(rule).collect()
}

pub fn modes(scanner: &Scanner) -> Vec<Value> {
    let modes = scanner.modes.entries().map(|(id, mode)| {
        let mut edges = mode.dfa.states.iter().flat_map(|state| &state.transitions);
        let is_whole =
            mode.dfa.states.len() <= MOST_DRAWN_WHOLE || edges.all(|edge| edge.last.is_ascii());
        json!({
            "name": scanner.lexicon.modes[id].name,
            "states": Value::from_iter(mode.dfa.states.iter().map(state)),
            "isPictureWhole": is_whole,
            "picture": picture(&mode.dfa, scanner, if is_whole { u8::MAX } else { 0x7F }),
        })
    });
    modes.collect()
}

fn state(state: &DfaState) -> Value {
    let edges = edges(state, u8::MAX).into_iter().map(|(target, bytes)| {
        json!([class(bytes), target.index(), Vec::from_iter(bytes.ranges())])
    });
    json!({"accept": state.accept.map(Id::index), "edges": Value::from_iter(edges)})
}

/// The part that bytes up to `last` reach. Unicode classes take hundreds of states, ASCII few.
fn picture(dfa: &Dfa, scanner: &Scanner, last: u8) -> Option<String> {
    let mut graph = Graph::default();
    let mut order = vec![dfa.start()];
    let mut places = BTreeMap::from([(dfa.start(), 0)]);
    let mut from = 0;
    while let Some(&id) = order.get(from) {
        let accept = dfa.states[id].accept;
        let name = accept.map(|rule| format!(" {}", scanner.lexicon.rules[rule].name));
        graph.node(
            format!("{}{}", id.index(), name.unwrap_or_default()),
            from == 0,
            accept.is_some(),
        );
        for (target, bytes) in edges(&dfa.states[id], last) {
            let to = *places.entry(target).or_insert_with(|| {
                order.push(target);
                order.len() - 1
            });
            graph.edge(from, to, class(bytes));
        }
        from += 1;
    }
    graph.svg(MOST_NODES).ok()
}

fn edges(state: &DfaState, last: u8) -> BTreeMap<DfaStateId, ByteSet> {
    let mut edges = BTreeMap::new();
    for edge in state.transitions.iter().filter(|edge| edge.first <= last) {
        let bytes = edges.entry(edge.target).or_insert(ByteSet::EMPTY);
        *bytes |= ByteSet::range(edge.first, edge.last.min(last));
    }
    edges
}

/// `a`, or `[0-9_a-z]`.
fn class(bytes: ByteSet) -> String {
    let spell = |byte: u8| match byte {
        b' ' => "␣".to_owned(),
        b'"' | b'\'' => char::from(byte).to_string(),
        b'-' | b']' | b'^' if bytes.len() > 1 => format!("\\{}", char::from(byte)),
        _ => byte.escape_ascii().to_string(),
    };
    let ranges = bytes.ranges().map(|(first, last)| match last - first {
        0 => spell(first),
        1 => spell(first) + &spell(last),
        _ => format!("{}-{}", spell(first), spell(last)),
    });
    let ranges: String = ranges.collect();
    if bytes.len() == 1 { ranges } else { format!("[{ranges}]") }
}
