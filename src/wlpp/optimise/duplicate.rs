//! Gives edges their own copies of a small block that ends in a branch.
//!
//! A loop that tests at the top is *rotated*: with one copy of the test before the loop and one at
//! its bottom, an iteration needs no jump. An edge whose arguments decide the branch is *threaded*:
//! the branch in its copy will fold away.
//!
//! A copied block no longer dominates the uses of its values. So first each of its children in the
//! dominator tree takes those values as parameters, and the uses under that child refer to them.

use std::collections::HashMap;

use super::algebra;
use super::facts::Condition;
use super::values::{Definitions, Homes, substitute, used_elsewhere};
use crate::wlpp::ir::{
    Block, BlockId, Dominators, Edge, Exit, Flow, Function, Loops, Operand, Operation, Value,
};

const LARGEST_ROTATED: usize = 12;
const LARGEST_THREADED: usize = 4;
const MOST_PARAMETERS: usize = 32;

/// Returns whether it copied anything.
pub fn rotate_and_thread(function: &mut Function) -> bool {
    let flow = Flow::of(function);
    let dominators = Dominators::of(&flow);
    let copies = choose(function, &flow, &dominators);
    localise(function, &copies, &flow, &dominators);
    // Last first: the edges of a block are final before that block is itself copied.
    for &block in flow.order.iter().rev() {
        for &source in &copies[block.0] {
            copy_for(function, block, source);
        }
    }
    copies.iter().any(|sources| !sources.is_empty())
}

/// For each block, the predecessors that get a copy. Of a block and its immediate dominator, the
/// dominator waits for the next round, so inner loops are rotated first.
fn choose(function: &Function, flow: &Flow, dominators: &Dominators) -> Vec<Vec<BlockId>> {
    let loops = Loops::of(flow);
    let definitions = Definitions::of(function);
    let mut copies = vec![Vec::new(); function.blocks.len()];
    let mut must_wait = vec![false; function.blocks.len()];
    for &id in flow.order.iter().rev() {
        let block = &function[id];
        let passed = block.exit.edges().map(|edge| edge.arguments.len());
        if must_wait[id.0] || passed.fold(block.parameters.len(), usize::max) > MOST_PARAMETERS {
            continue;
        }
        let mut sources = flow.predecessors(id).to_vec();
        if flow.latches(id).is_empty() {
            sources.retain(|&source| {
                let mut edges = function[source].exit.edges();
                edges.any(|edge| edge.target == id && decides(edge, block, &definitions))
            });
        } else if !tests_at_top(function, id, flow, &loops) {
            continue;
        }
        if let Some(parent) = dominators.parent(id) {
            must_wait[parent.0] |= !sources.is_empty();
        }
        copies[id.0] = sources;
    }
    copies
}

/// Whether the header leaves the loop or goes on to a block that can become the new header. With
/// two ways on, the rotated loop would have two ways in.
fn tests_at_top(function: &Function, header: BlockId, flow: &Flow, loops: &Loops) -> bool {
    let Block { instructions, exit, .. } = &function[header];
    let is_inside = |&block: &BlockId| loops.contains(header, block);
    let (inside, outside): (Vec<_>, Vec<_>) = exit.successors().partition(is_inside);
    let tests = |&latch: &BlockId| !function[latch].exit.successors().all(|next| is_inside(&next));
    instructions.len() <= LARGEST_ROTATED
        && matches!((&inside[..], &outside[..]), ([body], [_]) if flow.latches(*body).is_empty())
        && !flow.latches(header).iter().all(tests)
}

/// Whether the edge's arguments settle which way the block branches.
fn decides(edge: &Edge, block: &Block, definitions: &Definitions) -> bool {
    let Exit::Branch { left, right, .. } = block.exit else { return false };
    if block.instructions.len() > LARGEST_THREADED {
        return false;
    }
    let (mut values, mut known) = (block.parameters.clone(), edge.arguments.clone());
    for instruction in &block.instructions {
        let Operation::Binary(operator, x, y) = instruction.operation else { continue };
        let [x, y] = [x, y].map(|operand| substitute(operand, &values, &known));
        if let Some(result) = algebra::fold(&Operation::Binary(operator, x, y), definitions) {
            values.push(instruction.result);
            known.push(result);
        }
    }
    let [left, right] = [left, right].map(|operand| substitute(operand, &values, &known));
    Condition::Unequal(left, right).evaluate().is_some()
}

/// Leaves the values of the blocks to be copied used only in those blocks.
fn localise(
    function: &mut Function,
    copies: &[Vec<BlockId>],
    flow: &Flow,
    dominators: &Dominators,
) {
    let homes = Homes::of(function);
    let used_elsewhere = used_elsewhere(function);
    let mut handed_on = vec![Vec::new(); function.blocks.len()];
    for block in function.block_ids().filter(|block| !copies[block.0].is_empty()) {
        let values = function[block].definitions();
        handed_on[block.0] = values.filter(|value| used_elsewhere[value.index()]).collect();
    }
    let values_for =
        |block| dominators.parent(block).map_or(&[][..], |parent| &handed_on[parent.0]);
    // In preorder, a value's latest name is the one under which the current block knows it.
    let mut names: Vec<Value> = (0..function.values).map(Value).collect();
    for block in dominators.preorder(flow) {
        for value in values_for(block) {
            names[value.index()] = function.new_parameter(block);
        }
        for edge in function[block].exit.edges_mut() {
            edge.arguments.extend(values_for(edge.target).iter().copied().map(Operand::Value));
        }
        for operand in function[block].operands_mut() {
            if let Some(value) = operand.value().filter(|&value| homes.get(value) != block) {
                *operand = names[value.index()].into();
            }
        }
    }
}

fn copy_for(function: &mut Function, block: BlockId, source: BlockId) {
    let mut copy = function[block].clone();
    let names: HashMap<_, _> = copy.definitions().map(|old| (old, function.new_value())).collect();
    copy.rename(|value| *names.get(&value).unwrap_or(&value));
    let copy = function.add_block(copy);
    if let Some(edge) = function[source].exit.edges_mut().find(|edge| edge.target == block) {
        edge.target = copy;
    }
}
