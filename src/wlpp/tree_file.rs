//! Reads the course's tree files.
//!
//! The grammars are unambiguous, so the leaves say it all. They are laid out as source text, which
//! messages and comments can quote, and the rest of the file must be the listing of that text.

use lrgen_source::{Diagnostic, FileId, Sources};

use super::listing::{Form, listing};
use super::parse::{Language, parse};

/// The language of a tree file, or `None` for any other text.
pub fn language_of(text: &str) -> Option<Language> {
    match words(text.trim_start().lines().next()?).collect::<Vec<_>>()[..] {
        ["S", "BOF", "procedure", "EOF"] => Some(Language::Wlpp),
        ["start", "BOF", "procedures", "EOF"] => Some(Language::Wlp4),
        _ => None,
    }
}

/// Adds the program of a tree file to `sources`.
pub fn recover_source(
    sources: &mut Sources,
    file: FileId,
    language: Language,
) -> Result<FileId, Vec<Diagnostic>> {
    let name = format!("{} (as source)", sources.name(file));
    let source = sources.add(name, lay_out(sources.text(file).lines().filter_map(lexeme)));
    let derivation = listing(&parse(sources, source, language)?, Form::Classic);
    let mut wanted = derivation.lines();
    let lines = sources.text(file).lines().zip(1..).filter(|(line, _)| !line.trim().is_empty());
    for (line, number) in lines {
        let message = match wanted.next() {
            Some(wanted) if words(line).eq(words(wanted)) => continue,
            Some(wanted) => format!("expected `{wanted}` in the tree"),
            None => "the tree has ended before this line".to_owned(),
        };
        return Err(vec![Diagnostic::error(message).at(sources.line_span(file, number))]);
    }
    let Some(missing) = wanted.next() else { return Ok(source) };
    Err(vec![Diagnostic::error(format!("{} ends before `{missing}`", sources.name(file)))])
}

/// Without what only later eras add. Types are worked out afresh.
fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split_whitespace().take_while(|&word| word != ":" && word != ".EMPTY")
}

fn lexeme(line: &str) -> Option<&str> {
    let mut words = words(line);
    let kind = words.next()?;
    let is_token = kind.starts_with(char::is_uppercase) && !["S", "BOF", "EOF"].contains(&kind);
    words.next().filter(|_| is_token)
}

/// A statement a line.
fn lay_out<'a>(lexemes: impl Iterator<Item = &'a str>) -> String {
    let mut text = String::new();
    for lexeme in lexemes {
        if matches!(lexeme, ";" | "," | ")" | "]") && text.ends_with(' ') {
            text.pop();
        }
        text += lexeme;
        text += match lexeme {
            ";" | "{" | "}" => "\n",
            "(" | "[" => "",
            _ => " ",
        };
    }
    text
}
