//! The order of the blocks, and the jumps that can skip a block.

use std::collections::BinaryHeap;

use super::body::Body;
use crate::wlpp::ir::{BlockId, Edge, Exit, Function};

pub struct Layout {
    /// Without the blocks that do nothing but jump.
    pub order: Vec<BlockId>,
    /// By block, where a jump to it should go: to itself, unless it is left out.
    pub destinations: Vec<BlockId>,
}

pub fn arrange(body: &Body, needs_moves: impl Fn(&Edge) -> bool) -> Layout {
    let mut destinations: Vec<BlockId> = body.function.block_ids().collect();
    for &block in body.flow.order[1..].iter().rev() {
        if let Exit::Jump(edge) = &body.function[block].exit
            && body.function[block].instructions.is_empty()
            && body.flow.latches(block).is_empty()
            && !needs_moves(edge)
        {
            destinations[block.0] = destinations[edge.target.0];
        }
    }
    let mut order = order(body);
    order.retain(|&block| destinations[block.0] == block);
    Layout { order, destinations }
}

/// A block is ready once all that enter it are placed. The one in the deepest loop goes next, which
/// keeps loops together, and among those the newest, which the last block can fall into.
fn order(body: &Body) -> Vec<BlockId> {
    let entries = |block| body.flow.entries(block).len();
    let mut waiting: Vec<usize> = body.function.block_ids().map(entries).collect();
    let mut order = Vec::new();
    let mut ready = BinaryHeap::from([(0, 0, Function::ENTRY)]);
    while let Some((_, _, block)) = ready.pop() {
        order.push(block);
        for next in body.function[block].exit.successors() {
            if !body.flow.is_back_edge(block, next) {
                waiting[next.0] -= 1;
                if waiting[next.0] == 0 {
                    ready.push((body.loops.depth(next), order.len(), next));
                }
            }
        }
    }
    order
}
