//! The notation of textbooks: `E -> E + T | T`, one rule a line.

use lrgen_source::{Diagnostic, FileId, Span};

use super::plain::{self, PlainProduction, Word};
use super::report::Report;
use super::{Notation, Spec, odd_symbols};
use crate::collections::CollectVec;
use crate::limits::Limits;

const ARROWS: [&str; 3] = ["->", "→", "::="];
const EMPTY: [&str; 2] = ["ε", "epsilon"];

/// Whether the second word of the first rule is an arrow.
pub fn recognises(text: &str) -> bool {
    lines(FileId::default(), text).next().is_some_and(|words| match words[..] {
        [head, arrow, ..] => {
            ARROWS.contains(&arrow.text) && !["//", "/*"].iter().any(|c| head.text.starts_with(c))
        }
        _ => false,
    })
}

pub fn read(file: FileId, text: &str, limits: &Limits, report: &mut Report) -> Option<Spec> {
    let mut productions = Vec::new();
    let mut head = None;
    for words in lines(file, text) {
        let rest = if words[0].text == "|" {
            &words[..]
        } else {
            head = report.ok(rule_head(&words));
            &words[1..]
        };
        let Some(head) = head else { continue };
        // Each alternative starts with the arrow or bar before it.
        for alternative in rest.chunk_by(|_, next| next.text != "|") {
            let (opener, written) = (alternative[0].span, &alternative[1..]);
            let span = match written {
                [] => Span { start: opener.end, ..opener },
                [first, ..] => first.span.to(written[written.len() - 1].span),
            };
            let symbols = written.iter().filter(|word| !EMPTY.contains(&word.text));
            let body = symbols.filter_map(|&word| report.ok(symbol(word))).collect_vec();
            productions.push(PlainProduction { head, body, span });
        }
    }
    let grammar = plain::grammar(&productions);
    odd_symbols::warn_of_pasted(&grammar, text, report);
    odd_symbols::warn_of_spacing(&grammar, text, report);
    report.ok(plain::without_values(Notation::Textbook, grammar, limits))
}

/// The words of each line that is neither blank nor a comment.
fn lines(file: FileId, text: &str) -> impl Iterator<Item = Vec<Word<'_>>> {
    let word = move |word| Word::within(file, text, word);
    let words_of = move |line| {
        let mut words: Vec<Word> = str::split_whitespace(line).map(word).collect_vec();
        // The bar that continues a rule needs no space after it.
        if let Some(first) = words.first().map(|first| first.text)
            && first.len() > 1
            && first.starts_with('|')
        {
            words.splice(..1, [word(&first[..1]), word(&first[1..])]);
        }
        words
    };
    let is_rule = |words: &Vec<Word>| words.first().is_some_and(|w| !w.text.starts_with('#'));
    text.split(['\n', '\r']).map(words_of).filter(is_rule)
}

fn rule_head<'a>(words: &[Word<'a>]) -> Result<Word<'a>, Diagnostic> {
    let head = words[0];
    if !words.get(1).is_some_and(|second| ARROWS.contains(&second.text)) {
        return Err(words
            .get(1)
            .unwrap_or(&head)
            .error(format!("expected `->` after `{}`", head.text))
            .help("a rule is `A -> b c`, with spaces; a line that continues one starts with `|`"));
    }
    if EMPTY.contains(&head.text) || head.text == "$" || unquoted(head.text).is_some() {
        return Err(Diagnostic::error(format!("`{}` cannot have a rule", head.text))
            .at(head.span)
            .help("the head of a rule is a name without quotes"));
    }
    Ok(head)
}

fn symbol(word: Word) -> Result<Word, Diagnostic> {
    if word.text == "$" {
        return Err(Diagnostic::error("`$` is the end of input, which no rule can hold")
            .at(word.span)
            .help("leave it out, as it follows every sentence; a dollar sign is `'$'`"));
    }
    Ok(unquoted(word.text).map_or(word, |text| Word { text, is_quoted: true, ..word }))
}

fn unquoted(text: &str) -> Option<&str> {
    let within = |quote| text.strip_prefix(quote)?.strip_suffix(quote);
    ['\'', '"'].into_iter().find_map(within).filter(|inner| !inner.is_empty())
}
