//! What `option` items and yacc's directives set.

use lrgen_source::Span;

use crate::limits::Limits;
use crate::lr::Algorithm;

/// The form of the generated scanner and parser.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Backend {
    /// Code where the automaton is small enough, and else tables.
    #[default]
    Auto,
    /// Code: faster to run.
    Direct,
    /// Tables: faster to compile, and smaller.
    Table,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub algorithm: Algorithm,
    pub backend: Backend,
    /// Whether the input is `[u8]`.
    pub bytes: bool,
    /// Whether there is a `recover_RULE` beside each `parse_RULE`.
    pub recover: bool,
    /// Whether there is a module `from_tokens`, with parsers over the user's own tokens.
    pub from_tokens: bool,
    /// Whether there is a module `push`, with parsers that are fed one token at a time.
    pub push: bool,
    pub limits: Limits,
    pub expectation: Option<Expectation>,
}

/// The numbers of conflicts that yacc's `%expect` and `%expect-rr` allow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Expectation {
    pub shift_reduce: usize,
    pub reduce_reduce: usize,
    pub span: Span,
    /// Where each of the two is written.
    pub(crate) numbers: [Option<Span>; 2],
}
