//! The order of a map's entries: a B-tree of two levels that knows them only by number.

use std::cmp::Ordering;

/// Short enough that making room in a block costs less than finding the place.
const LONGEST_BLOCK: usize = 512;

#[derive(Clone, Default)]
pub(super) struct Order {
    /// None is empty.
    blocks: Vec<Vec<usize>>,
}

/// Where a number stands, or would.
#[derive(Clone, Copy)]
pub(super) struct Place {
    block: usize,
    offset: usize,
}

impl Order {
    /// `compare` says how the entry with a number compares with the one that is sought.
    pub fn find(&self, compare: &dyn Fn(usize) -> Ordering) -> (Place, Option<usize>) {
        let blocks = &*self.blocks;
        if blocks.is_empty() {
            return (Place { block: 0, offset: 0 }, None);
        }
        let (mut block, mut end) = (0, blocks.len());
        while end - block > 1 {
            let middle = (block + end) / 2;
            match compare(blocks[middle][0]) {
                Ordering::Greater => end = middle,
                _ => block = middle,
            }
        }
        let numbers = &*blocks[block];
        let (mut offset, mut end) = (0, numbers.len());
        while offset < end {
            let middle = (offset + end) / 2;
            match compare(numbers[middle]) {
                Ordering::Less => offset = middle + 1,
                Ordering::Equal => return (Place { block, offset: middle }, Some(numbers[middle])),
                Ordering::Greater => end = middle,
            }
        }
        (Place { block, offset }, None)
    }

    pub fn insert(&mut self, Place { block, offset }: Place, number: usize) {
        if self.blocks.is_empty() {
            self.blocks.push(Vec::new());
        }
        let numbers = &mut self.blocks[block];
        numbers.insert(offset, number);
        if numbers.len() > LONGEST_BLOCK {
            let back = numbers.split_off(LONGEST_BLOCK / 2);
            self.blocks.insert(block + 1, back);
        }
    }

    pub fn replace(&mut self, Place { block, offset }: Place, number: usize) {
        self.blocks[block][offset] = number;
    }

    pub fn remove(&mut self, Place { block, offset }: Place) {
        self.blocks[block].remove(offset);
        if self.blocks[block].is_empty() {
            self.blocks.remove(block);
        }
    }

    pub fn numbers(&self) -> Numbers<'_> {
        Numbers { block: &[], later: &self.blocks }
    }

    pub fn to_vec(&self) -> Vec<usize> {
        self.blocks.concat()
    }
}

#[derive(Clone)]
pub(super) struct Numbers<'a> {
    block: &'a [usize],
    later: &'a [Vec<usize>],
}

impl Iterator for Numbers<'_> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        if let ([], [block, later @ ..]) = (self.block, self.later) {
            (self.block, self.later) = (block, later);
        }
        let [number, rest @ ..] = self.block else { return None };
        self.block = rest;
        Some(*number)
    }
}
