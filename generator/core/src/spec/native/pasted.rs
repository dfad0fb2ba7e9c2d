//! Typographic quotes, dashes and spaces, in and around strings. `text` is that of the whole file.

use lrgen_source::{Diagnostic, Span, cure_for_pasted, name_character, plain_twin};

use crate::spec::report::Report;

/// How far the partner of a typographic quote is looked for, in characters.
const LONGEST_QUOTE: usize = 80;

/// How much of `rest` belongs to the typographic quote before it. What that quotes may be
/// anything, and the closing quote is the same mistake.
pub fn quoted_length(rest: &str) -> usize {
    let mut line = rest.char_indices().take(LONGEST_QUOTE).take_while(|&(_, c)| c != '\n');
    let close = line.find(|&(_, c)| matches!(c, '”' | '“' | '’' | '»' | '"'));
    close.map_or(0, |(at, close)| at + close.len_utf8())
}

/// Adds to the error at the opener of an endless string the quote that was meant to close it.
pub fn with_false_quote(error: Diagnostic, text: &str) -> Diagnostic {
    let Some(opener) = error.span() else { return error };
    let mut line = text[opener.end..].char_indices().take_while(|&(_, c)| c != '\n');
    let Some((at, quote)) = line.find(|&(_, c)| plain_twin(c) == Some('"')) else { return error };
    let span = character_span(opener, opener.end + at, quote);
    error.label(span, format!("a {} closes nothing", name_character(quote)))
}

/// A literal or a pattern may mean any character, but hardly a non-breaking space, or a
/// typographic dash in a range.
pub fn warn_of_content(text: &str, content: Span, is_pattern: bool, report: &mut Report) {
    let text = &text[content.range()];
    let is_alphanumeric = |c: char| c.is_ascii_alphanumeric();
    let pasted = text.char_indices().find(|&(at, found)| match plain_twin(found) {
        Some('-') => {
            is_pattern
                && text[..at].ends_with(is_alphanumeric)
                && text[at + found.len_utf8()..].starts_with(is_alphanumeric)
        }
        plain => plain == Some(' '),
    });
    let Some((at, found)) = pasted else { return };
    let cure = cure_for_pasted(found).unwrap_or_default();
    report.push(
        Diagnostic::warning(format!("this matches a {}", name_character(found)))
            .at(character_span(content, content.start + at, found))
            .help(format!("{cure}, or `{}` if it is meant", found.escape_unicode())),
    );
}

fn character_span(near: Span, start: usize, character: char) -> Span {
    Span::new(near.file, start..start + character.len_utf8())
}
