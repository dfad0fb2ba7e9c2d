//! Tells keywords from names by a perfect hash, with no branch that depends on a short name.

use super::run::unlikely;
use crate::v1::Column;

/// The *head* of a word is its first eight bytes, little-endian and padded with zeros. Its *key* is
/// the wrapping sum of head and length. Its slot is the top bits of `key * multipliers[0]`, xor
/// the displacement that the top bits of `key * multipliers[1]` choose.
#[derive(Debug)]
pub struct Keywords {
    pub multipliers: [u64; 2],
    /// There are `1 << slot_bits` slots, and `1 << bucket_bits` displacements.
    pub slot_bits: u32,
    pub bucket_bits: u32,
    pub displacements: Column<'static>,
    /// For each slot, the eight bytes of a head.
    pub heads: &'static [u8],
    /// 0 for an empty slot.
    pub lengths: Column<'static>,
    pub terminals: Column<'static>,
    /// Where in `tails` the bytes after the head are.
    pub tail_starts: Column<'static>,
    pub tails: &'static [u8],
}

impl Keywords {
    /// The terminal of the keyword `src[start..end]`, which is not empty, or else `name`.
    #[inline(always)]
    pub fn terminal(&self, src: &[u8], start: usize, end: usize, name: u32) -> u32 {
        let length = end - start;
        let word = match src.get(start..).and_then(<[u8]>::first_chunk) {
            Some(&bytes) => u64::from_le_bytes(bytes),
            None => padded(src, start),
        };
        let head = word & u64::MAX >> (64 - 8 * length.min(8));
        let key = head.wrapping_add(length as u64);
        let top =
            |multiplier, bits: u32| (key.wrapping_mul(multiplier) >> 1 >> (63 - bits)) as usize;
        let displacement = self.displacements.get(top(self.multipliers[1], self.bucket_bits));
        let slot = top(self.multipliers[0], self.slot_bits) ^ displacement;
        let slot = slot & ((1 << self.slot_bits) - 1);

        let other_head = u64::from_le_bytes(self.heads.as_chunks().0[slot]);
        let difference = (other_head ^ head) | (self.lengths.get(slot) ^ length) as u64;
        if !self.tails.is_empty() && difference | u64::from(length <= 8) == 0 {
            unlikely();
            let tail = &self.tails[self.tail_starts.get(slot)..];
            if !tail.starts_with(&src[start + 8..end]) {
                return name;
            }
        }
        core::hint::select_unpredictable(difference == 0, self.terminals.get(slot) as u32, name)
    }
}

/// The last bytes of the input, fewer than eight.
#[inline(always)]
fn padded(src: &[u8], start: usize) -> u64 {
    unlikely();
    src[start..].iter().rfold(0, |word, &byte| word << 8 | u64::from(byte))
}
