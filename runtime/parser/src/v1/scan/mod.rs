//! The contract between a generated scanner and its parsers, and what scanners are built from.
//!
//! A scanner is a fast path of generated code in front of [`Tables`] that hold its whole DFA. The
//! code hands over whatever is rare or large: errors, long back-ups, and states that it leaves out.

mod bitmap;
mod cursor;
mod engine;
mod finisher;
mod keywords;
mod memo;
mod nested;
mod run;
mod tables;

pub use bitmap::Bitmap;
pub use cursor::Cursor;
pub use finisher::{Finisher, Text, finish};
pub use keywords::Keywords;
pub use memo::is_short_back_up;
pub use nested::Nested;
pub use run::{Run, skip_marked};
pub use tables::{Action, Finish, ModeChange, Tabled, Tables, wide_characters};

use core::fmt;

use super::Column;
use crate::{ScanError, Span, Token};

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

/// The next item of a generated `Tokens`. `kinds` has each `TokenKind` at its number.
#[inline(always)]
pub fn next_token<'src, S: Scan<'src>, K: Copy>(
    scanner: &mut S,
    kinds: &[K],
) -> Option<Result<Token<K>, ScanError>> {
    let number = scanner.advance();
    match kinds.get(number as usize) {
        Some(&kind) => Some(Ok(Token { kind, span: scanner.span() })),
        None if number == S::END => None,
        None => Some(Err(scanner.failure())),
    }
}

/// `Debug` for a generated `Tokens`.
pub fn show_tokens<'src>(scanner: &impl Scan<'src>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.debug_struct("Tokens").field("offset", &scanner.span().end).finish_non_exhaustive()
}

/// The terminal that the byte at `at` is. `singles` has 1 more than that for each byte, or 0.
#[inline(always)]
pub fn single(singles: &Column<'_>, src: &[u8], at: usize) -> Option<u32> {
    (singles.get(usize::from(*src.get(at)?)) as u32).checked_sub(1)
}

/// Whether there is a byte at `at` that is not 0 in `marks`.
#[inline(always)]
pub fn is_marked(marks: &[u8; 256], src: &[u8], at: usize) -> bool {
    src.get(at).is_some_and(|&byte| marks[usize::from(byte)] != 0)
}

/// Whether the input has `text` at `at`.
#[inline(always)]
pub fn has_text<const N: usize>(src: &[u8], at: usize, text: &[u8; N]) -> bool {
    src.get(at..).and_then(<[u8]>::first_chunk) == Some(text)
}

/// The length of the UTF-8 character whose first byte is `lead`.
#[inline(always)]
pub fn character_width(lead: u8) -> usize {
    lead.leading_ones().max(1) as usize
}
