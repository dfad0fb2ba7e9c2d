//! Takes edges past empty blocks, drops branches that make no difference, and joins a block to
//! the only one that jumps to it.

use super::values::{Replacements, substitute, used_elsewhere};
use crate::wlpp::ir::{Block, Edge, Exit, Flow, Function};

/// Each edge that bypasses a block repeats that block's arguments.
const MOST_REPEATED_ARGUMENTS: usize = 32;

pub fn straighten(function: &mut Function) {
    bypass_empty_blocks(function);
    merge_blocks(function);
    function.renumber();
}

/// Works backwards, so that one step takes an edge past a whole chain.
fn bypass_empty_blocks(function: &mut Function) {
    let flow = Flow::of(function);
    let used_elsewhere = used_elsewhere(function);
    for &block in flow.order.iter().rev() {
        let mut exit = function[block].exit.clone();
        for edge in exit.edges_mut().filter(|edge| flow.latches(edge.target).is_empty()) {
            if let Some(direct) = bypass(edge, &function[edge.target], &used_elsewhere) {
                *edge = direct;
            }
        }
        function[block].exit = match exit {
            Exit::Branch { if_equal, otherwise, .. } if if_equal == otherwise => {
                Exit::Jump(if_equal)
            }
            exit => exit,
        };
    }
}

fn bypass(edge: &Edge, target: &Block, used_elsewhere: &[bool]) -> Option<Edge> {
    let Block { parameters, instructions, exit: Exit::Jump(onward) } = target else { return None };
    let is_empty = instructions.is_empty()
        && onward.arguments.len() <= MOST_REPEATED_ARGUMENTS
        && parameters.iter().all(|parameter| !used_elsewhere[parameter.index()]);
    let passed = |&argument| substitute(argument, parameters, &edge.arguments);
    is_empty.then(|| Edge {
        target: onward.target,
        arguments: onward.arguments.iter().map(passed).collect(),
    })
}

fn merge_blocks(function: &mut Function) {
    let flow = Flow::of(function);
    let mut replacements = Replacements::new(function);
    for &id in &flow.order {
        let mut block = std::mem::take(&mut function[id]);
        while let Exit::Jump(edge) = &block.exit
            && flow.predecessors(edge.target).len() == 1
        {
            let next = std::mem::take(&mut function[edge.target]);
            for (&parameter, &argument) in next.parameters.iter().zip(&edge.arguments) {
                replacements.set(parameter, argument);
            }
            block.instructions.extend(next.instructions);
            block.exit = next.exit;
        }
        replacements.apply(block.operands_mut());
        function[id] = block;
    }
}
