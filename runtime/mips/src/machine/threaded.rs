//! Runs traces as threaded code (Bell, 1973), with a superinstruction for every two operations.
//!
//! Each handler ends by calling the next, which the optimiser turns into a jump. Nothing relies on
//! that: the fuel ends a chain of calls long before the stack could.
//!
//! Whatever is rare (a port, a fault, a write to code) is declined before it has any effect, and left
//! to the machine's single step.

use super::arithmetic;
use super::state::{Cell, Slot, State};

/// An operation's operands.
#[derive(Clone, Copy, Default)]
pub(super) struct Op {
    pub d: Slot,
    pub s: Slot,
    pub t: Slot,
    /// How many instructions the trace has executed once this one is done.
    pub steps: u8,
    /// A constant, an offset or a target.
    pub value: u32,
    /// Of the instruction.
    pub address: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Pair {
    handler: Handler,
    ops: [Op; 2],
}

impl Pair {
    pub fn new((first, a): (Kind, Op), (second, b): (Kind, Op)) -> Self {
        Self { handler: handler(first, second), ops: [a, b] }
    }
}

/// All traces, end to end. Each ends in an operation that leaves it, and a pair that is never run.
#[derive(Default)]
pub(super) struct Code {
    pub pairs: Vec<Pair>,
}

/// Why the machine has control again. Either way, `pc` and `fuel` are exact.
#[derive(PartialEq, Eq)]
pub(super) enum Exit {
    /// The fuel is spent, or no trace starts at `pc`.
    Paused,
    /// The instruction at `pc` needs a single step.
    Declined,
}

/// Takes the pairs from its own on.
type Handler = fn(&mut State, &Code, &[Pair]) -> Exit;

/// Runs the trace at `pc` and those that it leads to. `None` if there is none.
pub(super) fn run(state: &mut State, code: &Code) -> Option<Exit> {
    let trace = trace_at(state, code, state.pc)?;
    Some((trace[0].handler)(state, code, trace))
}

#[inline(always)]
fn trace_at<'a>(state: &State, code: &'a Code, address: u32) -> Option<&'a [Pair]> {
    let start = state.memory.note(Cell::at(address)?).trace();
    if start < code.pairs.len() { Some(&code.pairs[start..]) } else { None }
}

fn run_pair<A: Effect, B: Effect>(state: &mut State, code: &Code, pairs: &[Pair]) -> Exit {
    let [Pair { ops: [a, b], .. }, next, ..] = pairs else { unreachable!("a trace has no end") };
    match A::apply(state, a) {
        Flow::Next => {}
        Flow::Jump(target) => return jump(state, code, a, target),
        Flow::Decline => return decline(state, a),
    }
    match B::apply(state, b) {
        Flow::Next => (next.handler)(state, code, &pairs[1..]),
        Flow::Jump(target) => jump(state, code, b, target),
        Flow::Decline => decline(state, b),
    }
}

#[inline(always)]
fn jump(state: &mut State, code: &Code, op: &Op, target: u32) -> Exit {
    state.fuel -= i32::from(op.steps);
    match trace_at(state, code, target) {
        Some(trace) if state.fuel >= 0 => (trace[0].handler)(state, code, trace),
        _ => pause(state, op, target),
    }
}

#[cold]
fn pause(state: &mut State, op: &Op, target: u32) -> Exit {
    (state.pc, state.came_from) = (target, op.address);
    Exit::Paused
}

#[cold]
fn decline(state: &mut State, op: &Op) -> Exit {
    state.fuel -= i32::from(op.steps) - 1;
    state.pc = op.address;
    Exit::Declined
}

enum Flow {
    Next,
    Jump(u32),
    Decline,
}

trait Effect {
    fn apply(state: &mut State, op: &Op) -> Flow;
}

/// Makes a variant of `Kind` and an `Effect` of each line, and `handler` to map one to the other.
macro_rules! operations {
    (|$state:ident, $op:ident| $($name:ident => $effect:expr,)*) => {
        #[derive(Clone, Copy)]
        pub(super) enum Kind {
            $($name,)*
        }

        $(struct $name;

        impl Effect for $name {
            #[inline(always)]
            fn apply($state: &mut State, $op: &Op) -> Flow {
                $effect
            }
        })*

        fn handler(first: Kind, second: Kind) -> Handler {
            fn after<A: Effect>(second: Kind) -> Handler {
                match second { $(Kind::$name => run_pair::<A, $name>,)* }
            }
            match first { $(Kind::$name => after::<$name>(second),)* }
        }
    };
}

operations! {
    |state, op|
    Constant => compute(state, op, |_, _| op.value),
    Move => compute(state, op, |s, _| s),
    Add => compute(state, op, u32::wrapping_add),
    Sub => compute(state, op, u32::wrapping_sub),
    Slt => compute(state, op, arithmetic::slt),
    Sltu => compute(state, op, arithmetic::sltu),
    Mult => compute_hi_lo(state, op, arithmetic::mult),
    Multu => compute_hi_lo(state, op, arithmetic::multu),
    Div => compute_hi_lo(state, op, arithmetic::div),
    Divu => compute_hi_lo(state, op, arithmetic::divu),
    Load => load(state, op),
    Store => store(state, op),
    LeaveIfEqual => leave_if(state, op, |s, t| s == t),
    LeaveUnlessEqual => leave_if(state, op, |s, t| s != t),
    Leave => leave_if(state, op, |_, _| true),
    LeaveByRegister => leave_by_register(state, op),
}

#[inline(always)]
fn compute(state: &mut State, op: &Op, function: impl Fn(u32, u32) -> u32) -> Flow {
    state.registers[op.d] = function(state.registers[op.s], state.registers[op.t]);
    Flow::Next
}

#[inline(always)]
fn compute_hi_lo(state: &mut State, op: &Op, function: fn(u32, u32) -> Option<[u32; 2]>) -> Flow {
    let Some(result) = function(state.registers[op.s], state.registers[op.t]) else {
        return Flow::Decline;
    };
    state.registers.set_hi_lo(result);
    Flow::Next
}

#[inline(always)]
fn load(state: &mut State, op: &Op) -> Flow {
    let Some(cell) = Cell::at(state.registers[op.s].wrapping_add(op.value)) else {
        return Flow::Decline;
    };
    state.registers[op.d] = state.memory[cell];
    Flow::Next
}

#[inline(always)]
fn store(state: &mut State, op: &Op) -> Flow {
    match Cell::at(state.registers[op.s].wrapping_add(op.value)) {
        Some(cell) if !state.memory.note(cell).is_translated() => {
            state.memory[cell] = state.registers[op.t];
            Flow::Next
        }
        _ => Flow::Decline,
    }
}

#[inline(always)]
fn leave_if(state: &State, op: &Op, test: impl Fn(u32, u32) -> bool) -> Flow {
    match test(state.registers[op.s], state.registers[op.t]) {
        true => Flow::Jump(op.value),
        false => Flow::Next,
    }
}

#[inline(always)]
fn leave_by_register(state: &mut State, op: &Op) -> Flow {
    let target = state.registers[op.s];
    state.registers[op.d] = op.value;
    Flow::Jump(target)
}
