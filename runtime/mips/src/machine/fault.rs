//! What stops a program short of its end.

use std::{fmt, io};

use crate::instruction::Instruction;
use crate::load::MEMORY_SIZE;

/// Why a program cannot go on.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FaultKind {
    /// `div` or `divu` by 0.
    #[error("division by zero")]
    DivisionByZero,
    /// `lw` or `sw` at this address. Compilers make `NULL` 1 so as to get here.
    #[error("the address {0:#010x} is not a multiple of 4")]
    Unaligned(u32),
    /// `lw` or `sw` at this address.
    #[error("the address {0:#010x} is outside memory, which ends at {MEMORY_SIZE:#010x}")]
    OutsideMemory(u32),
    /// `lw` from the output port.
    #[error("the output port cannot be read")]
    ReadOfOutput,
    /// `sw` to the input port.
    #[error("the input port cannot be written")]
    WriteToInput,
    /// This word was to be executed.
    #[error("the word {0:#010x} is not an instruction")]
    NoInstruction(u32),
    /// The instruction led to this address, which is unaligned or outside memory.
    #[error("execution cannot go on at {0:#010x}, which is {why}", why = unfit(*.0))]
    BadPc(u32),
    /// The program has not ended after this many instructions in all. It can be resumed.
    #[error("the program has not ended after {0} instructions")]
    StepLimit(u64),
    /// This dynamic import was called, and no library exports it.
    #[error("`{0}` is called, but no library exports it")]
    Unresolved(String),
    /// `lw` or `sw` went through a dynamic import.
    #[error("an import from a dynamic library can only be called, not read or written")]
    ImportAsData,
    /// This library does not fit in memory, or the program has used its place.
    #[error("there is no free memory for the library {0}")]
    NoRoom(String),
    /// The machine's input failed.
    #[error("cannot read the program's input: {0}")]
    Input(io::ErrorKind),
    /// The machine's output failed.
    #[error("cannot write the program's output: {0}")]
    Output(io::ErrorKind),
}

fn unfit(address: u32) -> &'static str {
    if address.is_multiple_of(4) { "outside memory" } else { "not a multiple of 4" }
}

/// A [`FaultKind`] and its place. It displays as one line.
///
/// The instruction has had no effect, unless it is a jump whose target is at fault.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub(super) kind: FaultKind,
    pub(super) pc: u32,
    pub(super) instruction: Option<Instruction>,
}

impl Fault {
    /// The cause.
    pub fn kind(&self) -> &FaultKind {
        &self.kind
    }

    /// The address of the instruction. Where execution cannot go on, that is the one that led there.
    pub fn pc(&self) -> u32 {
        self.pc
    }

    /// What memory holds at [`Fault::pc`], if that is an instruction.
    pub fn instruction(&self) -> Option<Instruction> {
        self.instruction
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} (pc = {:#010x}", self.kind, self.pc)?;
        match self.instruction {
            Some(instruction) => write!(f, ": {instruction})"),
            None => write!(f, ")"),
        }
    }
}

impl std::error::Error for Fault {}
