//! Problems in words.

use lrgen_mips::Opcode;
use lrgen_runtime::{ParseError, ParseErrorKind};
use lrgen_source::{
    Diagnostic, FileId, MOST_DIAGNOSTICS, Sources, Span, cure_for_pasted, name_character, nearest,
    plain_twin,
};

use super::encode::DIRECTIVES;
use super::mips::{self, TokenKind};
use super::problem::{Cause, Field, Problem};

/// A suggestion for one misspelt label compares it with no more than this many.
const MOST_CANDIDATES: usize = 10_000;
const REGISTERS: &str = "the registers are `$0` to `$31`";

/// All that is wrong with a source, in its order.
#[derive(Debug)]
pub struct Rejection {
    problems: Vec<Problem>,
    labels: Vec<(String, u32)>,
}

impl Rejection {
    pub(super) fn new(mut problems: Vec<Problem>, labels: Vec<(String, u32)>) -> Rejection {
        problems.sort_by_key(|problem| problem.span.start);
        Rejection { problems, labels }
    }

    /// `file` holds the text that was assembled. Only those that are shown in full have hints.
    pub fn diagnostics(&self, sources: &Sources, file: FileId) -> impl Iterator<Item = Diagnostic> {
        self.problems.iter().enumerate().map(move |(index, problem)| {
            let span = Span::new(file, problem.span.range());
            let has_hints = index < MOST_DIAGNOSTICS;
            Scene { sources, span, labels: &self.labels, has_hints }.explain(&problem.cause)
        })
    }
}

/// The place of one problem.
#[derive(Clone, Copy)]
struct Scene<'a> {
    sources: &'a Sources,
    span: Span,
    labels: &'a [(String, u32)],
    has_hints: bool,
}

impl Scene<'_> {
    fn explain(self, cause: &Cause) -> Diagnostic {
        let text = self.sources.slice(self.span);
        let same_name_at = |start: usize| Span::new(self.span.file, start..start + text.len());
        match *cause {
            Cause::Syntax(ref error) => self.syntax(error),
            Cause::UnknownName => self.unknown_name(),
            Cause::OperandCount { wanted, found } => {
                let plural = if wanted == 1 { "" } else { "s" };
                self.with_form(
                    self.error(format!("expected {wanted} operand{plural}, found {found}")),
                )
            }
            Cause::OperandKind { wanted } => {
                self.with_form(self.error(format!("expected {wanted}, found `{text}`")))
            }
            Cause::NoSuchRegister => {
                self.error(format!("there is no register `{text}`")).note(REGISTERS)
            }
            Cause::OutOfRange(field) => self.out_of_range(field),
            Cause::Redefined { first } => self
                .error(format!("the label `{text}` is defined twice"))
                .label(same_name_at(first), "first defined here"),
            Cause::Undefined => {
                let labels = self.labels.iter().take(MOST_CANDIDATES).map(|label| label.0.as_str());
                self.suggest(self.error(format!("the label `{text}` is not defined")), labels)
            }
            Cause::TooFar { words } => self
                .error(format!(
                    "`{text}` is {words} words away, but a branch reaches -32768 to 32767"
                ))
                .help(format!("jump there with `lis $1`, `.word {text}` and `jr $1`")),
            Cause::NeedsMerl => self
                .error(format!("plain machine code has no place for `{text}`"))
                .help("assemble with `--merl`, and then link"),
            Cause::LabelledDirective => self
                .error("`.import` and `.export` take no label".into())
                .help("put the label on a line of its own"),
            Cause::ImportIsDefined { definition } => self
                .error(format!("`{text}` is both imported and defined"))
                .label(same_name_at(definition), "defined here"),
            Cause::BranchToImport => self
                .error(format!("a branch cannot reach `{text}`, which is imported"))
                .help(format!("call it with `lis $1`, `.word {text}` and `jalr $1`")),
            Cause::ExportOfImport => {
                self.error(format!("`{text}` is imported, so it cannot be exported"))
            }
            Cause::Merl(ref error) => Diagnostic::error(error.to_string()),
        }
    }

    fn error(self, message: String) -> Diagnostic {
        Diagnostic::error(message).at(self.span)
    }

    fn out_of_range(self, field: Field) -> Diagnostic {
        let (least, greatest, pattern) = field.limits();
        let what = match field {
            Field::Offset => "an offset",
            Field::Word => "a word",
        };
        let text = self.sources.slice(self.span);
        self.error(format!("`{text}` is out of range for {what}"))
            .note(format!("{what} is {least} to {greatest}, or 0x0 to {pattern:#x}"))
    }

    fn unknown_name(self) -> Diagnostic {
        let name = self.sources.slice(self.span);
        let kind = if name.starts_with('.') { "directive" } else { "instruction" };
        let names = || forms().map(|form| form.0);
        let error = self.suggest(self.error(format!("there is no {kind} `{name}`")), names());
        if self.has_hints && error.notes.is_empty() {
            return error.note(format!("there are {}", names().collect::<Vec<_>>().join(" ")));
        }
        error
    }

    fn syntax(self, error: &ParseError) -> Diagnostic {
        let line = self.line();
        let name = self.statement_name();
        let is_unknown = |name: &Span| forms().all(|form| form.0 != self.sources.slice(*name));
        let before = self.sources.slice(Span { end: self.span.start, ..line });
        let rest = self.sources.slice(Span { start: self.span.start, ..line });
        let stray = rest.chars().next().filter(|_| matches!(error.kind(), ParseErrorKind::Scan(_)));
        // In `addi $t0, 1` the first mistake is the name, but in `my_label:` it is not.
        let is_whole = |name: &Span| stray.is_none_or(|c| c != ':' && name.end < self.span.start);
        if let Some(span) = name.filter(is_unknown).filter(is_whole) {
            return Scene { span, ..self }.unknown_name();
        }
        if let Some(stray) = stray {
            let error = self.error(format!("unexpected {}", name_character(stray)));
            return advice_on(stray).into_iter().fold(error, Diagnostic::help);
        }
        let found = match self.sources.slice(self.span) {
            "" => "end of line".to_owned(),
            token => format!("`{token}`"),
        };
        if name.is_none() {
            return self.error(format!("expected a label or an instruction, found {found}"));
        }
        let span = match error.kind() {
            // Right after the last token, and not after a comment.
            ParseErrorKind::UnexpectedEnd => {
                let end = mips::tokens(before).flatten().last().map_or(0, |token| token.span.end);
                Span::new(line.file, line.start + end..line.start + end)
            }
            _ => self.span,
        };
        self.with_form(Diagnostic::error(format!("unexpected {found}")).at(span))
    }

    fn suggest<'n>(self, error: Diagnostic, names: impl Iterator<Item = &'n str>) -> Diagnostic {
        match self.has_hints.then(|| nearest(self.sources.slice(self.span), names)).flatten() {
            Some(name) => error.help(format!("did you mean `{name}`?")),
            None => error,
        }
    }

    /// Adds how this line's statement is written.
    fn with_form(self, error: Diagnostic) -> Diagnostic {
        let name = self.statement_name().map(|name| self.sources.slice(name));
        match forms().find(|form| Some(form.0) == name) {
            Some((name, operands)) => error.help(format!("the form is `{name} {operands}`")),
            None => error,
        }
    }

    fn line(self) -> Span {
        let line = self.sources.line_span(self.span.file, self.sources.line(self.span));
        // The span may lie after a last CR, which is no part of the line.
        Span { end: line.end.max(self.span.end), ..line }
    }

    /// The mnemonic or directive of this line, if one follows its labels.
    fn statement_name(self) -> Option<Span> {
        let line = self.line();
        let mut tokens = mips::tokens(self.sources.slice(line)).map_while(Result::ok);
        let first = tokens.find(|token| token.kind != TokenKind::LABEL)?;
        let span = Span::new(line.file, line.start + first.span.start..line.start + first.span.end);
        matches!(first.kind, TokenKind::ID | TokenKind::DIRECTIVE).then_some(span)
    }
}

/// Each mnemonic and directive, and how its operands are written.
fn forms() -> impl Iterator<Item = (&'static str, &'static str)> {
    Opcode::ALL.iter().map(|opcode| (opcode.mnemonic(), opcode.syntax())).chain(DIRECTIVES)
}

/// What someone who wrote this character most likely needs to know.
fn advice_on(stray: char) -> Option<String> {
    let advice = match plain_twin(stray).unwrap_or(stray) {
        '$' => REGISTERS,
        '#' | '/' => "a comment starts with `;`",
        ':' => "a label is a name with a colon right after it",
        '+' | '*' => "an operand is one number, with no `+` and no arithmetic",
        '-' => "a negative number is a plain `-` right before decimal digits",
        '\'' | '"' => "there are no strings or characters: write the code as a number",
        _ if stray == '_' || stray.is_alphabetic() => "a name has only ASCII letters and digits",
        _ => return cure_for_pasted(stray),
    };
    Some(advice.to_owned())
}
