//! The shape of a function's graph: an order of its blocks, their predecessors and dominators.
//!
//! WLP4 has no `goto`, and every pass keeps the graph reducible: an edge that leads backwards in
//! reverse postorder leads to a block that dominates its source.

use std::collections::BTreeSet;
use std::ops::Range;

use super::{BlockId, Function};

/// Describes only the blocks that can be reached.
pub struct Flow {
    /// Reverse postorder: a block comes after its predecessors, but for those that close a loop.
    pub order: Vec<BlockId>,
    positions: Vec<usize>,
    predecessors: Vec<Vec<BlockId>>,
}

impl Flow {
    pub fn of(function: &Function) -> Flow {
        let order = reverse_postorder(function);
        let mut positions = vec![usize::MAX; function.blocks.len()];
        let mut predecessors = vec![Vec::new(); function.blocks.len()];
        for (position, &block) in order.iter().enumerate() {
            positions[block.0] = position;
            for successor in function[block].exit.successors() {
                predecessors[successor.0].push(block);
            }
        }
        Flow { order, positions, predecessors }
    }

    /// The block's index in [`Flow::order`].
    pub fn position(&self, block: BlockId) -> usize {
        self.positions[block.0]
    }

    /// One for each edge, in reverse postorder.
    pub fn predecessors(&self, block: BlockId) -> &[BlockId] {
        &self.predecessors[block.0]
    }

    pub fn is_back_edge(&self, source: BlockId, target: BlockId) -> bool {
        self.position(source) >= self.position(target)
    }

    /// The predecessors that come before the block.
    pub fn entries(&self, block: BlockId) -> &[BlockId] {
        let all = self.predecessors(block);
        &all[..all.partition_point(|&source| !self.is_back_edge(source, block))]
    }

    /// The predecessors that close a loop.
    pub fn latches(&self, block: BlockId) -> &[BlockId] {
        &self.predecessors(block)[self.entries(block).len()..]
    }
}

pub fn reverse_postorder(function: &Function) -> Vec<BlockId> {
    let mut seen = vec![false; function.blocks.len()];
    let mut order = Vec::new();
    let mut path = vec![Function::ENTRY];
    while let Some(&block) = path.last() {
        seen[block.0] = true;
        match function[block].exit.successors().find(|successor| !seen[successor.0]) {
            Some(successor) => path.push(successor),
            None => order.extend(path.pop()),
        }
    }
    order.reverse();
    order
}

/// Cooper, Harvey and Kennedy, "A Simple, Fast Dominance Algorithm" (2001). One round is enough
/// for a reducible graph. We climb from all predecessors at once, so no path is climbed twice.
pub struct Dominators {
    parents: Vec<Option<BlockId>>,
    subtrees: Vec<Range<usize>>,
}

impl Dominators {
    pub fn of(flow: &Flow) -> Dominators {
        let mut parents: Vec<Option<BlockId>> = vec![None; flow.positions.len()];
        for &block in &flow.order[1..] {
            let mut fingers: BTreeSet<usize> =
                flow.entries(block).iter().map(|&entry| flow.position(entry)).collect();
            while let Some(last) = fingers.pop_last().map(|position| flow.order[position]) {
                match parents[last.0] {
                    Some(parent) if !fingers.is_empty() => {
                        _ = fingers.insert(flow.position(parent))
                    }
                    _ => parents[block.0] = Some(last),
                }
            }
        }
        let subtrees = subtrees(&flow.order, &parents);
        Dominators { parents, subtrees }
    }

    /// The immediate dominator, which the entry lacks.
    pub fn parent(&self, block: BlockId) -> Option<BlockId> {
        self.parents[block.0]
    }

    /// A block dominates itself.
    pub fn dominates(&self, above: BlockId, below: BlockId) -> bool {
        self.subtrees[above.0].contains(&self.subtrees[below.0].start)
    }

    /// The tree in preorder. Here too, only back edges lead backwards.
    pub fn preorder(&self, flow: &Flow) -> Vec<BlockId> {
        let mut blocks = flow.order.clone();
        blocks.sort_unstable_by_key(|block| self.subtrees[block.0].start);
        blocks
    }
}

/// Numbers a forest in preorder, and gives each node the numbers of its subtree. In `order`,
/// parents come before their children.
pub(super) fn subtrees(order: &[BlockId], parents: &[Option<BlockId>]) -> Vec<Range<usize>> {
    let mut sizes = vec![1; parents.len()];
    for node in order.iter().rev() {
        if let Some(parent) = parents[node.0] {
            sizes[parent.0] += sizes[node.0];
        }
    }
    let mut ranges = vec![0..0; parents.len()];
    let mut next_root = 0;
    for node in order {
        // A range's end grows as the children take their places.
        let next = parents[node.0].map_or(&mut next_root, |parent| &mut ranges[parent.0].end);
        let start = *next;
        *next += sizes[node.0];
        ranges[node.0] = start..start + 1;
    }
    ranges
}
