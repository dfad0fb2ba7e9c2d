//! A set of ids, one bit each.

use std::marker::PhantomData;

use super::Id;

/// Sets that meet in one operation must have been made with the same capacity.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BitSet<I> {
    words: Box<[u64]>,
    id: PhantomData<fn(I)>,
}

impl<I: Id> BitSet<I> {
    /// An empty set with room for the ids below `capacity`.
    pub fn new(capacity: usize) -> Self {
        BitSet { words: vec![0; capacity.div_ceil(64)].into(), id: PhantomData }
    }

    /// Returns whether `id` is new.
    #[inline]
    pub fn insert(&mut self, id: I) -> bool {
        let index = id.index();
        let (word, bit) = (&mut self.words[index / 64], 1 << (index % 64));
        let is_new = *word & bit == 0;
        *word |= bit;
        is_new
    }

    pub fn remove(&mut self, id: I) {
        self.words[id.index() / 64] &= !(1 << (id.index() % 64));
    }

    #[inline]
    pub fn contains(&self, id: I) -> bool {
        self.words[id.index() / 64] >> (id.index() % 64) & 1 == 1
    }

    pub fn clear(&mut self) {
        self.words.fill(0);
    }

    /// Returns whether this set grew.
    pub fn union_with(&mut self, other: &Self) -> bool {
        // The hottest loop of the generator. Without optimisation, iterators are many times slower.
        let (ours, theirs) = (&mut *self.words, &*other.words);
        let (mut added, mut index) = (0, theirs.len());
        while index > 0 {
            index -= 1;
            added |= theirs[index] & !ours[index];
            ours[index] |= theirs[index];
        }
        added != 0
    }

    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        let words = self.words.iter().zip(&other.words).map(|(ours, theirs)| ours & theirs);
        BitSet { words: words.collect(), id: PhantomData }
    }

    pub fn is_empty(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// In ascending order.
    pub fn iter(&self) -> impl Iterator<Item = I> {
        let (words, mut loaded, mut rest) = (&*self.words, 0, 0_u64);
        std::iter::from_fn(move || {
            while rest == 0 {
                if loaded == words.len() {
                    return None;
                }
                rest = words[loaded];
                loaded += 1;
            }
            let bit = rest.trailing_zeros() as usize;
            rest &= rest - 1;
            Some(I::new((loaded - 1) * 64 + bit))
        })
    }
}

impl<I: Id> Extend<I> for BitSet<I> {
    fn extend<Ids: IntoIterator<Item = I>>(&mut self, ids: Ids) {
        for id in ids {
            self.insert(id);
        }
    }
}
