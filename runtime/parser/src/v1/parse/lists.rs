//! Lists that are still growing.

use alloc::vec::Vec;

use super::Stack;

/// A list of so many bytes takes the shared buffer with it, if it is alone there.
const TOO_BIG_TO_COPY: usize = 1 << 14;

/// A stack of lists.
///
/// The items of all the lists lie in one buffer. So a list is allocated once, when it is whole,
/// and at its exact size.
pub struct Lists<T> {
    items: Stack<T>,
    starts: Stack<usize>,
}

impl<T> Default for Lists<T> {
    #[inline]
    fn default() -> Self {
        Lists { items: Stack::default(), starts: Stack::default() }
    }
}

impl<T> Lists<T> {
    /// Pushes a list of one item.
    #[inline(always)]
    pub fn open(&mut self, first: T) {
        self.starts.push(self.items.0.len());
        self.items.push(first);
    }

    /// Lengthens the newest list.
    #[inline(always)]
    pub fn append(&mut self, item: T) {
        self.items.push(item);
    }

    #[inline]
    pub fn push(&mut self, mut list: Vec<T>) {
        self.starts.push(self.items.0.len());
        self.items.0.append(&mut list);
    }

    #[inline]
    pub fn pop(&mut self) -> Vec<T> {
        let (start, items) = (self.starts.pop(), &mut *self.items.0);
        if start == 0 && size_of_val(items.as_slice()) >= TOO_BIG_TO_COPY {
            return core::mem::take(items);
        }
        items.split_off(start)
    }

    /// Drops the newest `count` lists.
    pub fn discard(&mut self, count: usize) {
        for _ in 0..count {
            self.items.0.truncate(self.starts.pop());
        }
    }
}

/// A list of one item. Allocates what the first `push` would, without its slow path.
#[inline]
pub fn list_of<T>(first: T) -> Vec<T> {
    let mut list = Vec::with_capacity(if size_of::<T>() <= 1024 { 4 } else { 1 });
    list.push(first);
    list
}

#[cfg(test)]
mod tests {
    use alloc::vec;

    use super::*;

    #[test]
    fn lists_behave_as_a_vector_of_vectors() {
        for seed in 0..50 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let (mut lists, mut plain) = (Lists::default(), Vec::<Vec<u64>>::new());
            for item in 0..300 {
                match rng.usize(..if plain.is_empty() { 2 } else { 7 }) {
                    0 => {
                        lists.open(item);
                        plain.push(vec![item]);
                    }
                    1 => {
                        plain.push(vec![item; [0, 2, 3000][rng.usize(..3)]]);
                        lists.push(plain[plain.len() - 1].clone());
                    }
                    2 | 3 => {
                        lists.append(item);
                        plain.last_mut().unwrap().push(item);
                    }
                    4 => {
                        lists.discard(1);
                        plain.pop();
                    }
                    _ => assert_eq!(Some(lists.pop()), plain.pop(), "seed {seed}"),
                }
            }
        }
    }
}
