//! What holds for the messages of every tool.
#![cfg(feature = "tools")]

#[cfg(fuzzing)]
compile_error!("pass `--no-cfg-fuzzing`: without it `proc-macro2` drops the spans that specs need");

use lrgen_source::{Diagnostic, Sources, Style, render_all};

/// Each message says something about a real place, and shows nothing that would drive a terminal.
pub fn check_messages(diagnostics: &[Diagnostic], sources: &Sources) {
    for diagnostic in diagnostics {
        assert!(!diagnostic.message.is_empty(), "{diagnostic:?}");
        let labels = diagnostic.labels.iter().map(|label| label.span);
        let edits = diagnostic.fixes.iter().flat_map(|fix| &fix.edits).map(|edit| edit.span);
        for span in labels.chain(edits) {
            assert!(sources.text(span.file).get(span.range()).is_some(), "{diagnostic:?}");
        }
    }
    let shown = render_all(diagnostics, sources, Style::Plain);
    assert_eq!(shown.is_empty(), diagnostics.is_empty());
    assert!(!shown.contains(['\x1b', '\r', '\x07', '\x08']), "{shown:?}");
}
