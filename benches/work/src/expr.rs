//! Assignments of integer expressions, evaluated at so little cost that the parser's shows.

const SLOTS: usize = 32;

/// Names that start with the same letter share a variable.
#[derive(Default)]
pub struct Variables {
    slots: [i64; SLOTS],
    /// Depends on every value that was assigned.
    pub checksum: i64,
}

impl Variables {
    #[inline]
    pub fn get(&self, name: &str) -> i64 {
        self.slots[slot(name)]
    }

    #[inline]
    pub fn set(&mut self, name: &str, value: i64) {
        self.slots[slot(name)] = value;
        self.checksum = self.checksum.rotate_left(1).wrapping_add(value);
    }
}

#[inline]
fn slot(name: &str) -> usize {
    usize::from(name.as_bytes()[0]) % SLOTS
}

#[inline]
pub fn number(digits: &str) -> i64 {
    digits.bytes().fold(0, |sum: i64, digit| sum.wrapping_mul(10).wrapping_add((digit & 15).into()))
}

#[inline]
pub fn divide(left: i64, right: i64) -> i64 {
    left.checked_div(right).unwrap_or(left)
}
