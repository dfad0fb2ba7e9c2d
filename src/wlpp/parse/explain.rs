//! Lexical and syntax errors in words.

use lrgen_runtime::{ParseError, ParseErrorKind};
use lrgen_source::{Diagnostic, FileId, Span, cure_for_pasted, name_character, plain_twin};

use super::generated::{Language, Token, tokens};
use crate::wlpp::hints::{self, Mistake};

pub fn lexical_error(text: &str, span: Span) -> Diagnostic {
    let first = text[span.range()].chars().next().unwrap_or_default();
    let error = match first.is_ascii_digit() {
        true => Diagnostic::error("this number is too large"),
        false => Diagnostic::error(format!("unexpected {}", name_character(first))),
    };
    let hint = hints::for_character(plain_twin(first).unwrap_or(first)).map(str::to_owned);
    hint.or_else(|| cure_for_pasted(first)).into_iter().fold(error.at(span), Diagnostic::help)
}

pub fn syntax_error(
    error: &ParseError,
    text: &str,
    file: FileId,
    language: Language,
) -> Diagnostic {
    let span = Span::new(file, error.span().range());
    if matches!(error.kind(), ParseErrorKind::Scan(_) | ParseErrorKind::Action) {
        return lexical_error(text, span);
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
        found: &text[span.range()],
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
