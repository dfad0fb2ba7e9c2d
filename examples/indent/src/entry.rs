//! What the REPL asks about the lines that have been typed so far.

use crate::indent::{Token, TokenKind, push};
use crate::layout::Layout;
use crate::program::Variables;

/// Whether `entry` is no program yet, but may become one. An empty line ends it in any case.
pub fn wants_more(entry: &str) -> bool {
    let mut recogniser = push::recogniser_program();
    let mut tokens = Layout::unfinished(entry);
    let is_sound = tokens.all(|token| token.is_ok_and(|token| recogniser.push(token.kind)));
    is_sound && !recogniser.is_complete() && !entry.ends_with("\n\n")
}

/// The word that is being typed at the end of `entry`, and the words that it may become.
pub fn completions<'a>(entry: &'a str, variables: &Variables) -> (&'a str, Vec<String>) {
    let before = entry.trim_end_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
    let typed = &entry[before.len()..];
    let mut words = Vec::new();
    for kind in next_kinds(before) {
        if kind == TokenKind::NAME {
            words.extend(variables.keys().cloned());
        } else if kind.name().starts_with(char::is_lowercase) {
            words.push(kind.name().to_owned());
        }
    }
    words.retain(|word| word.starts_with(typed));
    words.sort();
    words.dedup();
    (typed, words)
}

fn next_kinds(before: &str) -> Vec<TokenKind> {
    // A line's indentation counts only once the line has a token.
    let text = format!("{before}_");
    let mut recogniser = push::recogniser_program();
    for token in Layout::unfinished(&text) {
        match token {
            Ok(Token { span, .. }) if span.end > before.len() => {
                return recogniser.expected().collect();
            }
            Ok(Token { kind, .. }) if recogniser.push(kind) => {}
            _ => break,
        }
    }
    Vec::new()
}
