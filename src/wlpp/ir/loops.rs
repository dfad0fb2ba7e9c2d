//! The natural loops of a function, each named by its header.
//!
//! Tarjan, "Testing Flow Graph Reducibility" (1974): walk backwards from the latches, inner loops
//! first, and step over a finished loop as if it were one block.

use std::ops::Range;

use super::BlockId;
use super::flow::{Flow, subtrees};

pub struct Loops {
    /// For a header, the loop around its own; for another block, the innermost that it is in.
    parents: Vec<Option<BlockId>>,
    subtrees: Vec<Range<usize>>,
    depths: Vec<usize>,
    is_header: Vec<bool>,
}

impl Loops {
    pub fn of(flow: &Flow) -> Loops {
        let count = flow.order.iter().map(|block| block.0 + 1).max().unwrap_or(0);
        let mut headers = flow.order.clone();
        headers.retain(|&block| !flow.latches(block).is_empty());
        let mut parents = vec![None; count];
        let mut is_header = vec![false; count];
        let mut merged_into: Vec<BlockId> = (0..count).map(BlockId).collect();
        for &header in headers.iter().rev() {
            is_header[header.0] = true;
            let mut pending = flow.latches(header).to_vec();
            while let Some(block) = pending.pop() {
                let block = outermost(&mut merged_into, block);
                if block != header {
                    parents[block.0] = Some(header);
                    merged_into[block.0] = header;
                    pending.extend(flow.entries(block));
                }
            }
        }
        let mut depths = vec![0; count];
        for block in &flow.order {
            let around = parents[block.0].map_or(0, |parent: BlockId| depths[parent.0]);
            depths[block.0] = around + usize::from(is_header[block.0]);
        }
        Loops { subtrees: subtrees(&flow.order, &parents), parents, depths, is_header }
    }

    /// The header of the innermost loop that the block is in.
    pub fn innermost(&self, block: BlockId) -> Option<BlockId> {
        if self.is_header[block.0] { Some(block) } else { self.parents[block.0] }
    }

    /// The header of the loop around this one.
    pub fn parent(&self, header: BlockId) -> Option<BlockId> {
        self.parents[header.0]
    }

    /// The number of loops that the block is in.
    pub fn depth(&self, block: BlockId) -> usize {
        self.depths[block.0]
    }

    pub fn contains(&self, header: BlockId, block: BlockId) -> bool {
        self.subtrees[header.0].contains(&self.subtrees[block.0].start)
    }
}

/// The find of union-find, with path halving.
fn outermost(merged_into: &mut [BlockId], mut block: BlockId) -> BlockId {
    while merged_into[block.0] != block {
        merged_into[block.0] = merged_into[merged_into[block.0].0];
        block = merged_into[block.0];
    }
    block
}
