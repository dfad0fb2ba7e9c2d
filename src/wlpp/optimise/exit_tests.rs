//! Turns the `i < n` at the bottom of a counting loop into `i != n`, which needs no `slt`.
//!
//! If `i < n` holds on the way in and on every way round, then `i + 1` cannot pass `n`.

use super::facts::{Condition, Outcomes};
use super::preheaders;
use super::values::{Definitions, Homes};
use crate::wlpp::ir::{BlockId, Dominators, Exit, Flow, Function, Loops, Operand};

pub fn compare_for_equality(function: &mut Function) {
    let flow = Flow::of(function);
    let dominators = Dominators::of(&flow);
    let loops = Loops::of(&flow);
    let (definitions, homes) = (Definitions::of(function), Homes::of(function));
    let mut outcomes = Outcomes::new(&dominators);
    let mut tests = Vec::new();
    for block in dominators.preorder(&flow) {
        outcomes.enter(block, function, &flow, &definitions);
        if let Some(count) = count(function, block, &flow, &definitions)
            && homes.is_invariant(count.limit, &loops, block)
            && outcomes.holds(count.guard, block) == Some(true)
        {
            tests.push(count);
        }
    }
    for Count { latch, next, limit, .. } in tests {
        if let Exit::Branch { left, right, .. } = &mut function[latch].exit {
            (*left, *right) = (next, limit);
        }
    }
}

/// A loop that steps a counter by one towards a limit, and goes round while it is short of it.
struct Count {
    latch: BlockId,
    next: Operand,
    limit: Operand,
    /// That the counter starts short of the limit.
    guard: Condition,
}

fn count(function: &Function, header: BlockId, flow: &Flow, known: &Definitions) -> Option<Count> {
    let &[latch] = flow.latches(header) else { return None };
    let Exit::Branch { left, right, ref otherwise, .. } = function[latch].exit else { return None };
    let Condition::Less(less, low, high) = Condition::of(left, right, known) else { return None };
    if otherwise.target != header {
        return None;
    }
    let entry = function[preheaders::of(header, flow)].exit.edges().next()?;
    let mut counters =
        function[header].parameters.iter().zip(&entry.arguments).zip(&otherwise.arguments);
    counters.find_map(|((&counter, &start), &next)| {
        let (limit, guard) = match known.increment(counter.into(), next)? {
            Operand::Constant(1) if next == low => (high, Condition::Less(less, start, high)),
            Operand::Constant(-1) if next == high => (low, Condition::Less(less, low, start)),
            _ => return None,
        };
        Some(Count { latch, next, limit, guard })
    })
}
