//! The contract between a generated scanner and its parsers, and what scanners are built from.

use crate::{ScanError, Span};

/// A generated scanner.
///
/// It yields the numbers of terminals: those of `TokenKind`, [`Scan::END`] and [`Scan::FAILED`].
pub trait Scan<'src> {
    /// `str` or `[u8]`.
    type Text: ?Sized + AsRef<[u8]>;

    /// The end of input: the grammar's last terminal. It is yielded again and again.
    const END: u32;
    /// Input that is no token. No state has an action for it.
    const FAILED: u32 = Self::END + 1;

    fn new(src: &'src Self::Text) -> Self;

    /// Scans the next token, passing over skips.
    fn advance(&mut self) -> u32;

    /// Where the last result of `advance` is: `len..len` for the end of input.
    fn span(&self) -> Span;

    /// Why the last result of `advance` was [`Scan::FAILED`].
    fn failure(&self) -> ScanError;
}
