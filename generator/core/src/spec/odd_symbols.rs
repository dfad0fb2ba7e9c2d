//! Where any word is a symbol, a slip makes no error but another grammar.
//! These are the usual ones.

use lrgen_source::{Diagnostic, Span, cure_for_pasted, name_character, plain_twin};

use super::report::Report;
use crate::collections::Set;
use crate::grammar::Grammar;

/// Of characters that were pasted from a PDF. `text` is that of the grammar's file.
pub fn warn_of_pasted(grammar: &Grammar, text: &str, report: &mut Report) {
    for (word, span) in bare_terminals(grammar, text) {
        if let Some(warning) = pasted(word, span) {
            report.push(warning);
        }
    }
    // A rule may well be `E’`, as long as its uses are too.
    for rule in grammar.nonterminals.iter() {
        let unseen = rule.name.replace(|c| plain_twin(c).is_some(), "");
        if let Some(warning) = pasted(&unseen, rule.span) {
            report.push(warning);
        }
    }
}

/// The warning for the symbol at `span`, if `word` holds such a character.
fn pasted(word: &str, span: Span) -> Option<Diagnostic> {
    let (found, cure) = word.chars().find_map(|c| Some((c, cure_for_pasted(c)?)))?;
    let message = format!("this symbol holds the {}", name_character(found));
    Some(Diagnostic::warning(message).at(span).help(cure))
}

/// Of `aSb` and `a|b`, which books print without spaces, and of quotes around a space.
pub fn warn_of_spacing(grammar: &Grammar, text: &str, report: &mut Report) {
    let rules: Set<&str> = grammar.nonterminals.iter().map(|rule| rule.name.as_str()).collect();
    for (word, span) in bare_terminals(grammar, text) {
        let mut capitals = word.matches(char::is_uppercase).peekable();
        let holds_rules = capitals.peek().is_some()
            && capitals.all(|capital| rules.contains(capital))
            && !word.contains(|c: char| c.is_ascii_digit() || c == '_');
        let holds_bar = word.contains('|') && word.contains(char::is_alphanumeric);
        let help = if holds_rules || holds_bar {
            "put spaces between symbols, and around `|`; if it is meant as one, put it in quotes"
        } else if word.len() > 1 && word.starts_with(['"', '\'']) {
            "a space ends a symbol, even between quotes"
        } else {
            continue;
        };
        report.push(Diagnostic::warning(format!("`{word}` is one terminal")).at(span).help(help));
    }
}

/// Those that are first written without quotes, and so are not plainly meant as they stand.
fn bare_terminals<'a>(grammar: &'a Grammar, text: &str) -> impl Iterator<Item = (&'a str, Span)> {
    let words = grammar.tokens().map(|(_, token)| (token.name.as_str(), token.span));
    words.filter(|&(word, span)| text[span.range()] == *word)
}
