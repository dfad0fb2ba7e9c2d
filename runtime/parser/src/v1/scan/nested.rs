//! Finds the end of a `nested` item.

use super::Run;

/// Neither delimiter is empty.
#[derive(Clone, Copy, Debug)]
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
