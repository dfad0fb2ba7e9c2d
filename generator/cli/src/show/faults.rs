//! Errors in the input, with their source lines.

use std::ops::Range;

use lrgen_console::{Input, report};
use lrgen_source::{Diagnostic, Sources, Span};

use super::with_pasted;
use crate::interpret::Fault;

/// Writes to standard error.
pub fn faults(faults: &[Fault], input: &Input) {
    if faults.is_empty() {
        return;
    }
    let text = same_length_text(&input.bytes);
    // The end of the input is shown after its last word, not on an empty line below.
    let visible = text.trim_end().len();
    let mut sources = Sources::default();
    let file = sources.add(&input.name, text);
    let diagnostic = |fault: &Fault| {
        let Range { start, end } = fault.range;
        // An underline that takes in a line break would reach into the next line.
        let is_break = |byte: &&u8| matches!(byte, b'\n' | b'\r');
        let breaks = input.bytes[start..end].iter().rev().take_while(is_break).count();
        let range = if start == input.bytes.len() { visible..visible } else { start..end - breaks };
        let error = Diagnostic::error(&fault.message).at(Span::new(file, range));
        let error = fault.help.into_iter().fold(error, Diagnostic::help);
        if fault.found.is_some() { with_pasted(error, &sources) } else { error }
    };
    report(&faults.iter().map(diagnostic).collect::<Vec<_>>(), &sources);
}

/// Puts one `?` for each byte that is not UTF-8, so that offsets stay right.
fn same_length_text(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|_| '?'));
    }
    text
}
