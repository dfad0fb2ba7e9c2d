//! The syntax errors after the first.
//!
//! `option recover` mends a wrong token well. But the usual mistake here is a whole construct of
//! C, and it reports one `for` loop up to seven times. So a faulty statement is blanked out and the
//! text parsed again, and only where that cannot change how the rest is read.

use std::ops::Range;

use lrgen_runtime::ParseError;
use lrgen_source::{Diagnostic, FileId};

use super::explain::syntax_error;
use super::generated::{Language, procedures, tokens};
use crate::wlpp::syntax::Arena;

/// Each costs a parse of the text before it.
const MOST_SYNTAX_ERRORS: usize = 20;

/// A statement that has one of these, or seems to, may govern those that follow it.
const STRUCTURAL: [&str; 10] =
    ["{", "}", "if", "else", "while", "return", "for", "do", "switch", "wain"];

/// `error` is the first of `text`.
pub fn errors_from(
    mut error: ParseError,
    text: &str,
    file: FileId,
    language: Language,
) -> Vec<Diagnostic> {
    let mut errors = vec![syntax_error(&error, text, file, language)];
    let count = |brace| tokens(text, language).flatten().filter(|it| it.text == brace).count();
    if count("{") != count("}") {
        return errors;
    }
    let mut text = text.to_owned();
    while let Some(faulty) = lone_statement(&text, error.span().start, language) {
        text.replace_range(faulty.clone(), &" ".repeat(faulty.len()));
        let Err(next) = procedures(&mut Arena::default(), &text, language) else { break };
        // The gap may be what causes an error right after it, as where `return` is misspelt, or
        // what makes a declaration seem late.
        let between = text.get(faulty.end..next.span().start).unwrap_or_default();
        if tokens(between, language).next().is_none() || &text[next.span().range()] == "int" {
            break;
        }
        if errors.len() == MOST_SYNTAX_ERRORS {
            let note = format!("there are more, but one run shows {MOST_SYNTAX_ERRORS}");
            let last = errors.pop().map(|last| last.note(note));
            errors.extend(last);
            break;
        }
        errors.push(syntax_error(&next, &text, file, language));
        error = next;
    }
    errors
}

/// The simple statement or declaration in a procedure that starts before `offset`, has the error
/// there, and ends a line.
fn lone_statement(text: &str, offset: usize, language: Language) -> Option<Range<usize>> {
    let (mut start, mut depth) = (None, 0_usize);
    for token in tokens(&text[..offset], language).flatten() {
        match token.text {
            "{" => (start, depth) = (None, depth + 1),
            "}" => (start, depth) = (None, depth.saturating_sub(1)),
            ";" => start = None,
            _ => start = start.or(Some(token.start)),
        }
    }
    let start = start.filter(|_| depth > 0)?;
    let mut rest = tokens(&text[start..], language).flatten();
    let last = rest.find(|token| token.text == ";" || STRUCTURAL.contains(&token.text))?;
    let end = start + last.start + last.text.len();
    let after = text[end..].lines().next().unwrap_or_default();
    let ends_line = last.text == ";" && tokens(after, language).next().is_none();
    (ends_line && !text[start..end].contains("/*")).then_some(start..end)
}

#[cfg(test)]
mod tests {
    use super::*;

    const PROGRAM: &str = "int f ( int * p ) { return * p ; } int wain ( int a , int b ) { \
        int c = 0 ; int * p = NULL ; a = f ( & b ) ; while ( a < b ) { \
        if ( a == 1 ) { * p = 2 ; } else { println ( a ) ; } delete [ ] p ; } return a ; }";

    fn count(text: &str) -> usize {
        let first = procedures(&mut Arena::default(), text, Language::Wlp4).err();
        first.map_or(0, |first| errors_from(first, text, FileId::default(), Language::Wlp4).len())
    }

    #[test]
    fn one_wrong_token_is_one_error() {
        let lines = PROGRAM.replace(';', ";\n");
        let words: Vec<&str> = lines.split(' ').collect();
        let mut faulty = 0;
        for at in 0..words.len() {
            for new in ["", ";", "{", "}", "int", "x"] {
                for rest in [at, at + 1] {
                    let text = [&words[..at], &[new], &words[rest..]].concat().join(" ");
                    let errors = count(&text);
                    assert!(errors <= 1, "{text}");
                    faulty += errors;
                }
            }
        }
        assert!(faulty > 700);
    }

    #[test]
    fn faulty_statements_are_counted_up_to_a_limit() {
        let program = |faults| {
            format!("int wain(int a, int b) {{\n{}return a; }}", "a++;\na = “b”;\n".repeat(faults))
        };
        assert_eq!([1, 5, 50].map(|faults| count(&program(faults))), [2, 10, MOST_SYNTAX_ERRORS]);
    }
}
