//! The constructions of a compilers course, for any number k of lookahead tokens.

pub mod budget;
mod fixed_point;
pub mod ll;
pub mod lookahead;

use std::collections::BTreeMap;

use lookahead::Word;

/// The row, the lookahead and the entries of each cell that has several.
fn clashes<'a, T: 'a>(
    rows: impl Iterator<Item = &'a BTreeMap<Word, Vec<T>>>,
) -> impl Iterator<Item = (usize, &'a Word, &'a [T])> {
    rows.enumerate().flat_map(|(row, cells)| {
        let clashing = cells.iter().filter(|(_, entries)| entries.len() > 1);
        clashing.map(move |(word, entries)| (row, word, &entries[..]))
    })
}
