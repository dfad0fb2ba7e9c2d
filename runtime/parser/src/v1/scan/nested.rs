//! Finds the end of a `nested` item.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;

use super::Run;

/// Neither delimiter is empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Nested {
    pub open: &'static [u8],
    pub close: &'static [u8],
}

impl Nested {
    /// The position after the closer of the opener that ends at `at`.
    pub fn end(&self, src: &[u8], mut at: usize) -> Option<usize> {
        let firsts = [self.open[0], self.close[0]].map(|byte| (byte, byte));
        let mut depth = 1usize;
        while depth > 0 {
            at = Run::outside(&firsts).skip(src, at);
            if at == src.len() {
                return None;
            }
            let (length, deeper) = self.step(&src[at..]);
            (at, depth) = (at + length, depth.saturating_add_signed(deeper));
        }
        Some(at)
    }

    /// The bytes to pass at the start of `rest`, and the change in depth. Where both delimiters
    /// match the longer counts, and of equal ones the closer.
    fn step(&self, rest: &[u8]) -> (usize, isize) {
        // Delimiters are too short to be worth a call of `memcmp`.
        let starts = |text: &[u8]| rest.iter().take(text.len()).eq(text);
        match (starts(self.open), starts(self.close)) {
            (false, false) => (1, 0),
            (true, closes) if !closes || self.open.len() > self.close.len() => (self.open.len(), 1),
            _ => (self.close.len(), -1),
        }
    }
}

/// The positions from which [`Nested::end`] succeeds. With these, many unclosed openers cost one
/// pass over the input, and not one each.
#[derive(Clone, Debug)]
pub(super) struct Closable(Vec<u8>);

impl Closable {
    /// Covers the positions from `from` on.
    pub fn new(nested: Nested, src: &[u8], from: usize) -> Closable {
        let mut bits = vec![0; src.len() / 8 + 1];
        // How many levels the input can close, from each of the next positions.
        let mut surplus = VecDeque::from(vec![0usize; nested.open.len().max(nested.close.len())]);
        for at in (from..src.len()).rev() {
            let (length, deeper) = nested.step(&src[at..]);
            let levels = surplus[length - 1].saturating_add_signed(-deeper);
            surplus.pop_back();
            surplus.push_front(levels);
            bits[at / 8] |= u8::from(levels > 0) << (at % 8);
        }
        Closable(bits)
    }

    pub fn contains(&self, at: usize) -> bool {
        self.0[at / 8] >> (at % 8) & 1 == 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn closable_positions_are_those_with_an_end() {
        let delimiters: [&[u8]; 5] = [b"(", b")", b"(*", b"*)", b"(*)"];
        for seed in 0..300 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let [open, close] = [(); 2].map(|()| rng.choice(delimiters).unwrap());
            let nested = Nested { open, close };
            let src: Vec<u8> = (0..40).map(|_| rng.choice(*b"((*)x").unwrap()).collect();
            let closable = Closable::new(nested, &src, 0);
            for at in 0..=src.len() {
                assert_eq!(closable.contains(at), nested.end(&src, at).is_some(), "seed {seed}");
            }
        }
    }
}
