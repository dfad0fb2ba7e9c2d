//! Tables about the values of a function, which several passes consult.

use crate::wlpp::ir::{Binary, BlockId, Function, Loops, Operand, Operation, Slot, Value};

/// How values are computed, for arithmetic and the addresses of slots.
pub struct Definitions(Vec<Option<Operation>>);

impl Definitions {
    pub fn of(function: &Function) -> Definitions {
        let mut definitions = Definitions(vec![None; function.values as usize]);
        for instruction in function.blocks.iter().flat_map(|block| &block.instructions) {
            definitions.record(instruction.result, &instruction.operation);
        }
        definitions
    }

    pub fn record(&mut self, value: Value, operation: &Operation) {
        if matches!(operation, Operation::Binary(..) | Operation::SlotAddress(_)) {
            self.0[value.index()] = Some(operation.clone());
        }
    }

    pub fn binary(&self, operand: Operand) -> Option<(Binary, Operand, Operand)> {
        match *self.get(operand)? {
            Operation::Binary(operator, left, right) => Some((operator, left, right)),
            _ => None,
        }
    }

    /// The slot that lies exactly at an address.
    pub fn slot(&self, base: Operand, offset: i32) -> Option<Slot> {
        match *self.get(base)? {
            Operation::SlotAddress(slot) if offset == 0 => Some(slot),
            _ => None,
        }
    }

    /// What is added to `before` to give `after`.
    pub fn increment(&self, before: Operand, after: Operand) -> Option<Operand> {
        match self.binary(after)? {
            (Binary::Add, left, step) if left == before => Some(step),
            (Binary::Add, step, right) if right == before => Some(step),
            _ => None,
        }
    }

    fn get(&self, operand: Operand) -> Option<&Operation> {
        self.0.get(operand.value()?.index())?.as_ref()
    }
}

/// The block that defines each value.
pub struct Homes(Vec<BlockId>);

impl Homes {
    pub fn of(function: &Function) -> Homes {
        let mut homes = Homes(vec![Function::ENTRY; function.values as usize]);
        for block in function.block_ids() {
            function[block].definitions().for_each(|value| homes.set(value, block));
        }
        homes
    }

    pub fn get(&self, value: Value) -> BlockId {
        self.0[value.index()]
    }

    pub fn set(&mut self, value: Value, block: BlockId) {
        self.0[value.index()] = block;
    }

    /// Whether the operand is known before the loop starts.
    pub fn is_invariant(&self, operand: Operand, loops: &Loops, header: BlockId) -> bool {
        operand.value().is_none_or(|value| !loops.contains(header, self.get(value)))
    }
}

/// For each value, whether a block other than its own uses it.
pub fn used_elsewhere(function: &Function) -> Vec<bool> {
    let homes = Homes::of(function);
    let mut used = vec![false; function.values as usize];
    for block in function.block_ids() {
        for value in function[block].operands().filter_map(Operand::value) {
            used[value.index()] |= homes.get(value) != block;
        }
    }
    used
}

/// What stands for each value. A replacement is never replaced in its turn.
pub struct Replacements(Vec<Operand>);

impl Replacements {
    pub fn new(function: &Function) -> Replacements {
        Replacements((0..function.values).map(|value| Value(value).into()).collect())
    }

    pub fn set(&mut self, value: Value, replacement: Operand) {
        self.0[value.index()] = self.get(replacement);
    }

    pub fn get(&self, operand: Operand) -> Operand {
        operand.value().map_or(operand, |value| self.0[value.index()])
    }

    pub fn apply<'a>(&self, operands: impl Iterator<Item = &'a mut Operand>) {
        operands.for_each(|operand| *operand = self.get(*operand));
    }
}

/// What an operand in a block stands for, where the block's `parameters` are given `arguments`.
pub fn substitute(operand: Operand, parameters: &[Value], arguments: &[Operand]) -> Operand {
    let position = parameters.iter().position(|&parameter| operand == parameter.into());
    position.map_or(operand, |position| arguments[position])
}
