//! Messages on standard error, in colour only on a terminal.

use std::io::Write;

use lrgen_source::{Diagnostic, Sources, Style, render_all};

pub fn report(diagnostics: &[Diagnostic], sources: &Sources) {
    if !diagnostics.is_empty() {
        let text = render_all(diagnostics, sources, Style::Coloured);
        // There is nowhere left to say that standard error cannot be written.
        let _ = writeln!(anstream::stderr().lock(), "{text}");
    }
}
