//! A set of ids, one bit each.

use std::marker::PhantomData;

use super::Id;

/// Sets that meet in one operation must have been made with the same capacity.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BitSet<I> {
    words: Vec<u64>,
    id: PhantomData<fn(I)>,
}

impl<I: Id> BitSet<I> {
    /// An empty set with room for the ids below `capacity`.
    pub fn new(capacity: usize) -> Self {
        BitSet { words: vec![0; capacity.div_ceil(64)], id: PhantomData }
    }

    /// Returns whether `id` is new.
    pub fn insert(&mut self, id: I) -> bool {
        let is_new = !self.contains(id);
        self.words[id.index() / 64] |= 1 << (id.index() % 64);
        is_new
    }

    pub fn remove(&mut self, id: I) {
        self.words[id.index() / 64] &= !(1 << (id.index() % 64));
    }

    pub fn contains(&self, id: I) -> bool {
        self.words[id.index() / 64] >> (id.index() % 64) & 1 == 1
    }

    /// Returns whether this set grew.
    pub fn union_with(&mut self, other: &Self) -> bool {
        let mut added = 0;
        for (word, &more) in self.words.iter_mut().zip(&other.words) {
            added |= more & !*word;
            *word |= more;
        }
        added != 0
    }

    pub fn is_empty(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// In ascending order.
    pub fn iter(&self) -> impl Iterator<Item = I> {
        self.words.iter().enumerate().flat_map(|(index, &word)| {
            let mut rest = word;
            std::iter::from_fn(move || {
                let bit = (rest != 0).then(|| rest.trailing_zeros() as usize)?;
                rest &= rest - 1;
                Some(I::new(index * 64 + bit))
            })
        })
    }
}
