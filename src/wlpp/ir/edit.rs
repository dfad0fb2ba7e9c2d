//! Building and changing functions.

use lrgen_source::Span;

use super::{
    Block, BlockId, Exit, Function, Instruction, Operand, Operation, Value, reverse_postorder,
};

impl Operand {
    pub const ZERO: Operand = Operand::Constant(0);
}

/// Empty, and returning 0 until it is given another exit.
impl Default for Block {
    fn default() -> Block {
        Block {
            parameters: Vec::new(),
            instructions: Vec::new(),
            exit: Exit::Return(Operand::ZERO),
        }
    }
}

impl Block {
    pub fn parameter_operands(&self) -> Vec<Operand> {
        self.parameters.iter().copied().map(Operand::Value).collect()
    }

    /// Renames the values that the block defines, and those that it uses.
    pub fn rename(&mut self, name: impl Fn(Value) -> Value) {
        let results = self.instructions.iter_mut().map(|instruction| &mut instruction.result);
        for value in self.parameters.iter_mut().chain(results) {
            *value = name(*value);
        }
        for operand in self.operands_mut() {
            if let Operand::Value(value) = operand {
                *value = name(*value);
            }
        }
    }
}

impl Function {
    pub fn new_block(&mut self, parameters: usize) -> BlockId {
        let parameters = (0..parameters).map(|_| self.new_value()).collect();
        self.add_block(Block { parameters, ..Block::default() })
    }

    /// The caller adds an argument to each edge that leads to the block.
    pub fn new_parameter(&mut self, block: BlockId) -> Value {
        let parameter = self.new_value();
        self[block].parameters.push(parameter);
        parameter
    }

    /// Adds an instruction just before the block's exit, and returns its result.
    pub fn append(&mut self, block: BlockId, operation: Operation, span: Span) -> Operand {
        let result = self.new_value();
        self[block].instructions.push(Instruction { result, operation, span });
        result.into()
    }

    /// Drops the blocks that cannot be reached, and numbers blocks and values in reverse postorder.
    pub fn renumber(&mut self) {
        let order = reverse_postorder(self);
        let mut blocks = vec![Function::ENTRY; self.blocks.len()];
        let mut values = vec![Value(u32::MAX); self.values as usize];
        self.values = 0;
        for (position, &block) in order.iter().enumerate() {
            blocks[block.0] = BlockId(position);
            for value in self.blocks[block.0].definitions() {
                values[value.index()] = Value(self.values);
                self.values += 1;
            }
        }
        self.blocks = order.iter().map(|&block| std::mem::take(&mut self[block])).collect();
        for block in &mut self.blocks {
            block.rename(|value| values[value.index()]);
            block.exit.edges_mut().for_each(|edge| edge.target = blocks[edge.target.0]);
        }
    }
}
