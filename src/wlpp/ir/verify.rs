//! Checks what the IR's types promise, so that a test names the pass that broke it.

use super::{BlockId, Dominators, Exit, Flow, Function, FunctionId, Module, Operand, Operation};

impl Module {
    /// Panics at the first broken promise.
    pub(crate) fn verify(&self) {
        for (index, function) in self.functions.iter().enumerate() {
            let flow = Flow::of(function);
            let dominators = Dominators::of(&flow);
            verify_graph(function, &flow, &dominators);
            verify_values(function, &flow, &dominators);
            verify_operations(function, &self.functions[..=index]);
        }
    }
}

fn verify_graph(function: &Function, flow: &Flow, dominators: &Dominators) {
    assert_eq!(flow.order.len(), function.blocks.len(), "a block cannot be reached");
    for block in function.block_ids() {
        for edge in function[block].exit.edges() {
            assert_ne!(edge.target, Function::ENTRY);
            assert_eq!(edge.arguments.len(), function[edge.target].parameters.len());
            let is_forward = !flow.is_back_edge(block, edge.target);
            assert!(is_forward || dominators.dominates(edge.target, block), "irreducible");
        }
    }
}

fn verify_values(function: &Function, flow: &Flow, dominators: &Dominators) {
    let mut homes: Vec<Option<BlockId>> = vec![None; function.values as usize];
    for &id in &flow.order {
        let block = &function[id];
        let check = |homes: &[Option<BlockId>], operand: Operand| {
            let Some(value) = operand.value() else { return };
            let home = homes[value.index()];
            assert!(home.is_some_and(|home| dominators.dominates(home, id)), "{operand} is unset");
        };
        for parameter in &block.parameters {
            assert_eq!(homes[parameter.index()].replace(id), None, "defined twice");
        }
        for instruction in &block.instructions {
            instruction.operation.operands().for_each(|operand| check(&homes, operand));
            assert_eq!(homes[instruction.result.index()].replace(id), None, "defined twice");
        }
        block.exit.operands().for_each(|operand| check(&homes, operand));
    }
}

fn verify_operations(function: &Function, callable: &[Function]) {
    let check_call = |callee: &FunctionId, arguments: &[Operand]| {
        assert_eq!(arguments.len(), callable[callee.0][Function::ENTRY].parameters.len());
    };
    for block in &function.blocks {
        for instruction in &block.instructions {
            match &instruction.operation {
                Operation::SlotAddress(slot) => assert!(slot.0 < function.slots),
                Operation::Load { offset, .. } | Operation::Store { offset, .. } => {
                    assert!(offset % 4 == 0 && i16::try_from(*offset).is_ok());
                }
                Operation::Call(callee, arguments) => check_call(callee, arguments),
                _ => {}
            }
        }
        if let Exit::TailCall(callee, arguments) = &block.exit {
            assert_eq!(function.slots, 0);
            check_call(callee, arguments);
        }
    }
}
