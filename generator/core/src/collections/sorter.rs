//! A set that is filled and emptied many times.

use super::{BitSet, Id, sort};

/// Gathers distinct ids and hands them over in order, at a cost that follows their number and not
/// the capacity.
pub struct Sorter<I> {
    present: BitSet<I>,
    ids: Vec<I>,
    capacity: usize,
}

impl<I: Id> Sorter<I> {
    pub fn new(capacity: usize) -> Self {
        Sorter { present: BitSet::new(capacity), ids: Vec::new(), capacity }
    }

    /// Returns whether `id` is new.
    #[inline]
    pub fn insert(&mut self, id: I) -> bool {
        let is_new = self.present.insert(id);
        if is_new {
            self.ids.push(id);
        }
        is_new
    }

    /// Empties the set.
    pub fn take_sorted(&mut self) -> Vec<I> {
        /// Reading this many bits costs about as much as sorting one id.
        const BITS_PER_ID: usize = 1024;
        let mut sorted = Vec::with_capacity(self.ids.len());
        if self.ids.len() > self.capacity / BITS_PER_ID {
            sorted.extend(self.present.iter());
            self.present.clear();
            self.ids.clear();
        } else {
            sorted.append(&mut self.ids);
            sort(&mut sorted);
            sorted.iter().for_each(|&id| self.present.remove(id));
        }
        sorted
    }
}
