//! Propagates constants, and removes common subexpressions, redundant loads and decided branches.
//!
//! Briggs, Cooper and Simpson, "Value Numbering" (1997), the dominator-based method. These four
//! feed one another, so they share one walk. It reaches a block after all its entries, and ignores
//! the edges that it has found can never be taken.

use super::algebra;
use super::facts::{Condition, Outcomes, ScopedTable};
use super::memory::{Memory, writing_loops};
use super::values::{Definitions, Replacements};
use crate::wlpp::ir::{
    BlockId, Dominators, Edge, Exit, Flow, Function, Instruction, Loops, Operand, Operation, Value,
};

pub fn simplify(function: &mut Function) {
    function.renumber();
    let flow = Flow::of(function);
    let dominators = Dominators::of(&flow);
    let mut simplifier = Simplifier {
        flow: &flow,
        writing_loops: writing_loops(function, &Loops::of(&flow)),
        replacements: Replacements::new(function),
        definitions: Definitions::of(function),
        computed: ScopedTable::new(&dominators),
        outcomes: Outcomes::new(&dominators),
        arrivals: vec![None; function.blocks.len()],
    };
    let parameters = function[Function::ENTRY].parameters.len();
    let start = Arrival { arguments: vec![None; parameters], memory: Memory::default() };
    simplifier.arrivals[Function::ENTRY.0] = Some(start);
    for block in dominators.preorder(&flow) {
        simplifier.block(function, block);
    }
    function.renumber();
}

/// What all the edges into a block agree on.
#[derive(Clone)]
struct Arrival {
    arguments: Vec<Option<Operand>>,
    memory: Memory,
}

struct Simplifier<'a> {
    flow: &'a Flow,
    writing_loops: Vec<bool>,
    replacements: Replacements,
    definitions: Definitions,
    computed: ScopedTable<'a, Operation, Value>,
    outcomes: Outcomes<'a>,
    /// `None` while no edge that can be taken leads to the block.
    arrivals: Vec<Option<Arrival>>,
}

impl Simplifier<'_> {
    fn block(&mut self, function: &mut Function, block: BlockId) {
        let Some(Arrival { arguments, mut memory }) = self.arrivals[block.0].take() else { return };
        if self.writing_loops[block.0] {
            memory = Memory::default();
        }
        self.parameters(function, block, arguments);
        self.outcomes.enter(block, function, self.flow, &self.definitions);
        function[block].instructions.retain_mut(|instruction| {
            let known = self.instruction(instruction, block, &mut memory);
            known.inspect(|&known| self.replacements.set(instruction.result, known)).is_none()
        });
        self.exit(&mut function[block].exit, block);
        for edge in function[block].exit.edges() {
            self.arrive(edge, &memory);
        }
    }

    /// Replaces each parameter that always has the same argument, or goes round a loop unchanged.
    fn parameters(
        &mut self,
        function: &Function,
        block: BlockId,
        mut agreed: Vec<Option<Operand>>,
    ) {
        let parameters = &function[block].parameters;
        let edges = self.flow.latches(block).iter().flat_map(|&latch| function[latch].exit.edges());
        for edge in edges.filter(|edge| edge.target == block) {
            for ((agreed, &argument), &parameter) in
                agreed.iter_mut().zip(&edge.arguments).zip(parameters)
            {
                let argument = self.replacements.get(argument);
                agreed.take_if(|agreed| argument != *agreed && argument != parameter.into());
            }
        }
        for (&parameter, agreed) in parameters.iter().zip(agreed) {
            self.replacements.set(parameter, agreed.unwrap_or(parameter.into()));
        }
    }

    /// Returns what can stand for the instruction's result, if anything can.
    fn instruction(
        &mut self,
        Instruction { result, operation, .. }: &mut Instruction,
        block: BlockId,
        memory: &mut Memory,
    ) -> Option<Operand> {
        self.replacements.apply(operation.operands_mut());
        algebra::normalise(operation, &self.definitions);
        self.definitions.record(*result, operation);
        match operation {
            // A division that comes second cannot fault, as the first has not.
            Operation::Binary(..) | Operation::SlotAddress(_) => {
                algebra::fold(operation, &self.definitions).or_else(|| {
                    self.computed.insert(operation.clone(), *result, block).map(Operand::Value)
                })
            }
            _ => memory.apply(operation, *result, &self.definitions),
        }
    }

    fn exit(&mut self, exit: &mut Exit, block: BlockId) {
        self.replacements.apply(exit.operands_mut());
        if let Exit::Branch { left, right, if_equal, otherwise } = exit {
            let condition = Condition::of(*left, *right, &self.definitions);
            if let Some(holds) = self.outcomes.holds(condition, block) {
                *exit = Exit::Jump(if holds { otherwise } else { if_equal }.clone());
            }
        }
    }

    fn arrive(&mut self, edge: &Edge, memory: &Memory) {
        let arrival = self.arrivals[edge.target.0].get_or_insert_with(|| Arrival {
            arguments: edge.arguments.iter().copied().map(Some).collect(),
            memory: memory.clone(),
        });
        arrival.memory.meet(memory);
        for (agreed, argument) in arrival.arguments.iter_mut().zip(&edge.arguments) {
            agreed.take_if(|agreed| agreed != argument);
        }
    }
}
