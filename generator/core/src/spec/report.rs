//! Gathers the diagnostics of one reading.

use lrgen_source::{Diagnostic, nearest};

use crate::collections::sort_by_key;

/// More errors than this mean that the file is no spec at all.
const MOST_ERRORS: usize = 50;

#[derive(Default)]
pub struct Report {
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
}

impl Report {
    /// Adds an error once, though each use of a faulty fragment or rule finds it again.
    pub fn push(&mut self, diagnostic: Diagnostic) {
        if !diagnostic.is_error() {
            self.warnings.push(diagnostic);
        } else if !self.is_full() && !self.errors.contains(&diagnostic) {
            self.errors.push(diagnostic);
        }
    }

    pub fn ok<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|error| self.push(error)).ok()
    }

    pub fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    pub fn is_full(&self) -> bool {
        self.errors.len() >= MOST_ERRORS
    }

    /// The errors in the order of the text. Warnings come only without errors, which would
    /// cause false ones.
    pub fn finish(self) -> Vec<Diagnostic> {
        let is_full = self.is_full();
        let mut all = if self.has_errors() { self.errors } else { self.warnings };
        sort_by_key(&mut all, Diagnostic::span);
        if is_full {
            all.push(Diagnostic::error(format!("stopped after {MOST_ERRORS} errors")));
        }
        all
    }
}

/// "did you mean ...?" if a candidate is near to `word`, and else `otherwise`.
pub fn suggestion<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
    otherwise: impl Into<String>,
) -> String {
    match nearest(word, candidates) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => otherwise.into(),
    }
}

/// A suggestion that falls back on listing the choices.
pub fn one_of(word: &str, choices: &[&str]) -> String {
    let listed = format!("the choices are `{}`", choices.join("`, `"));
    suggestion(word, choices.iter().copied(), listed)
}
