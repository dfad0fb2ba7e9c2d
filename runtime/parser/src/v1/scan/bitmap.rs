//! A large class of characters, with a bit for each.

/// Holds the characters that take two or three bytes. A word has the bits of the 64 that differ
/// only in their last byte.
#[derive(Debug)]
pub struct Bitmap {
    /// The index of a word, by the bits of a character above the last six.
    pub blocks: &'static [u8; 1024],
    /// Little-endian, of eight bytes each.
    pub words: &'static [u8],
}

impl Bitmap {
    /// The end of the character at `at`, if it is in the class. `src` is UTF-8.
    #[inline(always)]
    pub fn take(&self, src: &[u8], at: usize) -> Option<usize> {
        // Branches, so that the next character need not wait for the width of this one.
        match *src.get(at..)? {
            [a @ 0xC0..0xE0, b, ..] => self.has(usize::from(a & 0x1F), b).then_some(at + 2),
            [a @ 0xE0..0xF0, b, c, ..] => {
                self.has(usize::from(a & 0x0F) << 6 | usize::from(b & 0x3F), c).then_some(at + 3)
            }
            _ => None,
        }
    }

    /// The first position from `at` on that has no character of the class.
    #[inline(always)]
    pub fn skip(&self, src: &[u8], mut at: usize) -> usize {
        while let Some(end) = self.take(src, at) {
            at = end;
        }
        at
    }

    #[inline(always)]
    fn has(&self, block: usize, last: u8) -> bool {
        let word = self.words.as_chunks().0[usize::from(self.blocks[block])];
        u64::from_le_bytes(word) >> (last & 0x3F) & 1 != 0
    }
}
