//! Notices the stack growing into the code, the input array or the heap.
//!
//! The machine protects nothing, and calls check nothing. Instead the program is paused for a look
//! at `$30`, the more often the less room is left.

use std::io::{BufRead, Write};

use lrgen_mips::{MEMORY_SIZE, Machine, Register};

use super::link::Image;
use super::program::Program;

/// A generous bound on the bytes in use below `$30`.
const BELOW_STACK: u32 = 1024;

/// The room that `new` leaves the stack, which may be all that is left after any instruction.
const LEFT_BY_NEW: u32 = 0x40000;

/// A recursive call and its return take at least this many instructions.
const STEPS_PER_CALL: u32 = 8;

#[derive(Clone, Copy, Debug)]
pub struct StackGuard {
    /// The end of the code and of the input array.
    floor: u32,
    heap_top: Option<u32>,
    bytes_per_step: u32,
}

impl StackGuard {
    /// `machine` has the program and its arguments, and has not yet run.
    pub fn new<R: BufRead, W: Write>(
        program: &Program,
        image: &Image,
        machine: &Machine<R, W>,
    ) -> StackGuard {
        let floor = match program.takes_array() {
            true => machine.register(Register::FIRST) + 4 * machine.register(Register::SECOND),
            false => 4 * image.code.len() as u32,
        };
        let bytes_per_step = image.recursive_frame.div_ceil(STEPS_PER_CALL).max(4);
        StackGuard { floor, heap_top: image.heap_top, bytes_per_step }
    }

    /// How many instructions may run before the next look, or 0 if the stack has overflowed.
    pub fn safe_steps<R: BufRead, W: Write>(self, machine: &Machine<R, W>) -> u64 {
        let stack = machine.register(Register::STACK);
        let top = self.heap_top.and_then(|address| machine.word(address));
        let room = stack.saturating_sub(top.unwrap_or(0).max(self.floor));
        if room <= BELOW_STACK || stack > MEMORY_SIZE {
            return 0;
        }
        let room = if top.is_some() { room.min(LEFT_BY_NEW) } else { room };
        room.div_ceil(self.bytes_per_step).into()
    }

    pub fn has_overflowed<R: BufRead, W: Write>(self, machine: &Machine<R, W>) -> bool {
        self.safe_steps(machine) == 0
    }
}
