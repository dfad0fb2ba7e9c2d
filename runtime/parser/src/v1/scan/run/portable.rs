//! Eight bytes at a time, in a word. The top bit of each byte holds the answer for that byte.

use super::Run;

const ONES: u64 = u64::MAX / 0xff;
const TOPS: u64 = ONES << 7;

/// The end of the run, or as an error the position from which no whole word is left.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn skip<const N: usize>(run: Run<N>, src: &[u8], mut at: usize) -> Result<usize, usize> {
    while let Some(&bytes) = src.get(at..).and_then(<[u8]>::first_chunk) {
        let word = u64::from_le_bytes(bytes);
        let mut hits = 0;
        for &(first, last) in run.ranges {
            hits |= at_least(word, first.into()) & !at_least(word, u64::from(last) + 1);
        }
        let stops = if run.is_inside { !hits } else { hits } & TOPS;
        if stops != 0 {
            return Ok(at + stops.trailing_zeros() as usize / 8);
        }
        at += bytes.len();
    }
    Err(at)
}

/// The sum is taken of the low seven bits, so no carry crosses into the next byte.
#[inline(always)]
fn at_least(word: u64, bound: u64) -> u64 {
    let low = word & !TOPS;
    if bound < 0x80 {
        (low + (0x80 - bound) * ONES) | word
    } else {
        (low + (0x100 - bound) * ONES) & word
    }
}
