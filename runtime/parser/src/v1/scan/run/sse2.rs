//! Sixteen bytes at a time. Every x86-64 processor has SSE2, so there is no dispatch.
#![allow(unsafe_code, reason = "vector loads; `portable` is the safe twin")]

use core::arch::x86_64::{
    _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_loadu_si128, _mm_movemask_epi8, _mm_or_si128,
    _mm_set1_epi8, _mm_setzero_si128,
};

use super::Run;

const CHUNK: usize = 16;

/// The end of the run, or as an error the position from which no whole chunk is left.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn skip<const N: usize>(run: Run<N>, src: &[u8], mut at: usize) -> Result<usize, usize> {
    while at < src.len().saturating_sub(CHUNK - 1) {
        // SAFETY: this module is compiled only with SSE2, and `at + CHUNK <= src.len()`.
        let in_ranges = unsafe {
            let chunk = _mm_loadu_si128(src.as_ptr().add(at).cast());
            let mut hits = _mm_setzero_si128();
            for &(first, last) in run.ranges {
                let hit = if first == last {
                    _mm_cmpeq_epi8(chunk, _mm_set1_epi8(first as i8))
                } else if last - first == u8::MAX {
                    _mm_set1_epi8(-1)
                } else {
                    // Comparisons are signed: move the range to the top of the signed bytes.
                    let moved =
                        _mm_add_epi8(chunk, _mm_set1_epi8(0x7f_u8.wrapping_sub(last) as i8));
                    _mm_cmpgt_epi8(moved, _mm_set1_epi8(0x7e_u8.wrapping_sub(last - first) as i8))
                };
                hits = _mm_or_si128(hits, hit);
            }
            _mm_movemask_epi8(hits) as u32
        };
        let stops = if run.is_inside { in_ranges ^ 0xffff } else { in_ranges };
        if stops != 0 {
            return Ok(at + stops.trailing_zeros() as usize);
        }
        at += CHUNK;
    }
    Err(at)
}
