//! The two grammar notations of the course CS 241. Derivations or a table may follow the grammar.

use std::vec;

use lrgen_source::{Diagnostic, FileId, Span};

pub use super::plain::Word;
use super::plain::{self, PlainProduction};
use super::report::{Report, one_of, suggestion};
use super::{Notation, Spec, odd_symbols};
use crate::collections::{CollectVec, IdVec, Map, sort};
use crate::grammar::{Grammar, Nonterminal, Symbol};
use crate::limits::Limits;

/// The lines that open a section, or end the file.
pub const HEADERS: [&str; 7] =
    [".CFG", ".DERIVATION", ".INPUT", ".ACTIONS", ".TRANSITIONS", ".REDUCTIONS", ".END"];
/// An empty right side in a sectioned file.
pub const EMPTY: &str = ".EMPTY";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// Each list follows its length.
    Counted,
    /// Each list follows a header.
    Sectioned,
}

/// A line that is not blank.
pub struct Line<'a> {
    /// The characters of white space before the first word.
    pub indent: usize,
    pub words: Vec<Word<'a>>,
    pub span: Span,
}

/// The lines that are still to be read.
pub struct Lines<'a> {
    pub rest: vec::IntoIter<Line<'a>>,
    /// Where the last word of the file ends.
    pub end: Span,
}

pub struct File<'a> {
    pub form: Form,
    /// With every rule, useless or not, under the number that the file gives it.
    pub grammar: Grammar,
    /// What follows the grammar.
    pub lines: Lines<'a>,
}

/// Tells by the first line, which is a number or `.CFG`.
pub fn form_of(text: &str) -> Option<Form> {
    match text.trim_start().split(['\n', '\r']).next()?.trim_end() {
        "" => None,
        ".CFG" => Some(Form::Sectioned),
        first => first.bytes().all(|byte| byte.is_ascii_digit()).then_some(Form::Counted),
    }
}

pub(super) fn read(file: FileId, text: &str, limits: &Limits, report: &mut Report) -> Option<Spec> {
    let grammar = report.ok(read_file(file, text))?.grammar;
    odd_symbols::warn_of_pasted(&grammar, text, report);
    report.ok(plain::without_values(Notation::Course, grammar, limits))
}

pub fn read_file(file: FileId, text: &str) -> Result<File<'_>, Diagnostic> {
    let mut lines = Lines::new(file, text);
    let Some(form) = form_of(text) else {
        let first = lines.rest.next().map_or(lines.end, |line| line.span);
        return Err(Diagnostic::error("expected the number of terminals, or `.CFG`").at(first));
    };
    let grammar = match form {
        Form::Counted => counted(&mut lines)?,
        Form::Sectioned => sectioned(&mut lines)?,
    };
    Ok(File { form, grammar, lines })
}

fn counted(lines: &mut Lines) -> Result<Grammar, Diagnostic> {
    let mut listed = Map::new();
    let mut symbols = |what| {
        let list = lines.list(what)?;
        let words = list.iter().map(|line| {
            let [word] = line.exactly("one symbol")?;
            let Some(first) = listed.insert(word.text, word.span) else { return Ok(word) };
            let error = Diagnostic::error(format!("`{}` is listed twice", word.text));
            Err(error.at(word.span).label(first, "first here"))
        });
        words.collect::<Result<Vec<_>, Diagnostic>>()
    };
    let (terminals, terminal_ids) = plain::terminals(symbols("terminals")?.iter());
    let mut nonterminals = IdVec::default();
    let mut heads = Map::new();
    for Word { text, span, .. } in symbols("nonterminals")? {
        let nonterminal = Nonterminal { name: text.to_owned(), is_helper: false, span };
        heads.insert(text, nonterminals.push(nonterminal));
    }
    let head = |word: &Word| {
        heads
            .get(word.text)
            .copied()
            .ok_or_else(|| word.error(format!("`{}` is not a listed nonterminal", word.text)))
    };
    let symbol = |word: &Word| {
        let terminal = terminal_ids.get(word.text).copied().map(Symbol::Terminal);
        terminal.or_else(|| heads.get(word.text).copied().map(Symbol::Nonterminal)).ok_or_else(
            || {
                let mut names: Vec<&str> = listed.keys().copied().collect_vec();
                sort(&mut names);
                word.error(format!("`{}` is not a listed symbol", word.text)).help(suggestion(
                    word.text,
                    names,
                    "list it, and raise the count of its list",
                ))
            },
        )
    };
    let [start] = lines.line("the start symbol")?.exactly("the start symbol")?;
    let starts = vec![head(&start)?];
    let mut productions = IdVec::default();
    for line in lines.list("rules")? {
        let rule = line.rule(Form::Counted);
        let body = rule.body.iter().map(symbol).collect::<Result<_, _>>()?;
        productions.push(rule.resolved(head(&line.words[0])?, body));
    }
    Ok(Grammar { terminals, nonterminals, productions, starts, error: None })
}

fn sectioned(lines: &mut Lines) -> Result<Grammar, Diagnostic> {
    let header = lines.line("`.CFG`")?;
    let section = lines.section()?;
    if section.is_empty() {
        return Err(Diagnostic::error("the section `.CFG` has no rules").at(header.span));
    }
    let rules = section.iter().map(|line| line.rule(Form::Sectioned)).collect_vec();
    let mut words = rules.iter().flat_map(|rule| rule.body.iter().chain([&rule.head]));
    match words.find(|word| word.text == EMPTY) {
        Some(word) => Err(Diagnostic::error("`.EMPTY` must be a whole right side").at(word.span)),
        None => Ok(plain::grammar(&rules)),
    }
}

impl<'a> Lines<'a> {
    pub fn new(file: FileId, text: &'a str) -> Lines<'a> {
        let line = |line: &'a str| {
            let words = line.split_whitespace().map(|word| Word::within(file, text, word));
            let words: Vec<Word> = words.collect_vec();
            let span = words.first()?.span.to(words.last()?.span);
            Some(Line {
                indent: line.chars().take_while(|c| c.is_whitespace()).count(),
                words,
                span,
            })
        };
        let lines: Vec<Line> = text.split(['\n', '\r']).filter_map(line).collect_vec();
        let end = text.trim_end().len();
        Lines { rest: lines.into_iter(), end: Span::new(file, end..end) }
    }

    fn line(&mut self, what: &str) -> Result<Line<'a>, Diagnostic> {
        let ended = || Diagnostic::error(format!("the file ends before {what}")).at(self.end);
        self.rest.next().ok_or_else(ended)
    }

    /// A line with the number of `what`.
    pub fn count(&mut self, what: &str) -> Result<(usize, Span), Diagnostic> {
        let what = format!("the number of {what}");
        let line = self.line(&what)?;
        let count = line.exactly(&what).and_then(|[word]| word.number(&what));
        Ok((count.map_err(|error| error.help("is the count before this one right?"))?, line.span))
    }

    /// A count, and so many lines.
    pub fn list(&mut self, what: &str) -> Result<Vec<Line<'a>>, Diagnostic> {
        let (count, span) = self.count(what)?;
        let left = self.rest.len();
        if count > left {
            let message = format!("the file ends after {left} of these {count} {what}");
            return Err(Diagnostic::error(message).at(span));
        }
        Ok(self.rest.by_ref().take(count).collect_vec())
    }

    /// The lines up to the next header.
    pub fn section(&mut self) -> Result<Vec<Line<'a>>, Diagnostic> {
        let looks_like_header = |line: &Line| {
            matches!(line.words[..], [Word { text, .. }] if text != EMPTY
                && text.strip_prefix('.').is_some_and(|name| name.starts_with(char::is_uppercase)))
        };
        let rest = self.rest.as_slice();
        let length = rest.iter().position(looks_like_header).unwrap_or(rest.len());
        if let Some(Word { text, span, .. }) = rest.get(length).map(|line| line.words[0])
            && !HEADERS.contains(&text)
        {
            let error = Diagnostic::error(format!("`{text}` is no header")).at(span);
            return Err(error.help(one_of(text, &HEADERS)));
        }
        Ok(self.rest.by_ref().take(length).collect_vec())
    }
}

impl<'a> Line<'a> {
    /// The words, which must be `N` and are described by `what`.
    pub fn exactly<const N: usize>(&self, what: &str) -> Result<[Word<'a>; N], Diagnostic> {
        let wrong = |_| Diagnostic::error(format!("expected {what} on this line")).at(self.span);
        self.words[..].try_into().map_err(wrong)
    }

    /// The right side, if the line is a rule.
    pub fn body(&self, form: Form) -> &[Word<'a>] {
        match &self.words[1..] {
            [only] if form == Form::Sectioned && only.text == EMPTY => &[],
            body => body,
        }
    }

    fn rule(&self, form: Form) -> PlainProduction<'a> {
        PlainProduction { head: self.words[0], body: self.body(form).to_vec(), span: self.span }
    }
}

impl Word<'_> {
    pub fn number(&self, what: &str) -> Result<usize, Diagnostic> {
        self.text.parse().map_err(|_| self.error(format!("expected {what}, found `{}`", self.text)))
    }
}
