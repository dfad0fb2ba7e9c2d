//! Names the character that makes a pasted line look right and be wrong.

use lrgen_source::{Diagnostic, Sources, cure_for_pasted, name_character};

/// `error`, with a remark on the first such character at its place.
pub fn with_pasted(error: Diagnostic, sources: &Sources) -> Diagnostic {
    let text = error.span().and_then(|span| sources.text(span.file).get(span.range()));
    let mut foreign = text.unwrap_or_default().chars().filter(|character| !character.is_ascii());
    match foreign.find_map(|character| Some((character, cure_for_pasted(character)?))) {
        Some((character, cure)) => {
            error.note(format!("this holds the {}", name_character(character))).help(cure)
        }
        None => error,
    }
}
