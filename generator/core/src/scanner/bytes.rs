//! The alphabet of every automaton here: ranges, sets and classes of bytes.

use std::ops::{BitAnd, BitOr, BitOrAssign, Not};

/// An edge for the bytes `first..=last`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Transition<S> {
    pub first: u8,
    pub last: u8,
    pub target: S,
}

impl<S: Copy + PartialEq> Transition<S> {
    pub fn bytes(&self) -> ByteSet {
        ByteSet::range(self.first, self.last)
    }

    pub fn to<T>(&self, target: T) -> Transition<T> {
        Transition { first: self.first, last: self.last, target }
    }

    /// Adds this to an ascending list, as a part of the last one if it continues that.
    pub(super) fn append_to(self, list: &mut Vec<Self>) {
        match list.last_mut() {
            Some(last) if last.target == self.target && last.last + 1 == self.first => {
                last.last = self.last;
            }
            _ => list.push(self),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ByteSet {
    high: u128,
    ascii: u128,
}

impl ByteSet {
    pub const EMPTY: ByteSet = ByteSet { high: 0, ascii: 0 };
    pub const ASCII: ByteSet = ByteSet { high: 0, ascii: u128::MAX };

    pub fn range(first: u8, last: u8) -> ByteSet {
        let (from, after) = (ByteSet::at_least(first as u32), ByteSet::at_least(last as u32 + 1));
        ByteSet { high: from.high & !after.high, ascii: from.ascii & !after.ascii }
    }

    fn at_least(bound: u32) -> ByteSet {
        match bound {
            0..128 => ByteSet { high: u128::MAX, ascii: u128::MAX << bound },
            128..256 => ByteSet { high: u128::MAX << (bound - 128), ascii: 0 },
            _ => ByteSet::EMPTY,
        }
    }

    pub fn contains(self, byte: u8) -> bool {
        (if byte < 128 { self.ascii } else { self.high }) >> (byte % 128) & 1 == 1
    }

    pub fn is_empty(self) -> bool {
        self.ascii | self.high == 0
    }

    pub fn len(self) -> usize {
        (self.ascii.count_ones() + self.high.count_ones()) as usize
    }

    pub fn first(self) -> Option<u8> {
        match (self.ascii, self.high) {
            (0, 0) => None,
            (0, high) => Some(128 + high.trailing_zeros() as u8),
            (ascii, _) => Some(ascii.trailing_zeros() as u8),
        }
    }

    /// The first and last byte of each maximal range, in ascending order.
    pub fn ranges(mut self) -> impl Iterator<Item = (u8, u8)> {
        std::iter::from_fn(move || {
            let first = self.first()?;
            let gap = (!self & ByteSet::at_least(first.into())).first();
            let last = gap.map_or(u8::MAX, |gap| gap - 1);
            self = self & !ByteSet::range(first, last);
            Some((first, last))
        })
    }

    pub fn iter(self) -> impl Iterator<Item = u8> {
        self.ranges().flat_map(|(first, last)| first..=last)
    }
}

impl BitOr for ByteSet {
    type Output = ByteSet;

    fn bitor(self, other: ByteSet) -> ByteSet {
        ByteSet { high: self.high | other.high, ascii: self.ascii | other.ascii }
    }
}

impl BitOrAssign for ByteSet {
    fn bitor_assign(&mut self, other: ByteSet) {
        *self = *self | other;
    }
}

impl BitAnd for ByteSet {
    type Output = ByteSet;

    fn bitand(self, other: ByteSet) -> ByteSet {
        ByteSet { high: self.high & other.high, ascii: self.ascii & other.ascii }
    }
}

impl Not for ByteSet {
    type Output = ByteSet;

    fn not(self) -> ByteSet {
        ByteSet { high: !self.high, ascii: !self.ascii }
    }
}

/// The fewest ranges of bytes such that some given transitions split none.
#[derive(Clone, Debug)]
pub struct ByteClasses {
    /// The last byte of each class, ascending.
    lasts: Vec<u8>,
}

impl ByteClasses {
    pub fn new<'a, S: 'a>(transitions: impl Iterator<Item = &'a Transition<S>>) -> ByteClasses {
        let mut ends = [0u64, 0, 0, 1 << 63];
        for transition in transitions {
            let (before, last) = (transition.first.wrapping_sub(1), transition.last);
            ends[before as usize / 64] |= 1 << (before % 64);
            ends[last as usize / 64] |= 1 << (last % 64);
        }
        let mut lasts = Vec::new();
        for (base, mut word) in [0, 64, 128, 192].into_iter().zip(ends) {
            while word != 0 {
                lasts.push(base + word.trailing_zeros() as u8);
                word &= word - 1;
            }
        }
        ByteClasses { lasts }
    }

    /// The last byte of each class, ascending.
    pub fn lasts(&self) -> &[u8] {
        &self.lasts
    }

    /// The class of each byte.
    pub fn map(&self) -> Vec<u8> {
        let mut map = Vec::with_capacity(256);
        for (class, &last) in self.lasts.iter().enumerate() {
            map.resize(usize::from(last) + 1, class as u8);
        }
        map
    }
}
