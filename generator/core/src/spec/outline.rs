//! Where the parts of a spec are written, for those who judge it or propose edits to it.

use lrgen_source::Span;

use super::Phrase;
use crate::collections::Set;
use crate::grammar::TerminalId;

/// Unlike the grammar, this still has the rules that were inlined or dropped.
#[derive(Clone, Debug, Default)]
pub struct Outline {
    pub rules: Vec<WrittenRule>,
    /// From the loosest to the tightest.
    pub levels: Vec<WrittenLevel>,
    /// The name of the algorithm, if the spec chooses one.
    pub algorithm: Option<Span>,
    /// The terminals that some rule names.
    pub mentioned: Set<TerminalId>,
    /// The Rust in it.
    pub phrases: Vec<(Phrase, Span)>,
}

#[derive(Clone, Debug)]
pub struct WrittenRule {
    pub name: String,
    /// From its first attribute to its `;`.
    pub span: Span,
    pub alternatives: Vec<WrittenAlternative>,
}

#[derive(Clone, Debug)]
pub struct WrittenAlternative {
    /// The span of its productions.
    pub symbols: Span,
    /// With attributes and action.
    pub span: Span,
    /// The argument of `#[prec]` or `%prec`.
    pub precedence: Option<Span>,
    pub prefer_shift: Vec<(TerminalId, Span)>,
    pub has_action: bool,
}

#[derive(Clone, Debug)]
pub struct WrittenLevel {
    /// The associativity.
    pub keyword: Span,
    /// Never empty.
    pub members: Vec<Span>,
    pub span: Span,
}

impl Outline {
    pub fn alternatives(&self) -> impl Iterator<Item = &WrittenAlternative> {
        self.rules.iter().flat_map(|rule| &rule.alternatives)
    }

    /// The alternative whose productions have the span `symbols`.
    pub fn alternative(&self, symbols: Span) -> Option<&WrittenAlternative> {
        self.alternatives().find(|alternative| alternative.symbols == symbols)
    }
}
