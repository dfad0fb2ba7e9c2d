//! From text to tokens or to a tree, by the scanners and parsers that lrgen makes of `grammars/`.

lrgen_runtime::include_grammar!(mod wlp4);
lrgen_runtime::include_grammar!(mod wlpp);

use lrgen_runtime::{ParseError, ParseErrorKind};
use lrgen_source::{Diagnostic, FileId, Sources, Span, name_character};

use super::hints::{self, Mistake};
use super::syntax::{Arena, Procedure};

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
                    errors.push(lexical_error(sources, span));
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
    let parsed = match language {
        Language::Wlpp => wlpp::parse_program(&mut arena, text),
        Language::Wlp4 => wlp4::parse_program(&mut arena, text),
    };
    match parsed {
        Ok(procedures) => Ok(Tree { language, file, text, procedures, arena }),
        Err(error) => Err(vec![syntax_error(&error, sources, file, language)]),
    }
}

/// An error is the place of a stray character, or of a number that is too large.
pub(super) fn tokens(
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

fn lexical_error(sources: &Sources, span: Span) -> Diagnostic {
    let first = sources.slice(span).chars().next().unwrap_or_default();
    let error = match first.is_ascii_digit() {
        true => Diagnostic::error("this number is too large"),
        false => Diagnostic::error(format!("unexpected {}", name_character(first))),
    };
    hints::for_character(first).into_iter().fold(error.at(span), Diagnostic::help)
}

fn syntax_error(
    error: &ParseError,
    sources: &Sources,
    file: FileId,
    language: Language,
) -> Diagnostic {
    let (text, span) = (sources.text(file), Span::new(file, error.span().range()));
    if matches!(error.kind(), ParseErrorKind::Scan(_) | ParseErrorKind::Action) {
        return lexical_error(sources, span);
    }
    let before: Vec<_> = tokens(&text[..span.start], language).flatten().collect();
    if let Some(main) = main_for_wain(&before).filter(|_| span.start == span.end) {
        let error = Diagnostic::error("the program has `main`, but no `wain`");
        return error
            .at(Span::new(file, main.start..main.start + main.text.len()))
            .help(hints::WAIN);
    }
    let mistake = Mistake {
        before: before.iter().map(|token| token.text).collect(),
        line: text[..span.start].rsplit('\n').next().unwrap_or_default(),
        found: sources.slice(span),
        rest: &text[span.end..],
        expected: error.expected().map(|name| name.trim_matches('"')).collect(),
        has_procedures: language == Language::Wlp4,
    };
    let error = Diagnostic::error(error.message().to_string()).at(span);
    hints::for_syntax(&mistake).into_iter().fold(error, Diagnostic::help)
}

fn main_for_wain<'src>(tokens: &[Token<'src>]) -> Option<Token<'src>> {
    let is_header =
        |three: &&[Token]| three.iter().map(|token| token.text).eq(["int", "main", "("]);
    let header = tokens.windows(3).find(is_header)?;
    tokens.iter().all(|token| token.text != "wain").then_some(header[1])
}
