//! The `.dfa` files of the course CS 241, counted and sectioned.

mod counted;
mod draft;
mod sectioned;
mod write;

use std::path::Path;

use lrgen_source::{Diagnostic, FileId};

pub use draft::DfaFile;
pub use sectioned::is_sectioned;
pub use write::{write_counted, write_sectioned};

pub fn has_ending(path: &Path) -> bool {
    path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("dfa"))
}

/// `text` is that of `file`.
pub fn read(text: &str, file: FileId) -> Result<DfaFile, Diagnostic> {
    let draft = draft::Draft::new(text, file);
    if text.trim_start().starts_with('.') { sectioned::read(draft) } else { counted::read(draft) }
}
