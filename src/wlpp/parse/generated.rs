//! The scanners and parsers that lrgen makes of `grammars/`, behind one face for both languages.

lrgen_runtime::include_grammar!(mod wlp4);
lrgen_runtime::include_grammar!(mod wlpp);

use lrgen_runtime::ParseError;

use crate::wlpp::syntax::{Arena, Procedure};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Language {
    Wlpp,
    Wlp4,
}

/// A token of either language.
#[derive(Clone, Copy, Debug)]
pub struct Token<'src> {
    /// The course's name, such as `LPAREN`.
    pub kind: &'static str,
    pub text: &'src str,
    /// In bytes.
    pub start: usize,
}

/// An error is the place of a stray character, or of a number that is too large.
pub fn tokens(
    text: &str,
    language: Language,
) -> Box<dyn Iterator<Item = Result<Token<'_>, lrgen_runtime::Span>> + '_> {
    let token = move |scanned: Result<_, lrgen_runtime::ScanError>| {
        let (kind, span): (_, lrgen_runtime::Span) = scanned.map_err(|error| error.span())?;
        let text = &text[span.range()];
        let is_too_large = kind == "NUM" && text.parse::<i32>().is_err();
        if is_too_large { Err(span) } else { Ok(Token { kind, text, start: span.range().start }) }
    };
    match language {
        Language::Wlpp => {
            Box::new(wlpp::tokens(text).map(move |t| token(t.map(|t| (t.kind.name(), t.span)))))
        }
        Language::Wlp4 => {
            Box::new(wlp4::tokens(text).map(move |t| token(t.map(|t| (t.kind.name(), t.span)))))
        }
    }
}

pub fn procedures<'src>(
    arena: &mut Arena<'src>,
    text: &'src str,
    language: Language,
) -> Result<Vec<Procedure<'src>>, ParseError> {
    match language {
        Language::Wlpp => wlpp::parse_program(arena, text),
        Language::Wlp4 => wlp4::parse_program(arena, text),
    }
}
