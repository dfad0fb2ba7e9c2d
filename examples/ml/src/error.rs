//! An error at a place, laid out as the parser lays out its own.

use lrgen_runtime::Span;

/// The most characters of a line that are shown on either side of the place.
const REACH: usize = 80;

pub struct Error {
    pub span: Span,
    pub message: String,
}

impl Error {
    pub fn new(span: Span, message: impl Into<String>) -> Error {
        Error { span, message: message.into() }
    }

    pub fn with_source(&self, src: &str) -> String {
        let (before, after) = src.split_at(self.span.start);
        let line = before.matches('\n').count() + 1;
        let before = before.rsplit('\n').next().unwrap_or_default();
        let column = before.chars().count() + 1;
        let (left, right) = (
            excerpt(before, (column - 1).saturating_sub(REACH)),
            excerpt(after.lines().next().unwrap_or_default(), 0),
        );
        let length = src[self.span.range()].chars().count().min(right.chars().count());
        let (gutter, indent) =
            (" ".repeat(line.to_string().len()), " ".repeat(left.chars().count()));
        let (message, carets) = (&self.message, "^".repeat(length));
        format!(
            "{line}:{column}: {message}\n{gutter} |\n{line} | {left}{right}\n{gutter} | {indent}{carets}"
        )
    }
}

/// A tab, or any other control character, would move the text away from the carets.
fn excerpt(text: &str, skipped: usize) -> String {
    text.chars().skip(skipped).take(REACH).map(|c| if c.is_control() { ' ' } else { c }).collect()
}
