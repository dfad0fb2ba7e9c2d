//! The notation of yacc and Bison. Code in other languages is passed over.

mod foreign;
mod lexer;
mod parser;
mod resolve;
mod syntax;
mod tokens;

use lrgen_source::{Diagnostic, FileId, Span};

use super::report::Report;
use super::rust_tokens::{Token, tokenize};
use super::{Spec, textbook};
use crate::collections::{IdVec, Map};
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol};
use crate::limits::Limits;

/// The places of what a yacc file holds beside its grammar.
#[derive(Clone, Debug, Default)]
pub struct Remains {
    /// The prologue, the epilogue, and the directives that lrgen has no use for.
    pub passed_over: Vec<Span>,
    /// With their braces. A mid-rule action belongs to its own empty production.
    pub actions: IdVec<ProductionId, Option<Span>>,
    /// Without their angle brackets.
    pub types: Map<Symbol, Span>,
    /// The comments and white space before a rule.
    pub comments: Map<NonterminalId, Span>,
    /// The name of the token that has the number 0.
    pub end_name: Option<String>,
}

/// Whether a line is `%%`, or the text looks as if one should be.
pub(super) fn recognises(text: &str) -> bool {
    let marks = || text.lines().map(str::trim).filter(|line| line.starts_with("%%"));
    let looks_so = || marks().next().is_some() || after_comments(text).starts_with('%');
    let is_marked = marks().any(|line| line == "%%") || looks_so() && !textbook::recognises(text);
    is_marked && !only_quotes_marks(text)
}

/// Whether this is Rust's tokens, with any `%` inside comments, strings and brackets: a spec of
/// ours, which may well quote the yacc file that it came from.
fn only_quotes_marks(text: &str) -> bool {
    let mut depth = 0;
    let is_bare_percent = |token: &Token| {
        depth += token.kind.depth_change();
        depth == 0 && token.text == "%"
    };
    !after_comments(text).starts_with('%')
        && tokenize(text).is_ok_and(|tokens| !tokens.iter().any(is_bare_percent))
}

fn after_comments(text: &str) -> &str {
    let mut rest = text.trim_start();
    while let Ok(Some(end)) = foreign::comment_end(rest, 0) {
        rest = rest[end..].trim_start();
    }
    rest
}

/// All of a yacc file, its useless rules included, or its errors.
pub fn read_whole(
    file: FileId,
    text: &str,
    limits: &Limits,
) -> Result<(Spec, Remains), Vec<Diagnostic>> {
    let mut report = Report::default();
    read(file, text, limits, &mut report).ok_or_else(|| report.finish())
}

/// Generated parsers take the end of input only to accept.
pub(crate) fn refuse_end_in_rules(grammar: &Grammar) -> Result<(), Diagnostic> {
    let mut symbols =
        grammar.productions.iter().flat_map(|it| it.body.iter().zip(&it.symbol_spans));
    let end = symbols.find(|&(&symbol, _)| symbol == Symbol::Terminal(grammar.end()));
    end.map_or(Ok(()), |(_, &span)| {
        let error = Diagnostic::error("a rule of a generated parser cannot read the end of input");
        Err(error.at(span).help("leave it out: a parser reads all of its input"))
    })
}

pub(super) fn read(
    file: FileId,
    text: &str,
    limits: &Limits,
    report: &mut Report,
) -> Option<(Spec, Remains)> {
    let tokens = report.ok(lexer::tokens(file, text))?;
    let syntax = parser::parse(&tokens, report).filter(|_| !report.has_errors())?;
    resolve::spec(&syntax, limits, report).filter(|_| !report.has_errors())
}
