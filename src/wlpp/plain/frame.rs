//! The frame of a procedure in unoptimised code.
//!
//! The caller pushes the arguments. The callee pushes the rest, and pops everything.
//!
//! | Address | Content |
//! |---|---|
//! | above | the earlier arguments |
//! | `8($29)` | the last argument |
//! | `4($29)` | the return address |
//! | `0($29)` | the caller's `$29` |
//! | `-4($29)` | the first local |
//! | below | the other locals, then operands that wait |
//!
//! This holds at the start of every statement, and until the procedure's result is computed.

use lrgen_mips::{EXIT_ADDRESS, Register};

use crate::wlpp::assembly::register;
use crate::wlpp::program::{Procedure, VariableId};

pub const FRAME_POINTER: Register = register(29);

/// The bytes that the return address and the caller's frame pointer take.
pub(super) const LINKAGE: i32 = 8;

pub(super) fn parameter_count(procedure: &Procedure) -> usize {
    procedure.variables.partition_point(|variable| variable.initial_value.is_none())
}

/// The distance in bytes from the frame pointer.
pub(super) fn offset(procedure: &Procedure, variable: VariableId) -> i32 {
    let words = parameter_count(procedure) as i32 - 1 - variable.0 as i32;
    if words >= 0 { LINKAGE + 4 * words } else { 4 * words }
}

/// A running procedure, as a debugger sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frame {
    /// The address of its current instruction, which in a caller is the call.
    pub pc: u32,
    /// Its value of [`FRAME_POINTER`].
    pub pointer: u32,
}

impl Frame {
    pub fn address_of(self, procedure: &Procedure, variable: VariableId) -> u32 {
        self.pointer.wrapping_add_signed(offset(procedure, variable))
    }

    /// `None` for `wain`, and for a frame that the program has overwritten.
    pub fn caller(self, read_word: impl Fn(u32) -> Option<u32>) -> Option<Frame> {
        let pointer = read_word(self.pointer).filter(|&pointer| pointer > self.pointer)?;
        let back = read_word(self.pointer + 4).filter(|&address| address != EXIT_ADDRESS)?;
        Some(Frame { pc: back.wrapping_sub(4), pointer })
    }
}
