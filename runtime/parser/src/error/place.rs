//! From offsets to lines and columns.

/// The line and the column of `offset`.
pub(super) fn locate(src: &[u8], offset: usize) -> (usize, usize) {
    let before = &src[..offset];
    let line = before.iter().filter(|&&byte| byte == b'\n').count();
    let chunks = before[line_start(before)..].utf8_chunks();
    let column: usize =
        chunks.map(|part| part.valid().chars().count() + part.invalid().len()).sum();
    (line + 1, column + 1)
}

/// Locates rising offsets, in linear time for them all.
pub(crate) struct Locator<'a> {
    pub(super) src: &'a [u8],
    offset: usize,
    place: (usize, usize),
}

impl<'a> Locator<'a> {
    pub(crate) fn new(src: &'a [u8]) -> Self {
        Locator { src, offset: 0, place: (1, 1) }
    }

    pub(super) fn locate(&mut self, offset: usize) -> (usize, usize) {
        if offset < self.offset {
            // The user's own tokens need not be in order.
            *self = Locator::new(self.src);
        }
        let start = character_start(self.src, offset).max(self.offset);
        (self.offset, self.place) = (start, self.ahead(start));
        self.ahead(offset)
    }

    fn ahead(&self, offset: usize) -> (usize, usize) {
        match locate(&self.src[self.offset..], offset - self.offset) {
            (1, column) => (self.place.0, self.place.1 + column - 1),
            (line, column) => (self.place.0 + line - 1, column),
        }
    }
}

pub(super) fn line_start(before: &[u8]) -> usize {
    before.iter().rposition(|&byte| byte == b'\n').map_or(0, |at| at + 1)
}

/// `at`, or the start of the UTF-8 character that it is inside.
pub(super) fn character_start(text: &[u8], at: usize) -> usize {
    let is_inside = |at: usize| text.get(at).is_some_and(|byte| byte & 0xc0 == 0x80);
    (at.saturating_sub(3)..=at).rev().find(|&at| !is_inside(at)).unwrap_or(at)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_characters_and_stray_bytes() {
        assert_eq!(locate(b"x\n\xc3\xa9\xff!", 5), (2, 3));
    }
}
