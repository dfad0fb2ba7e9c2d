//! Items that a function of the user's finishes.
//!
//! The DFA knows only their openers, and yields these as numbers beyond all others. So
//! neither the engine nor a scanner without such items knows of them.

use core::ops::Range;

use super::{Cursor, ModeChange, Scan};
use crate::ScanErrorKind;

/// `str` or `[u8]`.
pub trait Text: AsRef<[u8]> {
    /// `None` if `range` is out of bounds, or cuts a character.
    fn part(&self, range: Range<usize>) -> Option<&Self>;
}

impl Text for str {
    #[inline]
    fn part(&self, range: Range<usize>) -> Option<&str> {
        self.get(range)
    }
}

impl Text for [u8] {
    #[inline]
    fn part(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }
}

pub struct Finisher<T: ?Sized> {
    /// From the opener and all after it, how many bytes of the latter belong to the item.
    pub function: fn(&T, &T) -> Option<usize>,
    /// `None` for a skip.
    pub terminal: Option<u32>,
    pub mode_change: ModeChange,
}

impl<T: ?Sized + Text> Finisher<T> {
    /// The end of the item that `opener` starts.
    #[inline(never)]
    fn end(&self, src: &T, opener: Range<usize>) -> Option<usize> {
        let (at, rest) = (opener.end, src.part(opener.end..src.as_ref().len())?);
        let length = (self.function)(src.part(opener)?, rest)?;
        rest.part(0..length).map(|_| at + length)
    }
}

/// What [`Scan::advance`] yields where the DFA has yielded `number`, and `first` stands for the
/// opener of the first finisher. `None` for a skip.
#[inline(always)]
pub fn finish<'src, S: Scan<'src, Text: Text>>(
    cursor: &mut Cursor<'src>,
    src: &S::Text,
    finishers: &[Finisher<S::Text>],
    first: u32,
    number: u32,
) -> Option<u32> {
    let Some(index) = number.checked_sub(first) else { return Some(number) };
    let (finisher, opener) = (&finishers[index as usize], cursor.span());
    let Some(end) = finisher.end(src, opener.range()) else {
        cursor.fail(ScanErrorKind::Unclosed);
        return Some(S::FAILED);
    };
    cursor.token(opener.start, end, number);
    match finisher.mode_change {
        ModeChange::Stay => {}
        ModeChange::Push(mode) => cursor.push(mode),
        ModeChange::Pop if cursor.pop() => {}
        ModeChange::Pop => {
            cursor.fail(ScanErrorKind::NothingToPop);
            return Some(S::FAILED);
        }
    }
    finisher.terminal
}
