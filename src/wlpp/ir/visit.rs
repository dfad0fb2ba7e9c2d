//! The operands and edges of each construct, so that a pass need not know every construct.

use std::ops::{Index, IndexMut};

use super::{Block, BlockId, Edge, Exit, Function, Operand, Operation, Value};

impl Value {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Operand {
    pub fn value(self) -> Option<Value> {
        match self {
            Operand::Value(value) => Some(value),
            Operand::Constant(_) => None,
        }
    }
}

impl From<Value> for Operand {
    fn from(value: Value) -> Operand {
        Operand::Value(value)
    }
}

/// Lists an operation's operands, as references of the kind that it is given.
macro_rules! operands {
    ($operation:expr) => {{
        let (fixed, arguments) = match $operation {
            Operation::SlotAddress(_) | Operation::Getchar => ([None, None], None),
            Operation::Load { base: only, .. }
            | Operation::Println(only)
            | Operation::Putchar(only)
            | Operation::New(only)
            | Operation::Delete(only) => ([Some(only), None], None),
            Operation::Binary(_, left, right)
            | Operation::Store { base: left, value: right, .. } => {
                ([Some(left), Some(right)], None)
            }
            Operation::Call(_, arguments) => ([None, None], Some(arguments)),
        };
        fixed.into_iter().flatten().chain(arguments.into_iter().flatten())
    }};
}

impl Operation {
    pub fn operands(&self) -> impl Iterator<Item = Operand> {
        operands!(self).copied()
    }

    pub fn operands_mut(&mut self) -> impl Iterator<Item = &mut Operand> {
        operands!(self)
    }
}

/// Splits an exit into the operands that it reads itself, and its edges.
macro_rules! parts {
    ($exit:expr) => {{
        let (fixed, arguments, edges) = match $exit {
            Exit::Jump(edge) => ([None, None], None, [Some(edge), None]),
            Exit::Branch { left, right, if_equal, otherwise } => {
                ([Some(left), Some(right)], None, [Some(if_equal), Some(otherwise)])
            }
            Exit::Return(result) => ([Some(result), None], None, [None, None]),
            Exit::TailCall(_, arguments) => ([None, None], Some(arguments), [None, None]),
        };
        let operands = fixed.into_iter().flatten().chain(arguments.into_iter().flatten());
        (operands, edges.into_iter().flatten())
    }};
}

impl Exit {
    pub fn edges(&self) -> impl Iterator<Item = &Edge> {
        parts!(self).1
    }

    pub fn edges_mut(&mut self) -> impl Iterator<Item = &mut Edge> {
        parts!(self).1
    }

    pub fn edges_to(&mut self, target: BlockId) -> impl Iterator<Item = &mut Edge> {
        self.edges_mut().filter(move |edge| edge.target == target)
    }

    pub fn successors(&self) -> impl Iterator<Item = BlockId> {
        self.edges().map(|edge| edge.target)
    }

    /// Without the arguments of the edges.
    pub fn own_operands(&self) -> impl Iterator<Item = Operand> {
        parts!(self).0.copied()
    }

    /// With the arguments of the edges.
    pub fn operands(&self) -> impl Iterator<Item = Operand> {
        self.own_operands().chain(self.edges().flat_map(|edge| &edge.arguments).copied())
    }

    pub fn operands_mut(&mut self) -> impl Iterator<Item = &mut Operand> {
        let (own, edges) = parts!(self);
        own.chain(edges.flat_map(|edge| &mut edge.arguments))
    }
}

impl Block {
    /// The parameters, then the results of the instructions.
    pub fn definitions(&self) -> impl Iterator<Item = Value> {
        let results = self.instructions.iter().map(|instruction| instruction.result);
        self.parameters.iter().copied().chain(results)
    }

    pub fn operands(&self) -> impl Iterator<Item = Operand> {
        let operations = self.instructions.iter().map(|instruction| &instruction.operation);
        operations.flat_map(Operation::operands).chain(self.exit.operands())
    }

    pub fn operands_mut(&mut self) -> impl Iterator<Item = &mut Operand> {
        let operations = self.instructions.iter_mut().map(|instruction| &mut instruction.operation);
        operations.flat_map(Operation::operands_mut).chain(self.exit.operands_mut())
    }
}

impl Function {
    pub const ENTRY: BlockId = BlockId(0);

    pub fn block_ids(&self) -> impl DoubleEndedIterator<Item = BlockId> + use<> {
        (0..self.blocks.len()).map(BlockId)
    }

    pub fn new_value(&mut self) -> Value {
        self.values += 1;
        Value(self.values - 1)
    }

    pub fn add_block(&mut self, block: Block) -> BlockId {
        self.blocks.push(block);
        BlockId(self.blocks.len() - 1)
    }
}

impl Index<BlockId> for Function {
    type Output = Block;

    fn index(&self, block: BlockId) -> &Block {
        &self.blocks[block.0]
    }
}

impl IndexMut<BlockId> for Function {
    fn index_mut(&mut self, block: BlockId) -> &mut Block {
        &mut self.blocks[block.0]
    }
}
