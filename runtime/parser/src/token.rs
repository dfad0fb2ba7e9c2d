//! What a scanner yields.

use core::fmt;

use crate::Span;

/// A piece of the input. `K` is the generated `TokenKind`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Token<K> {
    /// Which token it is.
    pub kind: K,
    /// Where it is.
    pub span: Span,
}

/// Why a scanner failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ScanErrorKind {
    /// No token matches here. The span is one character.
    NoMatch,
    /// A `nested` item is never closed, or the function of a `then` finds no end. The span is the
    /// opener, and the rest of the input is passed over.
    Unclosed,
    /// A token pops the mode `main`. The span is that token.
    NothingToPop,
}

/// Input that is no token. The scanner goes on after it, unless it is
/// [`Unclosed`](ScanErrorKind::Unclosed).
///
/// ```
/// lrgen_macros::grammar! {
///     mod words;
///     token WORD = r"[a-z]+";
/// }
///
/// let scanned: Vec<_> = words::tokens("one?two").collect();
/// let error = scanned[1].unwrap_err();
/// assert_eq!((error.kind(), error.span().range()), (lrgen_runtime::ScanErrorKind::NoMatch, 3..4));
/// assert_eq!(scanned[2].unwrap().kind, words::TokenKind::WORD);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ScanError {
    pub(crate) kind: ScanErrorKind,
    pub(crate) span: Span,
}

impl ScanError {
    /// Why the scanner failed.
    pub fn kind(&self) -> ScanErrorKind {
        self.kind
    }

    /// Where the scanner failed.
    pub fn span(&self) -> Span {
        self.span
    }
}

impl fmt::Display for ScanError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let problem = match self.kind {
            ScanErrorKind::NoMatch => "no token matches",
            ScanErrorKind::Unclosed => "nothing closes what opens",
            ScanErrorKind::NothingToPop => "nothing is open to be closed",
        };
        write!(f, "{problem} at byte {}", self.span.start)
    }
}

impl core::error::Error for ScanError {}
