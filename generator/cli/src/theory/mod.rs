//! The constructions of a compilers course, for any number k of lookahead tokens. Nothing here
//! prints.

pub mod attributes;
pub mod classes;
mod fixed_point;
mod item_sets;
pub mod ll;
pub mod lookahead;
pub mod lr;
pub mod sentences;
#[cfg(test)]
mod tests;
mod too_large;
pub mod witness;

use std::collections::BTreeMap;

use lookahead::Word;
pub use too_large::TooLarge;

/// The row, the lookahead and the entries of each cell that has several.
fn clashes<'a, T: 'a>(
    rows: impl Iterator<Item = &'a BTreeMap<Word, Vec<T>>>,
) -> impl Iterator<Item = (usize, &'a Word, &'a [T])> {
    rows.enumerate().flat_map(|(row, cells)| {
        let clashing = cells.iter().filter(|(_, entries)| entries.len() > 1);
        clashing.map(move |(word, entries)| (row, word, &entries[..]))
    })
}
