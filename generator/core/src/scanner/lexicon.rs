//! A spec's scanner items, with names resolved and patterns parsed.

use lrgen_source::Span;
use regex_syntax::hir::Hir;

use crate::collections::{CollectVec, IdVec, define_id, sort_by_key};
use crate::grammar::TerminalId;

define_id!(pub TokenRuleId);
define_id!(pub ModeId);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Matcher {
    /// Never empty.
    Literal(Vec<u8>),
    /// Has no look-around and no lazy repeat, and does not match the empty string.
    Pattern(Hir),
    /// Competes as the literal `open`, then runs to the matching `close`.
    Nested { open: Vec<u8>, close: Vec<u8> },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    Push(ModeId),
    Pop,
}

/// `then(path)`: the Rust function that says how much more belongs to a match.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finisher {
    pub path: String,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TokenRule {
    /// For messages: the declared name, a quoted literal, or `skip`.
    pub name: String,
    pub matcher: Matcher,
    pub finisher: Option<Finisher>,
    /// `None` for a skip.
    pub terminal: Option<TerminalId>,
    pub mode_change: Option<ModeChange>,
    /// The pattern or literal.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mode {
    pub name: String,
    /// Its own rules, then those that it inherits. Among equally long matches a literal beats a
    /// pattern, and then the earlier in this list wins.
    pub rules: Vec<TokenRuleId>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lexicon {
    pub rules: IdVec<TokenRuleId, TokenRule>,
    /// The first is `main`.
    pub modes: IdVec<ModeId, Mode>,
    /// Whether the input is `[u8]`. If not, it is valid UTF-8, and so is every match.
    pub bytes: bool,
}

impl Lexicon {
    /// The rules of `mode`, ordered so that the earlier wins a tie.
    pub fn contenders(&self, mode: &Mode) -> Vec<(TokenRuleId, &Matcher)> {
        let mut rules = mode.rules.iter().map(|&id| (id, &self.rules[id].matcher)).collect_vec();
        sort_by_key(&mut rules, |(_, matcher)| matches!(matcher, Matcher::Pattern(_)));
        rules
    }
}
