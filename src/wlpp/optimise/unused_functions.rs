//! Removes the functions that `wain` never reaches.

use crate::wlpp::ir::{Function, FunctionId, Module, Operation};

pub fn remove(module: &mut Module) {
    let count = module.functions.len();
    let mut is_used = vec![false; count];
    // Calls lead only to earlier functions, so one sweep finds them all.
    for (index, function) in module.functions.iter_mut().enumerate().rev() {
        is_used[index] |= index == count - 1;
        if is_used[index] {
            callees(function).for_each(|callee| is_used[callee.0] = true);
        }
    }
    let mut new_ids = Vec::with_capacity(count);
    for (mut function, is_used) in std::mem::take(&mut module.functions).into_iter().zip(is_used) {
        new_ids.push(FunctionId(module.functions.len()));
        if is_used {
            callees(&mut function).for_each(|callee| *callee = new_ids[callee.0]);
            module.functions.push(function);
        }
    }
}

fn callees(function: &mut Function) -> impl Iterator<Item = &mut FunctionId> {
    let instructions = function.blocks.iter_mut().flat_map(|block| &mut block.instructions);
    instructions.filter_map(|instruction| match &mut instruction.operation {
        Operation::Call(callee, _) => Some(callee),
        _ => None,
    })
}
