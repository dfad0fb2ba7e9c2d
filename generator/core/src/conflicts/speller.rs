//! Sentences of terminals as text that a user could type.

use crate::collections::CollectVec;
use crate::grammar::{Grammar, TerminalId};
use crate::scanner::{Munch, Scanner};

/// Writes terminals as source text if there is a scanner, and else by their names.
pub struct Speller<'a> {
    pub(super) grammar: &'a Grammar,
    scanner: Option<&'a Scanner>,
}

impl<'a> Speller<'a> {
    pub fn new(grammar: &'a Grammar, scanner: Option<&'a Scanner>) -> Self {
        Speller { grammar, scanner }
    }

    pub fn word(&self, id: TerminalId) -> String {
        let terminal = &self.grammar.terminals[id];
        let sample = || String::from_utf8(self.scanner?.sample(id)?).ok();
        let is_visible =
            |text: &String| !text.trim().is_empty() && !text.contains(char::is_control);
        match terminal.literal.clone().or_else(sample).filter(is_visible) {
            Some(text) => text,
            None if terminal.is_named => terminal.name.clone(),
            None => terminal.describe(),
        }
    }

    /// The words with spaces between them, unless the scanner takes only the legible text without.
    pub fn sentence(&self, sentence: &[TerminalId]) -> String {
        let words = sentence.iter().map(|&id| self.word(id)).collect_vec();
        let scans = |text: &String| {
            self.scanner.is_some_and(|scanner| {
                let tokens = scanner.tokens(text.as_bytes(), Munch::Longest);
                tokens.map(|each| each.outcome.ok()).eq(sentence.iter().copied().map(Some))
            })
        };
        let would_fuse = words.windows(2).any(|pair| {
            pair[0].ends_with(char::is_alphanumeric) && pair[1].starts_with(char::is_alphanumeric)
        });
        let (spaced, tight) = (words.join(" "), words.concat());
        if !would_fuse && !scans(&spaced) && scans(&tight) { tight } else { spaced }
    }
}
