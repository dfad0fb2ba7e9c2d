//! Moves what is the same in every iteration out of its loops.
//!
//! An instruction that can fault moves only if it was the first such thing that the loop did.

use super::memory::writing_loops;
use super::preheaders;
use super::values::Homes;
use crate::wlpp::ir::{BlockId, Flow, Function, Loops, Operation};

/// A value that moves further saves almost nothing more, and holds a register for longer.
const MOST_LOOPS_LEFT: usize = 4;

pub fn hoist(function: &mut Function) {
    let flow = Flow::of(function);
    let loops = Loops::of(&flow);
    let writing_loops = writing_loops(function, &loops);
    let mut homes = Homes::of(function);
    for &block in &flow.order {
        let mut starts_loop = loops.innermost(block) == Some(block);
        for instruction in std::mem::take(&mut function[block].instructions) {
            let operation = &instruction.operation;
            let most = match operation {
                _ if operation.is_pure() => MOST_LOOPS_LEFT,
                Operation::Binary(..) => usize::from(starts_loop),
                Operation::Load { .. } => usize::from(starts_loop && !writing_loops[block.0]),
                _ => 0,
            };
            let is_invariant = |&header: &BlockId| {
                operation.operands().all(|operand| homes.is_invariant(operand, &loops, header))
            };
            let around =
                std::iter::successors(loops.innermost(block), |&inner| loops.parent(inner));
            let left = around.take(most).take_while(is_invariant).last();
            starts_loop &= left.is_some() || operation.is_pure();
            let home = left.map_or(block, |header| preheaders::of(header, &flow));
            homes.set(instruction.result, home);
            function[home].instructions.push(instruction);
        }
    }
}
