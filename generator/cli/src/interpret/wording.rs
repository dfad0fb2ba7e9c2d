//! Pieces of messages, worded as generated parsers word them.

use lrgen::grammar::{Grammar, Terminal, TerminalId};
pub use lrgen_runtime::unstable::quoted_briefly;

/// `a`, `a or b`, or `a, b or c`.
pub fn one_of(choices: &[String]) -> String {
    match choices {
        [others @ .., last] if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => choices.concat(),
    }
}

/// As a Rust string, or as a byte string if it is not UTF-8.
pub fn quoted(text: &[u8]) -> String {
    match str::from_utf8(text) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("\"{}\"", text.escape_ascii()),
    }
}

/// `expected ")" or ",", found "]"`
pub fn unexpected(found: &str, expected: &[TerminalId], grammar: &Grammar) -> String {
    let expected: Vec<String> = expected.iter().map(|&id| describe(id, grammar)).collect();
    if expected.is_empty() {
        return format!("unexpected {found}");
    }
    format!("expected {}, found {found}", one_of(&expected))
}

/// `"]"`, `number "12"` or `end of input`
pub fn found(terminal: TerminalId, text: &[u8], grammar: &Grammar) -> String {
    let Terminal { name, display_name, literal, .. } = &grammar.terminals[terminal];
    let says_all = display_name.is_none() && (literal.is_some() || name.as_bytes() == text);
    if says_all || terminal == grammar.end() {
        return describe(terminal, grammar);
    }
    format!("{} {}", describe(terminal, grammar), quoted_briefly(text))
}

fn describe(terminal: TerminalId, grammar: &Grammar) -> String {
    if terminal == grammar.end() {
        return "end of input".to_owned();
    }
    grammar.terminals[terminal].describe()
}
