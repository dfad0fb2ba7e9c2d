//! Replaces a multiple of a loop's counter, such as the address `a + 4 * i`, by a counter of its
//! own: one addition an iteration.
//!
//! After Cocke and Kennedy, "An Algorithm for Reduction of Operator Strength" (1977). Arithmetic
//! wraps, so the two agree even on overflow. We work out the start and step of every candidate in
//! the preheader, and leave those that go unused to the removal of dead code.

use lrgen_source::Span;

use super::preheaders;
use super::values::{Definitions, Homes};
use crate::wlpp::ir::{
    Binary, BlockId, Dominators, Flow, Function, Instruction, Loops, Operand, Operation, Value,
};

/// Each new counter holds a register throughout its loop.
const MOST_NEW_COUNTERS: usize = 6;

/// A value that grows by `step` with each iteration.
#[derive(Clone, Copy)]
struct Progression {
    header: BlockId,
    start: Operand,
    step: Operand,
    is_multiple: bool,
}

pub fn reduce_strength(function: &mut Function) {
    let flow = Flow::of(function);
    let dominators = Dominators::of(&flow);
    let mut search = Search {
        flow: &flow,
        loops: Loops::of(&flow),
        homes: Homes::of(function),
        definitions: Definitions::of(function),
        progressions: vec![None; function.values as usize],
        is_wanted: vec![false; function.values as usize],
    };
    // The loop's code is read from here, as the preheaders grow.
    let original = function.clone();
    for &block in &flow.order {
        search.block(&original, function, block);
    }
    let mut added = vec![0; function.blocks.len()];
    for &block in &flow.order {
        for (position, instruction) in original[block].instructions.iter().enumerate() {
            if let Some(progression) = search.worth_a_counter(instruction.result)
                && added[progression.header.0] < MOST_NEW_COUNTERS
                && flow.latches(progression.header).iter().all(|&l| dominators.dominates(block, l))
            {
                added[progression.header.0] += 1;
                let counter = add_counter(function, progression, &flow, instruction.span);
                let copy = Operation::Binary(Binary::Add, counter, Operand::ZERO);
                function[block].instructions[position].operation = copy;
            }
        }
    }
}

struct Search<'a> {
    flow: &'a Flow,
    loops: Loops,
    homes: Homes,
    definitions: Definitions,
    progressions: Vec<Option<Progression>>,
    /// Whether a value is used other than to compute a further progression of its loop.
    is_wanted: Vec<bool>,
}

impl Search<'_> {
    fn block(&mut self, original: &Function, function: &mut Function, block: BlockId) {
        let header = self.loops.innermost(block);
        if header == Some(block) {
            for (position, parameter) in original[block].parameters.iter().enumerate() {
                self.progressions[parameter.index()] = self.counter(original, block, position);
            }
        }
        for instruction in &original[block].instructions {
            let derived = header.and_then(|header| self.derive(function, header, instruction));
            self.progressions[instruction.result.index()] = derived;
            self.want(instruction.operation.operands(), derived);
        }
        self.want(original[block].exit.operands(), None);
    }

    fn want(&mut self, operands: impl Iterator<Item = Operand>, user: Option<Progression>) {
        let header = |progression: Option<Progression>| progression.map(|known| known.header);
        for value in operands.filter_map(Operand::value).map(Value::index) {
            self.is_wanted[value] |= header(self.progressions[value]) != header(user);
        }
    }

    fn worth_a_counter(&self, value: Value) -> Option<Progression> {
        let progression = self.progressions[value.index()]?;
        (progression.is_multiple && self.is_wanted[value.index()]).then_some(progression)
    }

    /// A header's parameter is a counter if every way round adds the same invariant to it.
    fn counter(
        &self,
        function: &Function,
        header: BlockId,
        position: usize,
    ) -> Option<Progression> {
        let parameter = function[header].parameters[position].into();
        let sources = self.flow.predecessors(header).iter();
        let edges = sources.flat_map(|&source| function[source].exit.edges());
        let mut arguments =
            edges.filter(|edge| edge.target == header).map(|e| e.arguments[position]);
        let start = arguments.next()?;
        let mut steps = arguments.map(|next| self.definitions.increment(parameter, next));
        let step = steps.next()??;
        let is_steady = steps.all(|other| other == Some(step))
            && self.homes.is_invariant(step, &self.loops, header);
        is_steady.then_some(Progression { header, start, step, is_multiple: false })
    }

    fn derive(
        &self,
        function: &mut Function,
        header: BlockId,
        instruction: &Instruction,
    ) -> Option<Progression> {
        let Operation::Binary(operator, left, right) = instruction.operation else { return None };
        let [x, y] = [self.progression(left, header)?, self.progression(right, header)?];
        let preheader = preheaders::of(header, self.flow);
        let mut emit =
            |x, y| function.append(preheader, Operation::Binary(operator, x, y), instruction.span);
        let step = match (operator, x.step, y.step) {
            (_, Operand::ZERO, Operand::ZERO) => return None,
            (Binary::Add | Binary::Subtract, _, _) => emit(x.step, y.step),
            (Binary::Multiply, step, Operand::ZERO) => emit(step, y.start),
            (Binary::Multiply, Operand::ZERO, step) => emit(step, x.start),
            _ => return None,
        };
        let is_multiple = operator == Binary::Multiply || x.is_multiple || y.is_multiple;
        Some(Progression { header, start: emit(x.start, y.start), step, is_multiple })
    }

    /// An invariant is a progression that stands still.
    fn progression(&self, operand: Operand, header: BlockId) -> Option<Progression> {
        if self.homes.is_invariant(operand, &self.loops, header) {
            return Some(Progression {
                header,
                start: operand,
                step: Operand::ZERO,
                is_multiple: false,
            });
        }
        self.progressions[operand.value()?.index()].filter(|known| known.header == header)
    }
}

fn add_counter(
    function: &mut Function,
    progression: Progression,
    flow: &Flow,
    span: Span,
) -> Operand {
    let Progression { header, start, step, .. } = progression;
    let counter = function.new_parameter(header).into();
    let mut sources = flow.predecessors(header).to_vec();
    sources.dedup();
    for source in sources {
        let argument = if flow.is_back_edge(source, header) {
            function.append(source, Operation::Binary(Binary::Add, counter, step), span)
        } else {
            start
        };
        function[source].exit.edges_to(header).for_each(|edge| edge.arguments.push(argument));
    }
    counter
}
