//! Copies blocks until each cycle has one way in, so that no token pays for the dispatcher.

use crate::emit::flow::{self, Block};

/// Splitting can take exponentially many copies. A string with escapes needs one or two.
const MOST_COPIES: usize = 12;

/// Adds the copies to `blocks`, and returns the original of each. Adds none if more are needed.
pub fn split(blocks: &mut Vec<Block>) -> Vec<usize> {
    let (mut split, mut originals) = (blocks.clone(), Vec::new());
    while let Some((source, jump)) = flow::first_dispatched(&split) {
        if originals.len() == MOST_COPIES {
            return Vec::new();
        }
        let target = split[source].successors[jump];
        originals.push(target.checked_sub(blocks.len()).map_or(target, |copy| originals[copy]));
        split[source].successors[jump] = split.len();
        let name = format!("{}_{}", split[target].name, originals.len());
        split.push(Block { name, ..split[target].clone() });
    }
    *blocks = split;
    originals
}
