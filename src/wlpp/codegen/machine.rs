//! The uses of the registers, and how functions call one another.
//!
//! A frame lies below `$30`, which is lowered past it only around calls. So a path that makes no
//! call does no work on the frame.

use lrgen_mips::Register;

use crate::wlpp::assembly::{Routine, register};
use crate::wlpp::ir::Operation;

/// Holds the first operand of an instruction, or its result, if that has no register of its own.
/// The second operand goes in [`SCRATCH`](crate::wlpp::assembly::SCRATCH).
pub const SPARE: Register = register(27);

/// Breaks a cycle of moves.
pub const PARKING: Register = register(29);

/// Values and constants have the registers from `$1` to this one.
pub const LAST_GENERAL: u32 = 26;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Place {
    Register(Register),
    /// The distance in bytes from `$30`, as that was on entry to the function.
    Frame(i32),
    /// Loaded anew for each use.
    Constant(i32),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Registers(u32);

impl Registers {
    pub const ALL: Registers = Registers(u32::MAX);

    pub fn contains(self, register: Register) -> bool {
        self.0 >> register.number() & 1 == 1
    }

    pub fn insert(&mut self, register: Register) {
        self.0 |= 1 << register.number();
    }

    pub fn remove(&mut self, register: Register) {
        self.0 &= !(1 << register.number());
    }

    pub fn union(self, other: Registers) -> Registers {
        Registers(self.0 | other.0)
    }

    pub fn intersection(self, other: Registers) -> Registers {
        Registers(self.0 & other.0)
    }

    pub fn without(self, other: Registers) -> Registers {
        Registers(self.0 & !other.0)
    }

    pub fn iter(self) -> impl Iterator<Item = Register> {
        Register::all().filter(move |&register| self.contains(register))
    }
}

impl FromIterator<Register> for Registers {
    fn from_iter<I: IntoIterator<Item = Register>>(registers: I) -> Self {
        Registers(registers.into_iter().fold(0, |set, register| set | 1 << register.number()))
    }
}

/// How to call one function. The result always comes back in `$3`.
#[derive(Clone, Debug)]
pub struct Convention {
    /// Wherever the callee keeps each parameter, which may be in its frame. `None` if it is unused.
    pub parameters: Vec<Option<Place>>,
    /// What a call may change. The caller saves those that it still needs.
    pub clobbers: Registers,
}

impl Convention {
    pub fn of_routine(routine: Routine) -> Convention {
        let result = (routine == Routine::New).then_some(Register::RESULT);
        let clobbers = [Register::FIRST, Register::RETURN].into_iter().chain(result).collect();
        Convention { parameters: vec![Some(Place::Register(Register::FIRST))], clobbers }
    }
}

/// The part of the runtime library that carries out an operation.
pub fn routine(operation: &Operation) -> Option<Routine> {
    match operation {
        Operation::Println(_) => Some(Routine::Print),
        Operation::New(_) => Some(Routine::New),
        Operation::Delete(_) => Some(Routine::Delete),
        _ => None,
    }
}
