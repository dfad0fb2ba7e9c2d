//! Replaces calls by copies of the callee. Callees come first, so they are optimised already.
//!
//! Copying is paid for from a budget that grows with the source. Without one, a long chain of
//! functions would be copied again at every link.

use crate::wlpp::ir::{
    Block, BlockId, Edge, Exit, Flow, Function, FunctionId, Loops, Module, Operation, Value,
};

/// A function this small is about as long as the code to call it.
const ALWAYS_INLINED: usize = 10;
const INLINED_IN_LOOPS: usize = 50;
/// The original of a function with one call goes away, so the program does not grow.
const INLINED_IF_CALLED_ONCE: usize = 500;
const FIRST_BUDGET: usize = 4000;

#[derive(Clone, Copy)]
enum Site {
    Plain,
    InLoop,
    /// What a copy adds to the frame here is paid for at every level of the recursion.
    InRecursion,
}

pub struct Inliner {
    calls: Vec<usize>,
    /// Of the functions done so far. A recursive one has none, and is never inlined.
    sizes: Vec<Option<usize>>,
    budget: usize,
}

impl Inliner {
    pub fn new(module: &Module) -> Inliner {
        let mut calls = vec![0; module.functions.len()];
        module.functions.iter().flat_map(Function::callees).for_each(|callee| calls[callee.0] += 1);
        Inliner { calls, sizes: Vec::new(), budget: FIRST_BUDGET }
    }

    /// To be called for each function in turn, with those before it. Returns whether it inlined.
    pub fn inline_calls(&mut self, function: &mut Function, earlier: &[Function]) -> bool {
        if let Some(previous) = earlier.last() {
            let is_recursive = previous.calls(FunctionId(earlier.len() - 1));
            self.sizes.push((!is_recursive).then(|| size(previous)));
        }
        self.budget += 2 * size(function);
        let is_recursive = function.calls(FunctionId(earlier.len()));
        let loops = Loops::of(&Flow::of(function));
        let blocks = function.blocks.len();
        for block in function.block_ids() {
            let site = match loops.depth(block) {
                _ if is_recursive => Site::InRecursion,
                0 => Site::Plain,
                _ => Site::InLoop,
            };
            self.inline_in_block(function, block, earlier, site);
        }
        function.blocks.len() > blocks
    }

    fn inline_in_block(
        &mut self,
        function: &mut Function,
        mut block: BlockId,
        earlier: &[Function],
        site: Site,
    ) {
        let Block { parameters, instructions, exit } = std::mem::take(&mut function[block]);
        function[block].parameters = parameters;
        for instruction in instructions {
            match instruction.operation {
                Operation::Call(callee, arguments) if self.pay_for(callee, earlier, site) => {
                    let parameters = vec![instruction.result];
                    let rest = function.add_block(Block { parameters, ..Block::default() });
                    let target = copy_into(function, &earlier[callee.0], rest);
                    function[block].exit = Exit::Jump(Edge { target, arguments });
                    block = rest;
                }
                _ => function[block].instructions.push(instruction),
            }
        }
        function[block].exit = exit;
    }

    /// Decides whether a call is inlined.
    fn pay_for(&mut self, callee: FunctionId, earlier: &[Function], site: Site) -> bool {
        let Some(&Some(size)) = self.sizes.get(callee.0) else { return false };
        let largest = match site {
            Site::InRecursion if earlier[callee.0].slots > 0 => return false,
            Site::Plain | Site::InLoop if self.calls[callee.0] == 1 => INLINED_IF_CALLED_ONCE,
            Site::InRecursion | Site::InLoop => INLINED_IN_LOOPS,
            Site::Plain => ALWAYS_INLINED,
        };
        let is_inlined = size <= largest.min(self.budget);
        if is_inlined {
            self.budget -= size;
        }
        is_inlined
    }
}

/// Returns the copy's entry. The copy passes its result to `rest`.
fn copy_into(function: &mut Function, callee: &Function, rest: BlockId) -> BlockId {
    let entry = function.blocks.len();
    for mut block in callee.blocks.iter().cloned() {
        block.rename(|value| Value(function.values + value.0));
        for instruction in &mut block.instructions {
            if let Operation::SlotAddress(slot) = &mut instruction.operation {
                slot.0 += function.slots;
            }
        }
        block.exit.edges_mut().for_each(|edge| edge.target.0 += entry);
        if let Exit::Return(result) = block.exit {
            block.exit = Exit::Jump(Edge { target: rest, arguments: vec![result] });
        }
        function.add_block(block);
    }
    function.values += callee.values;
    function.slots += callee.slots;
    BlockId(entry)
}

/// A measure of the code, and of the work to copy it.
fn size(function: &Function) -> usize {
    let operands = function.blocks.iter().flat_map(Block::operands).count();
    (function.values as usize + function.blocks.len()).max(operands / 2)
}
