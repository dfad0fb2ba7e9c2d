//! Decodes machine code, once, into traces: runs of operations with one entry and many exits.
//!
//! A trace goes on through a jump whose target it knows, and takes a backward branch, which unrolls
//! loops. Steps are counted only where it is left.
//!
//! Every word that a trace depends on is noted as translated. Changing one drops all traces, which
//! costs no more than making them did.

use super::state::{Cell, Memory, Note, Slot};
use super::threaded::{Code, Kind, Op, Pair};
use crate::instruction::{Instruction, Opcode, Register};

/// No trace executes more instructions.
pub(super) const LONGEST_TRACE: u8 = 128;
/// A trace this long ends at the next backward jump, so that few traces start within a loop.
const UNROLLED: u8 = 64;
/// Bounds the traces to 32 MiB.
const MOST_PAIRS: usize = 1 << 20;

#[derive(Default)]
pub(super) struct Traces {
    pub code: Code,
    translated: Vec<Cell>,
}

impl Traces {
    /// Makes the trace that starts at `start`. False if its first instruction needs a single step.
    pub fn translate(&mut self, memory: &mut Memory, start: u32) -> bool {
        if self.code.pairs.len() > MOST_PAIRS {
            self.clear(memory);
        }
        let mut builder = Builder::new(memory, &mut self.translated, start);
        builder.follow();
        let ops = builder.ops;
        let (Some(cell), Some(&last)) = (Cell::at(start), ops.last()) else { return false };
        memory.set_note(cell, Note::start_of(self.code.pairs.len()));
        self.code.pairs.extend(ops.chunks(2).map(|ops| Pair::new(ops[0], ops[ops.len() - 1])));
        self.code.pairs.push(Pair::new(last, last));
        true
    }

    /// Writes a word so that it takes effect as code too. True if it was code.
    pub fn write(&mut self, memory: &mut Memory, cell: Cell, word: u32) -> bool {
        let was_code = memory.note(cell).is_translated();
        if was_code {
            self.clear(memory);
        }
        memory[cell] = word;
        was_code
    }

    fn clear(&mut self, memory: &mut Memory) {
        self.code.pairs.clear();
        self.translated.drain(..).for_each(|cell| memory.set_note(cell, Note::NONE));
    }
}

struct Builder<'a> {
    memory: &'a mut Memory,
    translated: &'a mut Vec<Cell>,
    ops: Vec<(Kind, Op)>,
    /// Of the instruction in hand.
    address: u32,
    /// Where the trace goes after it.
    pc: u32,
    steps: u8,
    /// What the trace itself has put in each register.
    constants: [Option<u32>; 32],
}

impl<'a> Builder<'a> {
    fn new(memory: &'a mut Memory, translated: &'a mut Vec<Cell>, pc: u32) -> Self {
        Self {
            memory,
            translated,
            ops: Vec::new(),
            address: pc,
            pc,
            steps: 0,
            constants: [None; 32],
        }
    }

    /// Leaves `ops` empty, or ending in one that leaves the trace.
    fn follow(&mut self) {
        while self.steps < LONGEST_TRACE
            && (self.steps < UNROLLED || self.pc > self.address)
            && let Some((instruction, literal)) = self.fetch()
        {
            self.translate(instruction, literal);
            if let Some((Kind::LeaveByRegister, _)) = self.ops.last() {
                return;
            }
        }
        if self.steps > 0 {
            self.push(Kind::Leave, Op { value: self.pc, ..Op::default() });
        }
    }

    /// Moves past the instruction at `pc`, and gives it with the word that it loads if it is `lis`.
    fn fetch(&mut self) -> Option<(Instruction, u32)> {
        let stable =
            |address| Cell::at(address).filter(|&at| self.memory.note(at) != Note::VOLATILE);
        let first = stable(self.pc)?;
        let instruction = Instruction::decode(self.memory[first])?;
        let size = if instruction.opcode() == Opcode::Lis { 8 } else { 4 };
        let last = stable(self.pc + size - 4)?;
        for cell in [first, last] {
            if !self.memory.note(cell).is_translated() {
                self.memory.set_note(cell, Note::TRANSLATED);
                self.translated.push(cell);
            }
        }
        (self.address, self.pc) = (self.pc, self.pc + size);
        self.steps += 1;
        Some((instruction, self.memory[last]))
    }

    fn translate(&mut self, instruction: Instruction, literal: u32) {
        let destination = instruction.destination().unwrap_or(Register::ZERO);
        let op = Op {
            d: Slot::writing(destination),
            s: Slot::reading(instruction.s()),
            t: Slot::reading(instruction.t()),
            value: i32::from(instruction.immediate()).cast_unsigned(),
            ..Op::default()
        };
        let known_target = self.constants[instruction.s().number() as usize];
        self.constants[destination.number() as usize] = None;
        match instruction.opcode() {
            Opcode::Add if instruction.t() == Register::ZERO => self.push(Kind::Move, op),
            Opcode::Add => self.push(Kind::Add, op),
            Opcode::Sub => self.push(Kind::Sub, op),
            Opcode::Slt => self.push(Kind::Slt, op),
            Opcode::Sltu => self.push(Kind::Sltu, op),
            Opcode::Mult => self.push(Kind::Mult, op),
            Opcode::Multu => self.push(Kind::Multu, op),
            Opcode::Div => self.push(Kind::Div, op),
            Opcode::Divu => self.push(Kind::Divu, op),
            Opcode::Mfhi => self.push(Kind::Move, Op { s: Slot::HI, ..op }),
            Opcode::Mflo => self.push(Kind::Move, Op { s: Slot::LO, ..op }),
            Opcode::Lw => self.push(Kind::Load, op),
            Opcode::Sw => self.push(Kind::Store, op),
            Opcode::Lis => self.set(destination, literal),
            Opcode::Beq | Opcode::Bne => self.branch(instruction, op),
            Opcode::Jr | Opcode::Jalr => match known_target {
                Some(target) => {
                    self.set(destination, self.pc);
                    self.pc = target;
                }
                None => self.push(Kind::LeaveByRegister, Op { value: self.pc, ..op }),
            },
        }
    }

    fn set(&mut self, register: Register, value: u32) {
        if register != Register::ZERO {
            self.constants[register.number() as usize] = Some(value);
            self.push(Kind::Constant, Op { d: Slot::writing(register), value, ..Op::default() });
        }
    }

    fn branch(&mut self, instruction: Instruction, op: Op) {
        let target = self.pc.wrapping_add(op.value << 2);
        let (if_equal, if_unequal) = match instruction.opcode() {
            Opcode::Beq => (target, self.pc),
            _ => (self.pc, target),
        };
        // The lower address is the way round a loop, or else the next instruction.
        if op.s == op.t {
            self.pc = if_equal;
        } else if if_equal < if_unequal {
            self.pc = if_equal;
            self.push(Kind::LeaveUnlessEqual, Op { value: if_unequal, ..op });
        } else {
            self.pc = if_unequal;
            self.push(Kind::LeaveIfEqual, Op { value: if_equal, ..op });
        }
    }

    fn push(&mut self, kind: Kind, op: Op) {
        self.ops.push((kind, Op { steps: self.steps, address: self.address, ..op }));
    }
}
