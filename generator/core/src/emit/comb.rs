//! Packs a sparse matrix by row displacement (Tarjan and Yao, 1979), into the runtime's `Comb`.

use proc_macro2::TokenStream;
use quote::quote;

use super::column::column;
use crate::collections::{CollectVec, Map, sort_by_key};

/// The `(column, entry)` pairs of a row, sorted.
pub type SparseRow = Vec<(usize, usize)>;

pub struct Comb {
    bases: Vec<usize>,
    /// The column of each slot, or the matrix's width where the slot is free.
    columns: Vec<usize>,
    entries: Vec<usize>,
}

impl Comb {
    /// First fit, with the fullest rows first. Every column below `width` may be looked up.
    pub fn pack(rows: &[SparseRow], width: usize) -> Comb {
        let mut equal_rows: Map<&SparseRow, Vec<usize>> = Map::new();
        for (index, row) in rows.iter().enumerate() {
            equal_rows.entry(row).or_default().push(index);
        }
        let mut distinct = equal_rows.into_iter().collect_vec();
        sort_by_key(&mut distinct, |(row, _)| std::cmp::Reverse(row.len()));

        let mut comb =
            Comb { bases: vec![0; rows.len()], columns: Vec::new(), entries: Vec::new() };
        let mut space = Space::default();
        let (mut last_length, mut last_base) = (0, 0);
        for (row, indices) in distinct {
            // A row seldom fits where one as full did not, and not looking keeps the time in check.
            let from = if row.len() == last_length { last_base } else { 0 };
            let base = space.take(row, from);
            (last_length, last_base) = (row.len(), base);
            comb.place(row, base, width);
            for index in indices {
                comb.bases[index] = base;
            }
        }
        comb
    }

    fn place(&mut self, row: &SparseRow, base: usize, width: usize) {
        let length = self.columns.len().max(base + width);
        self.columns.resize(length, width);
        self.entries.resize(length, 0);
        for &(column, entry) in row {
            self.columns[base + column] = column;
            self.entries[base + column] = entry;
        }
    }

    /// The bases, the columns and the entries.
    pub fn into_columns(self) -> [Vec<usize>; 3] {
        [self.bases, self.columns, self.entries]
    }

    pub fn emit(self) -> TokenStream {
        let [bases, columns, entries] = self.into_columns().map(column);
        quote!(::lrgen_runtime::v1::parse::Comb { bases: #bases, columns: #columns, entries: #entries })
    }
}

#[derive(Default)]
struct Space {
    slots: Bits,
    bases: Bits,
}

impl Space {
    /// Takes the lowest free base, from about `from` on, at which `row` fits. Tries 64 at a time.
    fn take(&mut self, row: &SparseRow, from: usize) -> usize {
        let mut first = from;
        let base = loop {
            let mut taken = self.bases.window(first);
            for &(column, _) in row {
                if taken == u64::MAX {
                    break;
                }
                taken |= self.slots.window(first + column);
            }
            if taken != u64::MAX {
                break first + taken.trailing_ones() as usize;
            }
            first += 64;
        };
        self.bases.set(base);
        for &(column, _) in row {
            self.slots.set(base + column);
        }
        base
    }
}

/// Bits without end, all clear at first.
#[derive(Default)]
struct Bits(Vec<u64>);

impl Bits {
    fn set(&mut self, index: usize) {
        self.0.resize(self.0.len().max(index / 64 + 2), 0);
        self.0[index / 64] |= 1 << (index % 64);
    }

    /// The 64 bits from `index` on.
    fn window(&self, index: usize) -> u64 {
        let (words, at) = (self.0.as_slice(), index / 64);
        if at + 1 >= words.len() {
            return 0;
        }
        (((words[at + 1] as u128) << 64 | words[at] as u128) >> (index % 64)) as u64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_cell_reads_back_as_in_the_matrix() {
        for seed in 0..200 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let width = rng.usize(1..150);
            let rows: Vec<SparseRow> = (0..rng.usize(1..80))
                .map(|_| {
                    let density = rng.f64().powi(4);
                    let cells = (0..width).map(|column| (column, rng.usize(0..3), rng.f64()));
                    cells.filter(|cell| cell.2 < density).map(|cell| (cell.0, cell.1)).collect()
                })
                .collect();
            let comb = Comb::pack(&rows, width);
            for (row, &base) in rows.iter().zip(&comb.bases) {
                let present = (0..width).filter(|column| comb.columns[base + column] == *column);
                let found: SparseRow = present.map(|at| (at, comb.entries[base + at])).collect();
                assert_eq!(&found, row, "seed {seed}");
            }
        }
    }
}
