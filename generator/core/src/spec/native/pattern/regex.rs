//! Parses one whole pattern, and refuses what a DFA with longest match cannot honour.

use std::ops::Range;

use regex_syntax::ast::{self, AssertionKind, Ast, Flag};
use regex_syntax::hir::{self, Hir, HirKind};

const NOT_LAZY: &str = "the longest match always wins, so exclude the closing text instead: \
    `r#\"\"[^\"]*\"\"#` for a string, `r\"/\\*([^*]|\\*+[^*/])*\\*+/\"` for a comment";

pub struct Fault {
    pub message: String,
    pub range: Range<usize>,
    pub help: Option<&'static str>,
}

fn fault(message: impl ToString, span: &ast::Span, help: Option<&'static str>) -> Fault {
    Fault { message: message.to_string(), range: span.start.offset..span.end.offset, help }
}

pub fn parse(text: &str) -> Result<Ast, Fault> {
    let ast = ast::parse::Parser::new().parse(text).map_err(|error| {
        use ast::ErrorKind as Kind;
        let help = match error.kind() {
            Kind::UnsupportedLookAround => {
                let help = "let a longer token match the text that must not follow, use a mode, \
                    or tell the cases apart in a rule";
                return fault("a scanner cannot look ahead or behind", error.span(), Some(help));
            }
            Kind::UnsupportedBackreference => {
                Some("write out each case, or use `nested` or a mode")
            }
            Kind::RepetitionMissing | Kind::GroupUnclosed | Kind::GroupUnopened => {
                Some("to match the character itself, put a backslash before it")
            }
            Kind::RepetitionCountDecimalEmpty | Kind::RepetitionCountUnclosed => {
                Some("a count is `{2}` or `{2,5}`, a fragment `{NAME}`, and a brace itself `\\{`")
            }
            _ => None,
        };
        fault(error.kind(), error.span(), help)
    })?;
    ast::visit(&ast, Refusals)?;
    Ok(ast)
}

/// With `bytes`, Unicode is off until `(?u)` turns it on.
pub fn translate(text: &str, ast: &Ast, bytes: bool) -> Result<Hir, Fault> {
    let mut builder = hir::translate::TranslatorBuilder::new();
    builder.unicode(!bytes).utf8(!bytes).build().translate(text, ast).map_err(|error| {
        let help = match error.kind() {
            hir::ErrorKind::InvalidUtf8 => Some("to scan arbitrary bytes, add `option bytes;`"),
            hir::ErrorKind::UnicodeNotAllowed => Some("turn Unicode on here with `(?u:...)`"),
            _ => None,
        };
        fault(error.kind(), error.span(), help)
    })
}

/// `minimum_len` will not do: it has no answer once one branch can match nothing at all.
pub fn matches_empty(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => true,
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Repetition(repeat) => repeat.min == 0 || matches_empty(&repeat.sub),
        HirKind::Capture(group) => matches_empty(&group.sub),
        HirKind::Concat(parts) => parts.iter().all(matches_empty),
        HirKind::Alternation(parts) => parts.iter().any(matches_empty),
    }
}

struct Refusals;

impl ast::Visitor for Refusals {
    type Output = ();
    type Err = Fault;

    fn finish(self) -> Result<(), Fault> {
        Ok(())
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Fault> {
        let lazy = |span| Err(fault("a scanner has no lazy repeats", span, Some(NOT_LAZY)));
        let flags = match ast {
            Ast::Assertion(assertion) => return Err(refuse_assertion(assertion)),
            Ast::Repetition(repeat) if !repeat.greedy => return lazy(&repeat.op.span),
            Ast::Flags(set) => Some(&set.flags),
            Ast::Group(group) => group.flags(),
            _ => None,
        };
        match flags {
            Some(flags) if flags.flag_state(Flag::SwapGreed) == Some(true) => lazy(&flags.span),
            _ => Ok(()),
        }
    }
}

fn refuse_assertion(assertion: &ast::Assertion) -> Fault {
    let (what, help) = match assertion.kind {
        AssertionKind::StartLine | AssertionKind::StartText => (
            "anchors",
            "a token starts where the last one ended; for the start of a line, match the `\\n` \
            before it; a caret itself is `\\^`",
        ),
        AssertionKind::EndLine | AssertionKind::EndText => {
            ("anchors", "the rest of a line is `[^\\n]*`; a dollar sign itself is `\\$`")
        }
        AssertionKind::WordBoundaryStartAngle | AssertionKind::WordBoundaryEndAngle => {
            ("word boundaries", "`<` and `>` match themselves without a backslash")
        }
        _ => {
            ("word boundaries", "leave it out: as the longest match wins, no keyword splits a name")
        }
    };
    fault(format!("a scanner has no {what}"), &assertion.span, Some(help))
}
