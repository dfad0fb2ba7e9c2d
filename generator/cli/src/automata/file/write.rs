//! Writes a DFA as a file. Neither layout can hold every character, so each also gives a warning
//! where it leaves some out.

use std::fmt::Write;

use lrgen_source::Diagnostic;

use crate::automata::alphabet::Label;
use crate::automata::automaton::Automaton;

/// In the later form, with escapes and no `.ALPHABET`. The DFA has no words.
pub fn write_sectioned(dfa: &Automaton) -> (String, Option<Diagnostic>) {
    let mut text = String::from(".STATES\n");
    let others = (0..dfa.states.len()).filter(|&state| state != dfa.start);
    for state in [dfa.start].into_iter().chain(others).map(|state| &dfa.states[state]) {
        let _ = writeln!(text, "{}{}", state.name, if state.accepts { "!" } else { "" });
    }
    text += ".TRANSITIONS\n";
    for state in &dfa.states {
        for (target, symbols) in state.symbols_by_target() {
            let labels = dfa.alphabet.merged(&symbols);
            let ranges = labels.iter().flat_map(Label::characters).filter(|it| it.0.is_ascii());
            let items: Vec<_> =
                ranges.map(|(first, last)| range(first, last.min('\x7F'))).collect();
            if !items.is_empty() {
                let target = &dfa.states[target].name;
                let _ = writeln!(text, "{} {} {target}", state.name, items.join(" "));
            }
        }
    }
    (text, losses(dfa, '\0', '\x7F', "ASCII"))
}

fn range(first: char, last: char) -> String {
    let escaped = |character: char| match character {
        ' ' => "\\s".to_owned(),
        '\n' | '\r' | '\t' | '\\' => character.escape_default().to_string(),
        '!'..='~' => character.to_string(),
        _ => format!("\\x{:02X}", character as u32),
    };
    if first == last { escaped(first) } else { format!("{}-{}", escaped(first), escaped(last)) }
}

pub fn write_counted(dfa: &Automaton) -> (String, Option<Diagnostic>) {
    let spell = |label: &Label| match label {
        Label::Word(word) => vec![word.clone()],
        _ => label
            .characters()
            .flat_map(|(a, z)| a.max('!')..=z.min('~'))
            .map(String::from)
            .collect(),
    };
    let symbols: Vec<Vec<String>> = dfa.alphabet.symbols.iter().map(spell).collect();
    let mut transitions = Vec::new();
    for state in &dfa.states {
        for &(symbol, target) in &state.edges {
            let line = |on| format!("{} {on} {}", state.name, dfa.states[target].name);
            transitions.extend(symbols[symbol].iter().map(line));
        }
    }
    let list = |items: Vec<String>| {
        items.iter().fold(format!("{}\n", items.len()), |text, item| text + item + "\n")
    };
    let accepting = dfa.states.iter().filter(|state| state.accepts);
    let parts = [
        list(symbols.concat()),
        list(dfa.states.iter().map(|state| state.name.clone()).collect()),
        format!("{}\n", dfa.states[dfa.start].name),
        list(accepting.map(|state| state.name.clone()).collect()),
        list(transitions),
    ];
    (parts.concat(), losses(dfa, '!', '~', "visible ASCII"))
}

fn losses(dfa: &Automaton, lowest: char, highest: char, kind: &str) -> Option<Diagnostic> {
    let edges = dfa.states.iter().flat_map(|state| &state.edges);
    let mut ranges = edges.flat_map(|&(symbol, _)| dfa.alphabet.symbols[symbol].characters());
    ranges.any(|(first, last)| first < lowest || highest < last).then(|| {
        Diagnostic::warning(format!("the file holds only the transitions on {kind} characters"))
    })
}
