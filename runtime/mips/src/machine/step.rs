//! One instruction at a time, forwards and backwards. All faults arise here.

use std::fmt;
use std::io::{BufRead, Write};

use super::fault::{Fault, FaultKind};
use super::ports::{INPUT_PORT, OUTPUT_PORT};
use super::state::{Cell, Note};
use super::{Machine, arithmetic};
use crate::instruction::{Instruction, Opcode, Register};

/// What an instruction changed, besides `pc`. It displays as an assignment, for a trace.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Change {
    /// It was a branch or `jr`, or wrote to `$0`.
    Nothing,
    /// It wrote to a general register.
    #[non_exhaustive]
    Register {
        /// Never `$0`.
        register: Register,
        /// The value before.
        old: u32,
        /// The value after.
        new: u32,
    },
    /// It multiplied or divided.
    #[non_exhaustive]
    HiLo {
        /// `hi` and `lo` before.
        old: [u32; 2],
        /// `hi` and `lo` after.
        new: [u32; 2],
    },
    /// It wrote to memory.
    #[non_exhaustive]
    Word {
        /// Of the word.
        address: u32,
        /// The value before.
        old: u32,
        /// The value after.
        new: u32,
    },
    /// It read the input port.
    #[non_exhaustive]
    Input {
        /// Where the byte went.
        register: Register,
        /// The register's value before.
        old: u32,
        /// `None` at the end of the input, where the register gets -1.
        byte: Option<u8>,
    },
    /// It wrote this byte to the output port.
    Output(u8),
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Nothing => Ok(()),
            Self::Register { register, new, .. } => write!(f, "{register} = {new:#010x}"),
            Self::HiLo { new: [hi, lo], .. } => write!(f, "hi = {hi:#010x}, lo = {lo:#010x}"),
            Self::Word { address, new, .. } => write!(f, "[{address:#010x}] = {new:#010x}"),
            Self::Input { register, byte: Some(byte), .. } => {
                write!(f, "{register} = input '{}'", byte.escape_ascii())
            }
            Self::Input { register, byte: None, .. } => write!(f, "{register} = end of input"),
            Self::Output(byte) => write!(f, "output '{}'", byte.escape_ascii()),
        }
    }
}

/// An instruction that was executed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    pc: u32,
    instruction: Instruction,
    change: Change,
}

impl Step {
    /// Its address.
    pub fn pc(&self) -> u32 {
        self.pc
    }

    /// The instruction.
    pub fn instruction(&self) -> Instruction {
        self.instruction
    }

    /// Its effect.
    pub fn change(&self) -> Change {
        self.change
    }
}

impl<R: BufRead, W: Write> Machine<R, W> {
    /// Executes the instruction at `pc`, and leaves its output in the buffer.
    #[inline]
    pub(crate) fn advance(&mut self) -> Result<Step, Fault> {
        self.follow_stub()?;
        let pc = self.state.pc;
        let Some(word) = self.word(pc) else {
            return Err(self.fault(self.state.came_from, FaultKind::BadPc(pc)));
        };
        let Some(instruction) = Instruction::decode(word) else {
            return Err(self.fault(pc, FaultKind::NoInstruction(word)));
        };
        let (change, next) = self.execute(instruction).map_err(|kind| self.fault(pc, kind))?;
        (self.state.pc, self.state.came_from) = (next, pc);
        self.steps += 1;
        // A debugger should see the library and not the stub. A failure recurs on the next step.
        self.follow_stub().ok();
        Ok(Step { pc, instruction, change })
    }

    /// Takes back the latest step that is not yet undone. A library that it loaded stays.
    pub(crate) fn undo(&mut self, step: &Step) {
        match step.change {
            Change::Nothing => {}
            Change::Register { register, old, .. } => self.set_register(register, old),
            Change::HiLo { old, .. } => self.state.registers.set_hi_lo(old),
            Change::Word { address, old, .. } => {
                self.write(address, &[old]).expect("the step wrote there");
            }
            Change::Input { register, old, byte } => {
                self.set_register(register, old);
                self.ports.unread.push(byte);
            }
            Change::Output(byte) => self.ports.unwritten.push(byte),
        }
        self.state.pc = step.pc;
        self.steps -= 1;
    }

    /// Gives the next `pc` too.
    #[inline]
    fn execute(&mut self, instruction: Instruction) -> Result<(Change, u32), FaultKind> {
        let (s, t) = (self.register(instruction.s()), self.register(instruction.t()));
        let (d, offset) = (instruction.d(), i32::from(instruction.immediate()));
        let mut pc = self.state.pc + 4;
        let change = match instruction.opcode() {
            Opcode::Add => self.assign(d, s.wrapping_add(t)),
            Opcode::Sub => self.assign(d, s.wrapping_sub(t)),
            Opcode::Slt => self.assign(d, arithmetic::slt(s, t)),
            Opcode::Sltu => self.assign(d, arithmetic::sltu(s, t)),
            Opcode::Mult => self.assign_hi_lo(arithmetic::mult(s, t))?,
            Opcode::Multu => self.assign_hi_lo(arithmetic::multu(s, t))?,
            Opcode::Div => self.assign_hi_lo(arithmetic::div(s, t))?,
            Opcode::Divu => self.assign_hi_lo(arithmetic::divu(s, t))?,
            Opcode::Mfhi => self.assign(d, self.hi()),
            Opcode::Mflo => self.assign(d, self.lo()),
            Opcode::Lw => self.load_word(instruction.t(), s.wrapping_add_signed(offset))?,
            Opcode::Sw => self.store_word(t, s.wrapping_add_signed(offset))?,
            Opcode::Lis => return Ok((self.assign(d, self.word(pc).unwrap_or(0)), pc + 4)),
            Opcode::Jr => return Ok((Change::Nothing, s)),
            Opcode::Jalr => return Ok((self.assign(Register::RETURN, pc), s)),
            opcode @ (Opcode::Beq | Opcode::Bne) => {
                if (s == t) == (opcode == Opcode::Beq) {
                    pc = pc.wrapping_add_signed(4 * offset);
                }
                Change::Nothing
            }
        };
        Ok((change, pc))
    }

    fn assign(&mut self, register: Register, new: u32) -> Change {
        let old = self.register(register);
        self.set_register(register, new);
        match register {
            Register::ZERO => Change::Nothing,
            _ => Change::Register { register, old, new },
        }
    }

    fn assign_hi_lo(&mut self, result: Option<[u32; 2]>) -> Result<Change, FaultKind> {
        let Some(new) = result else { return Err(FaultKind::DivisionByZero) };
        let old = self.state.registers.hi_lo();
        self.state.registers.set_hi_lo(new);
        Ok(Change::HiLo { old, new })
    }

    fn load_word(&mut self, register: Register, address: u32) -> Result<Change, FaultKind> {
        if address == INPUT_PORT {
            let (old, byte) = (self.register(register), self.ports.read()?);
            self.set_register(register, byte.map_or(u32::MAX, u32::from));
            return Ok(Change::Input { register, old, byte });
        }
        let word = self.state.memory[self.cell(address)?];
        Ok(self.assign(register, word))
    }

    fn store_word(&mut self, new: u32, address: u32) -> Result<Change, FaultKind> {
        if address == OUTPUT_PORT {
            self.ports.write(new as u8)?;
            return Ok(Change::Output(new as u8));
        }
        let cell = self.cell(address)?;
        let old = self.state.memory[cell];
        if self.traces.write(&mut self.state.memory, cell, new) {
            self.state.memory.set_note(cell, Note::VOLATILE);
        }
        Ok(Change::Word { address, old, new })
    }

    fn cell(&self, address: u32) -> Result<Cell, FaultKind> {
        Cell::at(address).ok_or_else(|| match address {
            INPUT_PORT => FaultKind::WriteToInput,
            OUTPUT_PORT => FaultKind::ReadOfOutput,
            _ if !address.is_multiple_of(4) => FaultKind::Unaligned(address),
            _ if self.linker.stub_at(address).is_some() => FaultKind::ImportAsData,
            _ => FaultKind::OutsideMemory(address),
        })
    }
}
