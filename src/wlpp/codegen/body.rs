//! A function brought closer to the machine, with what the later steps ask about it.

use std::collections::{HashMap, HashSet};

use lrgen_mips::{INPUT_PORT, OUTPUT_PORT};

use super::machine::routine;
use crate::wlpp::ir::{
    Binary, BlockId, Dominators, Exit, Flow, Function, Loops, Operand, Operation, Value,
};

/// The weight of a block that runs once for each call.
pub const ONCE: u64 = 64;

/// How often a loop is taken to repeat.
pub const REPEATS: u64 = 8;

/// Loops deeper than this weigh no more, so that sums of weights cannot overflow.
const DEEPEST: usize = 7;

pub struct Body {
    /// Has no `SlotAddress`, `Putchar` or `Getchar`: they have become sums, stores and loads.
    pub function: Function,
    pub flow: Flow,
    pub dominators: Dominators,
    pub loops: Loops,
    /// By block, a guess at how often it runs.
    pub weights: Vec<u64>,
    /// The return address: defined on entry, and used by each exit that leaves the function.
    pub link: Value,
    /// `$30` as it was on entry. The slots lie just below it.
    pub stack: Value,
    /// The quotients and remainders that an earlier `div` has left in `lo` and `hi`.
    pub already_divided: HashSet<Value>,
    /// The values that only hold a constant.
    pub constants: HashMap<Value, i32>,
}

impl Body {
    pub fn of(function: &Function) -> Body {
        let mut function = function.clone();
        let (link, stack) = (function.new_value(), function.new_value());
        let flow = Flow::of(&function);
        let (dominators, loops) = (Dominators::of(&flow), Loops::of(&flow));
        use_addresses(&mut function, &flow, stack);
        let weights = weights(&function, &flow, &dominators, &loops);
        let already_divided = already_divided(&function, &flow);
        let constants = HashMap::new();
        Body { function, flow, dominators, loops, weights, link, stack, already_divided, constants }
    }

    /// The values that an exit reads, with the return address.
    pub fn exit_uses(&self, exit: &Exit) -> impl Iterator<Item = Value> {
        let leaves = matches!(exit, Exit::Return(_) | Exit::TailCall(..));
        exit.operands().filter_map(Operand::value).chain(leaves.then_some(self.link))
    }
}

pub fn is_call(operation: &Operation) -> bool {
    matches!(operation, Operation::Call(..)) || routine(operation).is_some()
}

/// Reaches the slots through `stack`, and the ports through their addresses.
fn use_addresses(function: &mut Function, flow: &Flow, stack: Value) {
    let port = |address: u32| Operand::Constant(address as i32);
    let mut slots = HashMap::new();
    for &block in &flow.order {
        for instruction in &mut function[block].instructions {
            let operation = &mut instruction.operation;
            match *operation {
                Operation::SlotAddress(slot) => {
                    let offset = -4 * (slot.0 as i32 + 1);
                    slots.insert(Operand::Value(instruction.result), offset);
                    *operation =
                        Operation::Binary(Binary::Add, stack.into(), Operand::Constant(offset));
                }
                Operation::Load { ref mut base, ref mut offset }
                | Operation::Store { ref mut base, ref mut offset, .. } => {
                    if let Some(slot) = slots.get(base) {
                        (*base, *offset) = (stack.into(), *offset + slot);
                    }
                }
                Operation::Putchar(value) => {
                    *operation = Operation::Store { base: port(OUTPUT_PORT), offset: 0, value };
                }
                Operation::Getchar => {
                    *operation = Operation::Load { base: port(INPUT_PORT), offset: 0 };
                }
                _ => {}
            }
        }
    }
}

/// A branch gives each side half of its share, unless it decides whether a loop goes on.
fn weights(function: &Function, flow: &Flow, dominators: &Dominators, loops: &Loops) -> Vec<u64> {
    let mut shares = vec![ONCE; function.blocks.len()];
    let mut weights = shares.clone();
    for &block in &flow.order {
        let passed_on = |&source: &BlockId| {
            let exit = &function[source].exit;
            let level = exit.successors().filter(|&to| loops.depth(to) >= loops.depth(source));
            shares[source.0].div_ceil(level.count().max(1) as u64)
        };
        if let Some(parent) = dominators.parent(block) {
            let arriving: u64 = flow.entries(block).iter().map(passed_on).sum();
            shares[block.0] = arriving.min(shares[parent.0]);
        }
        weights[block.0] = shares[block.0] * REPEATS.pow(loops.depth(block).min(DEEPEST) as u32);
    }
    weights
}

fn already_divided(function: &Function, flow: &Flow) -> HashSet<Value> {
    let mut found = HashSet::new();
    let mut at_exit = vec![None; function.blocks.len()];
    for &block in &flow.order {
        let mut divided = match flow.predecessors(block) {
            [only] => at_exit[only.0],
            _ => None,
        };
        for instruction in &function[block].instructions {
            match instruction.operation {
                Operation::Binary(Binary::Divide | Binary::Remainder, left, right) => {
                    let is_repeated = divided.replace((left, right)) == Some((left, right));
                    found.extend(is_repeated.then_some(instruction.result));
                }
                Operation::Binary(Binary::Multiply, ..) => divided = None,
                ref operation if is_call(operation) => divided = None,
                _ => {}
            }
        }
        at_exit[block.0] = divided;
    }
    found
}
