//! The names that a new crate may have.

use lrgen::spec::{is_keyword, is_reserved};
use lrgen_source::{Diagnostic, printable};

/// Folders that Cargo makes beside a program, Rust's own libraries, and the crate's dependencies.
const TAKEN: [&str; 12] = [
    "build",
    "deps",
    "examples",
    "incremental",
    "alloc",
    "core",
    "proc_macro",
    "std",
    "test",
    "lrgen",
    "lrgen_runtime",
    "lrgen_source",
];

pub fn check(name: &str) -> Result<(), Diagnostic> {
    let is_allowed =
        |character: char| character.is_ascii_alphanumeric() || "-_".contains(character);
    let reason = if !name.starts_with(|first: char| first.is_ascii_alphabetic()) {
        "it must start with an ASCII letter"
    } else if !name.chars().all(is_allowed) {
        "it may hold only ASCII letters, digits, `-` and `_`"
    } else if is_keyword(name) || is_reserved(name) {
        "it is a keyword of Rust"
    } else if TAKEN.contains(&name.replace('-', "_").as_str()) {
        "Cargo, Rust or lrgen uses it"
    } else {
        return Ok(());
    };
    let error =
        Diagnostic::error(format!("a crate cannot be named `{}`: {reason}", printable(name)));
    Err(error.note("the crate is named after its folder"))
}
