//! Passes over the bytes on which a DFA state loops, many at a time.

#[cfg(any(test, feature = "portable", not(all(target_arch = "x86_64", target_feature = "sse2"))))]
mod portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", any(test, not(feature = "portable"))))]
mod sse2;

#[cfg(any(feature = "portable", not(all(target_arch = "x86_64", target_feature = "sse2"))))]
use portable as chunks;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "portable")))]
use sse2 as chunks;

/// A set of bytes, as the few ranges that it has or that it lacks. Once inlined with constants,
/// the loops over them turn into a comparison or two for each.
#[derive(Clone, Copy, Debug)]
pub struct Run<'a, const N: usize> {
    /// The first and last byte of each.
    ranges: &'a [(u8, u8); N],
    is_inside: bool,
}

impl<'a, const N: usize> Run<'a, N> {
    #[inline(always)]
    pub fn inside(ranges: &'a [(u8, u8); N]) -> Self {
        Run { ranges, is_inside: true }
    }

    #[inline(always)]
    pub fn outside(ranges: &'a [(u8, u8); N]) -> Self {
        Run { ranges, is_inside: false }
    }

    /// The first position from `at` on that has no byte of the set.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip(self, src: &[u8], at: usize) -> usize {
        match chunks::skip(self, src, at) {
            Ok(end) => end,
            Err(rest) => skip_rest(self.ranges, self.is_inside, src, rest),
        }
    }

    /// The same, for a run that is often short. The next token must wait for a vector's result,
    /// but not for a branch that is predicted.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip_short(self, src: &[u8], at: usize) -> usize {
        const PEEKED: usize = 3;
        for peeked in at..at + PEEKED {
            if !self.goes_on(src, peeked) {
                return peeked;
            }
        }
        self.skip(src, at + PEEKED)
    }

    /// The same, for a set with the space in it. Most such runs are short, or else indentation.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip_blanks(self, src: &[u8], mut at: usize) -> usize {
        while self.goes_on(src, at) {
            let (Ok(end) | Err(end)) = chunks::skip(Run::inside(&[(b' ', b' ')]), src, at + 1);
            at = end;
        }
        at
    }

    #[inline(always)]
    fn goes_on(self, src: &[u8], at: usize) -> bool {
        src.get(at).is_some_and(|&byte| is_in(self.ranges, byte) == self.is_inside)
    }
}

#[inline(always)]
fn is_in(ranges: &[(u8, u8)], byte: u8) -> bool {
    ranges.iter().any(|&(first, last)| byte.wrapping_sub(first) <= last - first)
}

/// For the end of the input, which is less than a chunk. A call would cost the caller registers.
#[cfg_attr(not(debug_assertions), inline(always))]
fn skip_rest(ranges: &[(u8, u8)], is_inside: bool, src: &[u8], at: usize) -> usize {
    unlikely();
    skip_while(src, at, |byte| is_in(ranges, byte) == is_inside)
}

/// Like [`Run::skip`], for a set with too many ranges: its bytes are not 0 in `marks`.
#[inline(always)]
pub fn skip_marked(marks: &[u8; 256], src: &[u8], at: usize) -> usize {
    skip_while(src, at, |byte| marks[usize::from(byte)] != 0)
}

#[inline(always)]
fn skip_while(src: &[u8], mut at: usize, goes_on: impl Fn(u8) -> bool) -> usize {
    while at < src.len() && goes_on(src[at]) {
        at += 1;
    }
    at
}

/// Tells the compiler that the path which calls it is rare.
#[cold]
#[inline(always)]
pub(super) fn unlikely() {}

#[cfg(test)]
mod tests {
    use alloc::string::String;
    use alloc::vec::Vec;

    use super::*;

    #[test]
    fn every_way_of_skipping_agrees_with_a_plain_loop() {
        for seed in 0..3000 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let edges = [0, 1, 0x7e, 0x7f, 0x80, 0x81, 0xfe, 0xff, rng.u8(..), rng.u8(..)];
            let ranges = [(); 2].map(|()| {
                let [a, b] = [(); 2].map(|()| rng.choice(edges).unwrap());
                (a.min(b), a.max(b))
            });
            let run = Run { ranges: &ranges, is_inside: rng.bool() };
            let holds =
                |byte: &u8| ranges.iter().any(|r| (r.0..=r.1).contains(byte)) == run.is_inside;
            let members: Vec<u8> = (0..=255).filter(holds).collect();
            let mut src: Vec<u8> =
                (0..rng.usize(..50)).filter_map(|_| rng.choice(&members).copied()).collect();
            src.extend((0..rng.usize(..20)).map(|_| rng.choice(edges).unwrap()));

            let at = rng.usize(..src.len() + 2);
            let end = at + src.iter().skip(at).take_while(|byte| holds(byte)).count();
            let finish = |rest| skip_rest(&ranges, run.is_inside, &src, rest);
            assert_eq!(portable::skip(run, &src, at).unwrap_or_else(finish), end, "seed {seed}");
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            assert_eq!(sse2::skip(run, &src, at).unwrap_or_else(finish), end, "seed {seed}");
            assert_eq!(run.skip_short(&src, at), end, "seed {seed}");
        }
    }

    #[test]
    fn blanks_end_at_the_first_other_byte() {
        for seed in 0..1000 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let pieces = [" ", " ", "    ", "         ", "\n", "x"];
            let src: String = (0..rng.usize(..9)).filter_map(|_| rng.choice(pieces)).collect();
            let end = Run::inside(&[(b'\n', b'\n'), (b' ', b' ')]).skip_blanks(src.as_bytes(), 0);
            assert_eq!(end, src.find('x').unwrap_or(src.len()), "{src:?}");
        }
    }
}
