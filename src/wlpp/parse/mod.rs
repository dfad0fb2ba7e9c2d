//! From text to tokens or to a tree, or to its errors.

mod explain;
mod generated;
mod resume;

use lrgen_source::{Diagnostic, FileId, Sources, Span};

use self::explain::lexical_error;
pub(crate) use self::generated::tokens;
pub use self::generated::{Language, Token};
use super::syntax::{Arena, Procedure};

#[derive(Debug)]
pub struct Tree<'src> {
    pub language: Language,
    pub file: FileId,
    pub text: &'src str,
    /// `wain` is the last.
    pub procedures: Vec<Procedure<'src>>,
    pub arena: Arena<'src>,
}

/// All tokens, or else the first lexical error of each line.
pub fn scan(
    sources: &Sources,
    file: FileId,
    language: Language,
) -> Result<Vec<Token<'_>>, Vec<Diagnostic>> {
    let (mut found, mut errors, mut faulty_line) = (Vec::new(), Vec::new(), 0);
    for token in tokens(sources.text(file), language) {
        match token {
            Ok(token) => found.push(token),
            Err(span) => {
                let span = Span::new(file, span.range());
                if sources.line(span) != faulty_line {
                    faulty_line = sources.line(span);
                    errors.push(lexical_error(sources.text(file), span));
                }
            }
        }
    }
    if errors.is_empty() { Ok(found) } else { Err(errors) }
}

pub fn parse(
    sources: &Sources,
    file: FileId,
    language: Language,
) -> Result<Tree<'_>, Vec<Diagnostic>> {
    let (text, mut arena) = (sources.text(file), Arena::default());
    match generated::procedures(&mut arena, text, language) {
        Ok(procedures) => Ok(Tree { language, file, text, procedures, arena }),
        Err(first) => Err(resume::errors_from(first, text, file, language)),
    }
}
