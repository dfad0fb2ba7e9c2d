//! The optimiser's form of a program: a control-flow graph in SSA form, with block parameters in
//! place of φ-functions. Every value is a word of 32 bits, and arithmetic wraps.

mod edit;
mod flow;
mod loops;
mod lower;
mod meaning;
mod order;
mod print;
mod variables;
#[cfg(test)]
mod verify;
mod visit;

use lrgen_source::Span;

pub use flow::{Dominators, Flow, reverse_postorder};
pub use loops::Loops;
pub use lower::lower;

/// An index into [`Module::functions`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FunctionId(pub usize);

/// An index into [`Function::blocks`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BlockId(pub usize);

/// Defined once, by an instruction or as a block's parameter, at a place that dominates its uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Value(pub u32);

/// A word in the frame, for a variable whose address is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Slot(pub u32);

/// The machine has no immediate operands. The code generator decides where constants live.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Operand {
    Value(Value),
    Constant(i32),
}

#[derive(Clone, Debug)]
pub struct Module {
    /// `wain` is the last. Each calls only itself and earlier ones.
    pub functions: Vec<Function>,
    /// Whether `wain`'s first parameter is a pointer.
    pub takes_array: bool,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub name: String,
    /// The name in the header, which is blamed for code that has no source of its own.
    pub span: Span,
    /// The first is the entry: nothing jumps to it, and its parameters are the function's. The code
    /// generator gets only reachable blocks, and chooses their order itself.
    pub blocks: Vec<Block>,
    /// Every [`Value`] is below this.
    pub values: u32,
    pub slots: u32,
}

impl Function {
    /// Once for each call, but for tail calls.
    pub fn callees(&self) -> impl Iterator<Item = FunctionId> {
        let instructions = self.blocks.iter().flat_map(|block| &block.instructions);
        instructions.filter_map(|instruction| match instruction.operation {
            Operation::Call(callee, _) => Some(callee),
            _ => None,
        })
    }

    pub fn calls(&self, id: FunctionId) -> bool {
        self.callees().any(|callee| callee == id)
    }
}

#[derive(Clone, Debug)]
pub struct Block {
    pub parameters: Vec<Value>,
    pub instructions: Vec<Instruction>,
    pub exit: Exit,
}

#[derive(Clone, Debug)]
pub struct Instruction {
    /// Perhaps unused. An operation that yields nothing has one too.
    pub result: Value,
    pub operation: Operation,
    /// The source that a fault here is blamed on.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    Binary(Binary, Operand, Operand),
    SlotAddress(Slot),
    /// Faults on `NULL`, even where the result is unused. The offset is a multiple of 4 that fits
    /// in 16 bits.
    Load {
        base: Operand,
        offset: i32,
    },
    Store {
        base: Operand,
        offset: i32,
        value: Operand,
    },
    Call(FunctionId, Vec<Operand>),
    Println(Operand),
    Putchar(Operand),
    Getchar,
    /// Takes a number of words, and yields `NULL` on failure.
    New(Operand),
    /// Does nothing for `NULL`.
    Delete(Operand),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    /// Signed. Both fault on a zero divisor.
    Divide,
    Remainder,
    /// 1 or 0.
    Less,
    LessUnsigned,
}

#[derive(Clone, Debug)]
pub enum Exit {
    Jump(Edge),
    /// As `beq` does. An ordering is tested by comparing the result of a `Less` with 0.
    Branch {
        left: Operand,
        right: Operand,
        if_equal: Edge,
        otherwise: Edge,
    },
    Return(Operand),
    /// Only in a function none of whose slots the callee could reach.
    TailCall(FunctionId, Vec<Operand>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edge {
    pub target: BlockId,
    /// One for each parameter of the target.
    pub arguments: Vec<Operand>,
}
