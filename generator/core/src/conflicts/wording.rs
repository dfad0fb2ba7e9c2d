//! Phrases that the parts of a report share.

use crate::grammar::{Grammar, NonterminalId, TerminalId};

pub(super) fn token(grammar: &Grammar, terminal: TerminalId) -> String {
    if terminal == grammar.end() {
        "the end of input".to_owned()
    } else {
        grammar.terminals[terminal].describe()
    }
}

pub(super) fn rule(grammar: &Grammar, id: NonterminalId) -> String {
    if is_mid_rule_action(grammar, id) {
        return "a mid-rule action".to_owned();
    }
    format!("`{}`", grammar.nonterminals[id].name)
}

/// The rule that stands for such an action has a name that the user never wrote.
pub(super) fn is_mid_rule_action(grammar: &Grammar, id: NonterminalId) -> bool {
    let nonterminal = &grammar.nonterminals[id];
    nonterminal.is_helper && nonterminal.name.starts_with("$@")
}

/// `a, b and c`. Of more than `most`, the last are counted as other `things`.
pub(super) fn list(names: impl IntoIterator<Item = String>, most: usize, things: &str) -> String {
    let mut names = Vec::from_iter(names);
    if names.len() > most {
        let others = names.split_off(most - 1).len();
        names.push(format!("{others} other {things}"));
    }
    match names.split_last() {
        Some((last, earlier @ [_, ..])) => format!("{} and {last}", earlier.join(", ")),
        _ => names.concat(),
    }
}

pub(super) fn more_conflicts(count: usize) -> String {
    format!("{count} more conflict{}", if count == 1 { "" } else { "s" })
}
