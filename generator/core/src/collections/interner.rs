//! Numbers for sequences of ids.

use super::{Id, IdVec};

/// Gives equal sequences the same key, and new ones the next. It is a hash table of its own
/// because the standard one, with its hasher, is very slow in an unoptimised build script.
pub struct Interner<K, T> {
    entries: IdVec<K, Entry<K, T>>,
    /// The latest key of each bucket. The length is a power of two.
    buckets: Box<[Option<K>]>,
}

struct Entry<K, T> {
    sequence: Box<[T]>,
    hash: usize,
    earlier_in_bucket: Option<K>,
}

impl<K: Id, T: Id> Interner<K, T> {
    pub fn new() -> Self {
        Interner { entries: IdVec::default(), buckets: vec![None; 64].into() }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn get(&self, key: K) -> &[T] {
        &self.entries[key].sequence
    }

    pub fn intern(&mut self, sequence: &[T]) -> K {
        let hash = hash(sequence);
        let bucket = hash & (self.buckets.len() - 1);
        let mut candidate = self.buckets[bucket];
        while let Some(key) = candidate {
            let entry = &self.entries[key];
            if entry.hash == hash && *entry.sequence == *sequence {
                return key;
            }
            candidate = entry.earlier_in_bucket;
        }
        let earlier_in_bucket = self.buckets[bucket];
        let key = self.entries.push(Entry { sequence: sequence.into(), hash, earlier_in_bucket });
        self.buckets[bucket] = Some(key);
        if self.entries.len() > self.buckets.len() / 2 {
            self.grow();
        }
        key
    }

    fn grow(&mut self) {
        self.buckets = vec![None; self.buckets.len() * 4].into();
        for key in self.entries.ids() {
            let entry = &mut self.entries[key];
            let bucket = entry.hash & (self.buckets.len() - 1);
            entry.earlier_in_bucket = self.buckets[bucket].replace(key);
        }
    }
}

fn hash<T: Id>(mut sequence: &[T]) -> usize {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    let mut hash = 1_u64;
    while let [first, rest @ ..] = sequence {
        hash = (hash ^ first.index() as u64).wrapping_mul(GOLDEN_RATIO);
        hash ^= hash >> 32;
        sequence = rest;
    }
    hash as usize
}
