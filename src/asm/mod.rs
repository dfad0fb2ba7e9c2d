//! The assembler.
//!
//! The first pass parses and encodes a batch of lines at a time. A batch with a syntax error is
//! parsed again line by line, so that a bad line hides no other. The second pass fills in the labels.

mod encode;
mod explain;
mod labels;
mod problem;
pub(crate) mod syntax;
#[cfg(test)]
mod tests;

lrgen_runtime::include_grammar!(mod mips);

use lrgen_mips::{Entry, Module};
use lrgen_runtime::Span;

use self::encode::{Encoded, encode};
pub use self::explain::Rejection;
use self::labels::{Labels, Name, Use};
pub(crate) use self::mips::parse_operand;
use self::problem::{Cause, Problem};
use self::syntax::{Line, Word};

/// In bytes: enough to spread the cost of starting a parse, and few enough for the lines to stay in
/// the cache.
const BATCH: usize = 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// For bare machine code, which has no place for `.import` and `.export`.
    Plain,
    Merl,
}

#[derive(Clone, Debug)]
pub struct Assembly {
    /// `relocate(0)` makes bare machine code of it.
    pub module: Module,
    /// Each label and its distance in bytes from the start of the code, in the order of the source.
    pub labels: Vec<(String, u32)>,
    /// For each word of the code, the number of its line, counted from 1.
    pub lines: Vec<u32>,
}

pub fn assemble(text: &str, dialect: Dialect) -> Result<Assembly, Rejection> {
    let mut assembler = Assembler::new(dialect);
    let mut start = 0;
    while start < text.len() {
        let rest = &text[start..];
        let excess = rest.bytes().skip(BATCH).position(|byte| byte == b'\n');
        let batch = &rest[..excess.map_or(rest.len(), |excess| BATCH + excess)];
        assembler.read(batch, start);
        start += batch.len() + 1;
    }
    assembler.finish()
}

struct Assembler<'src> {
    dialect: Dialect,
    code: Vec<u32>,
    lines: Vec<u32>,
    lines_read: u32,
    labels: Labels<'src>,
    problems: Vec<Problem>,
}

impl<'src> Assembler<'src> {
    fn new(dialect: Dialect) -> Self {
        let (code, lines, problems) = (Vec::new(), Vec::new(), Vec::new());
        Assembler { dialect, code, lines, lines_read: 0, labels: Labels::default(), problems }
    }

    /// `text` is whole lines without the last line break, and `start` its offset in the source.
    fn read(&mut self, text: &'src str, mut start: usize) {
        match mips::parse_lines(text) {
            Ok(lines) => {
                for line in &lines {
                    let word = self.translate(line, start);
                    self.end_line(word, start);
                }
            }
            Err(_) if text.contains('\n') => {
                for line in text.split('\n') {
                    self.read(line, start);
                    start += line.len() + 1;
                }
            }
            Err(error) => {
                // Otherwise every use of this line's labels would be reported too.
                self.define(leading_labels(text), start);
                if let Some(label) = leading_import(text) {
                    self.labels.mention(name(label, start), Use::Import);
                }
                self.end_line(
                    Err(Problem { span: error.span(), cause: Cause::Syntax(error) }),
                    start,
                );
            }
        }
    }

    fn end_line(&mut self, word: Result<Option<u32>, Problem>, start: usize) {
        self.lines_read += 1;
        let word = word.unwrap_or_else(|problem| {
            self.problems.push(Problem { span: shifted(problem.span, start), ..problem });
            Some(0)
        });
        if let Some(word) = word {
            self.code.push(word);
            self.lines.push(self.lines_read);
        }
    }

    fn define(&mut self, labels: impl Iterator<Item = Word<'src>>, start: usize) {
        for label in labels {
            self.problems.extend(self.labels.define(name(label, start), self.code.len()).err());
        }
    }

    /// The word that the line yields, if any. A problem's span counts from `start`.
    fn translate(&mut self, line: &Line<'src>, start: usize) -> Result<Option<u32>, Problem> {
        self.define(line.labels.iter().copied(), start);
        let Some(statement) = &line.statement else { return Ok(None) };
        let index = self.code.len();
        let (label, usage, word) = match encode(statement)? {
            Encoded::Complete(word) => return Ok(Some(word)),
            Encoded::Branch(instruction, label) => {
                (label, Use::Branch(instruction, index), Some(0))
            }
            Encoded::Address(label) => (label, Use::Address(index), Some(0)),
            Encoded::Import(label) => (label, Use::Import, None),
            Encoded::Export(label) => (label, Use::Export, None),
        };
        self.labels.mention(name(label, start), usage);
        match (word, self.dialect, line.labels.first()) {
            (None, Dialect::Plain, _) => Err(Cause::NeedsMerl.at(statement.name.span)),
            (None, _, Some(label)) => Err(Cause::LabelledDirective.at(label.span)),
            _ => Ok(word),
        }
    }

    fn finish(mut self) -> Result<Assembly, Rejection> {
        let entries: Vec<Entry> = self.labels.resolve(&mut self.code, &mut self.problems);
        let labels = self.labels.into_offsets();
        match Module::new(self.code, entries) {
            Ok(module) if self.problems.is_empty() => {
                return Ok(Assembly { module, labels, lines: self.lines });
            }
            Ok(_) => {}
            Err(error) => self.problems.push(Cause::Merl(error.into()).at(Span::default())),
        }
        Err(Rejection::new(self.problems, labels))
    }
}

/// The labels that open a line, whatever follows them.
fn leading_labels(text: &str) -> impl Iterator<Item = Word<'_>> {
    let tokens = mips::tokens(text).map_while(Result::ok);
    let labels = tokens.take_while(|token| token.kind == mips::TokenKind::LABEL);
    labels.map(|token| Word::label(&text[token.span.range()], token.span))
}

fn leading_import(text: &str) -> Option<Word<'_>> {
    let mut tokens = mips::tokens(text).map_while(Result::ok);
    let (directive, label) = (tokens.next()?, tokens.next()?);
    let is_import = &text[directive.span.range()] == ".import" && label.kind == mips::TokenKind::ID;
    is_import.then(|| Word { text: &text[label.span.range()], span: label.span })
}

fn name(word: Word<'_>, start: usize) -> Name<'_> {
    Name { text: word.text, start: start + word.span.start }
}

fn shifted(span: Span, by: usize) -> Span {
    Span { start: span.start + by, end: span.end + by }
}
