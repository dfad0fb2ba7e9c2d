//! Removes the instructions, block parameters and slots that nothing needs.
//!
//! Mark and sweep, from the exits and the instructions that have an effect. A store into a slot
//! has none unless the slot is read or its address is passed on.

use super::values::Definitions;
use crate::wlpp::ir::{Function, Operand, Operation, Slot};

pub fn remove(function: &mut Function) {
    let needed = mark(function);
    let parameters: Vec<_> = function.blocks.iter().map(|block| block.parameters.clone()).collect();
    for block in &mut function.blocks {
        block.parameters.retain(|parameter| needed[parameter.index()]);
        block.instructions.retain(|instruction| needed[instruction.result.index()]);
        for edge in block.exit.edges_mut() {
            let mut kept = parameters[edge.target.0].iter().map(|value| needed[value.index()]);
            edge.arguments.retain(|_| kept.next() == Some(true));
        }
    }
    renumber_slots(function);
}

/// The nodes of the graph of needs are the values, and after them the slots.
fn mark(function: &Function) -> Vec<bool> {
    let definitions = Definitions::of(function);
    let slot_node = |slot: Slot| (function.values + slot.0) as usize;
    let node = |operand: Operand| operand.value().map(|value| value.index());
    let mut needs = vec![Vec::new(); slot_node(Slot(function.slots))];
    let mut pending: Vec<_> =
        function[Function::ENTRY].parameters.iter().map(|v| v.index()).collect();
    for block in &function.blocks {
        for instruction in &block.instructions {
            let (result, operation) = (instruction.result.index(), &instruction.operation);
            needs[result].extend(operation.operands().filter_map(node));
            match *operation {
                Operation::SlotAddress(slot) => needs[result].push(slot_node(slot)),
                Operation::Load { base, offset } if definitions.slot(base, offset).is_some() => {}
                Operation::Store { base, offset, .. } => match definitions.slot(base, offset) {
                    Some(slot) => needs[slot_node(slot)].push(result),
                    None => pending.push(result),
                },
                _ if operation.is_pure() => {}
                _ => pending.push(result),
            }
        }
        pending.extend(block.exit.own_operands().filter_map(node));
        for edge in block.exit.edges() {
            for (parameter, &argument) in
                function[edge.target].parameters.iter().zip(&edge.arguments)
            {
                needs[parameter.index()].extend(node(argument));
            }
        }
    }
    let mut needed = vec![false; needs.len()];
    while let Some(node) = pending.pop() {
        needed[node] = true;
        pending.append(&mut needs[node]);
    }
    needed
}

fn renumber_slots(function: &mut Function) {
    let mut numbers = vec![None; function.slots as usize];
    function.slots = 0;
    for instruction in function.blocks.iter_mut().flat_map(|block| &mut block.instructions) {
        if let Operation::SlotAddress(slot) = &mut instruction.operation {
            *slot = *numbers[slot.0 as usize].get_or_insert_with(|| {
                function.slots += 1;
                Slot(function.slots - 1)
            });
        }
    }
}
