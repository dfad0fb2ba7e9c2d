//! Turns a call that is the last thing a function does into a jump.
//!
//! WLP4 has one `return`, at the end, so the result of such a call reaches it through a variable
//! and a chain of joins. A function with slots keeps its calls: the callee might use the frame.

use super::values::substitute;
use crate::wlpp::ir::{
    Binary, Block, BlockId, Edge, Exit, Function, FunctionId, Instruction, Operand, Operation,
    reverse_postorder,
};

pub fn turn_into_jumps(function: &mut Function) {
    let results = results(function);
    for (block, result) in function.blocks.iter_mut().zip(results) {
        if function.slots == 0
            && let Some(Instruction { result: value, operation, .. }) = block.instructions.last()
            && let Operation::Call(callee, arguments) = operation
            && result == Some(Operand::Value(*value))
        {
            block.exit = Exit::TailCall(*callee, arguments.clone());
            block.instructions.pop();
        }
    }
}

/// A recursive call after which the function has nothing to do but perhaps one sum or product.
struct Site {
    block: BlockId,
    position: usize,
    arguments: Vec<Operand>,
    pending: Option<(Binary, Operand)>,
}

/// Both wrapping sums and wrapping products can be regrouped, so `n * f(n - 1)` is a tail call too,
/// given a parameter that accumulates the factors. Returns whether it made a loop.
pub fn turn_recursion_into_loop(function: &mut Function, id: FunctionId) -> bool {
    let mut sites = sites(function, id);
    if sites.is_empty() || function.slots > 0 {
        return false;
    }
    let operator = sites.iter().find_map(|site| site.pending).map_or(Binary::Add, |(kind, _)| kind);
    sites.retain(|site| site.pending.is_none_or(|(kind, _)| kind == operator));
    let accumulator = function.new_parameter(Function::ENTRY).into();
    let accumulate = |function: &mut Function, block, operand| {
        function.append(block, Operation::Binary(operator, accumulator, operand), function.span)
    };
    let header = BlockId(function.blocks.len());
    for Site { block, position, mut arguments, pending } in sites {
        function[block].instructions.remove(position);
        arguments.push(pending.map_or(accumulator, |(_, operand)| {
            function[block].instructions.pop();
            accumulate(function, block, operand)
        }));
        function[block].exit = Exit::Jump(Edge { target: header, arguments });
    }
    for block in function.block_ids() {
        if let Exit::Return(result) = function[block].exit {
            function[block].exit = Exit::Return(accumulate(function, block, result));
        }
    }
    // A new entry takes the place of the old, which becomes the header.
    function.new_block(function[Function::ENTRY].parameters.len() - 1);
    function.blocks.swap(Function::ENTRY.0, header.0);
    let mut arguments = function[Function::ENTRY].parameter_operands();
    arguments.push(Operand::Constant(i32::from(operator == Binary::Multiply)));
    function[Function::ENTRY].exit = Exit::Jump(Edge { target: header, arguments });
    true
}

fn sites(function: &Function, id: FunctionId) -> Vec<Site> {
    let results = results(function);
    let constant = constant_result(function);
    let site = |block: BlockId| {
        let instructions = &function[block].instructions;
        let position = instructions.iter().rposition(|step| !step.operation.is_pure())?;
        let (call, after) = instructions[position..].split_first()?;
        let Operation::Call(callee, arguments) = &call.operation else { return None };
        let (called, returned) = (call.result.into(), results[block.0].filter(|_| *callee == id)?);
        let pending = match after {
            [] if returned == called || Some(returned) == constant => None,
            _ => Some(pending(after, called, returned)?),
        };
        Some(Site { block, position, arguments: arguments.clone(), pending })
    };
    function.block_ids().filter_map(site).collect()
}

/// The operator and other operand, if the instructions return a sum or product with `called`.
fn pending(after: &[Instruction], called: Operand, returned: Operand) -> Option<(Binary, Operand)> {
    let last = after.last().filter(|last| returned == last.result.into())?;
    let uses = after.iter().flat_map(|step| step.operation.operands()).filter(|&x| x == called);
    match last.operation {
        _ if uses.count() != 1 => None,
        Operation::Binary(operator @ (Binary::Add | Binary::Multiply), left, right) => {
            let other = if left == called { right } else { left };
            [left, right].contains(&called).then_some((operator, other))
        }
        _ => None,
    }
}

/// What the function returns, if that is always the same: WLP4's way to write `void`.
fn constant_result(function: &Function) -> Option<Operand> {
    let mut results = function.blocks.iter().filter_map(|block| match block.exit {
        Exit::Return(result) => Some(result),
        _ => None,
    });
    let first = results.next()?;
    (first.value().is_none() && results.all(|result| result == first)).then_some(first)
}

/// For each block, what its exit returns, if no instruction runs on the way.
fn results(function: &Function) -> Vec<Option<Operand>> {
    let mut results = vec![None; function.blocks.len()];
    for block in reverse_postorder(function).into_iter().rev() {
        results[block.0] = match &function[block].exit {
            Exit::Return(result) => Some(*result),
            Exit::Jump(edge) => {
                let Block { parameters, instructions, .. } = &function[edge.target];
                let result = results[edge.target.0].filter(|_| instructions.is_empty());
                result.map(|result| substitute(result, parameters, &edge.arguments))
            }
            _ => None,
        };
    }
    results
}
