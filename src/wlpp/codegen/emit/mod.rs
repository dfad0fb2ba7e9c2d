//! Writes the instructions of a function whose values have their places.

mod calls;
mod exits;

use lrgen_mips::{Opcode, Register};

use self::calls::Deferred;
use super::allocate::Allocation;
use super::body::Body;
use super::constants::SharedConstants;
use super::layout;
use super::machine::{Convention, Place, SPARE};
use super::moves::{self, Move};
use crate::wlpp::assembly::{Label, SCRATCH, Writer, emit};
use crate::wlpp::ir::{Binary, BlockId, Instruction, Operand, Operation, Value};

/// What all functions share.
pub struct Context {
    /// By function.
    pub labels: Vec<Label>,
    /// By function.
    pub conventions: Vec<Convention>,
    pub shared: SharedConstants,
}

pub fn function(out: &mut Writer, context: &Context, body: &Body, allocation: &Allocation) {
    let labels = body.function.block_ids().map(|_| out.new_label("block")).collect();
    let (destinations, deferred) = (Vec::new(), Deferred::default());
    let mut emitter = Emitter { out, context, body, allocation, labels, destinations, deferred };
    let layout = layout::arrange(body, |edge| !emitter.moves(edge).is_empty());
    emitter.destinations = layout.destinations;
    emitter.out.blame(Some(body.function.span));
    emitter.define(body.link, Place::Register(Register::RETURN));
    for (index, &block) in layout.order.iter().enumerate() {
        if index > 0 {
            emitter.out.place(emitter.labels[block.0]);
        }
        emitter.block(block, exits::Ending::before(layout.order.get(index + 1).copied()));
    }
}

struct Emitter<'a> {
    out: &'a mut Writer,
    context: &'a Context,
    body: &'a Body,
    allocation: &'a Allocation,
    /// By block.
    labels: Vec<Label>,
    /// As in [`layout::Layout`].
    destinations: Vec<BlockId>,
    deferred: Deferred,
}

impl Emitter<'_> {
    fn block(&mut self, block: BlockId, ending: exits::Ending) {
        for instruction in &self.body.function[block].instructions {
            self.instruction(instruction);
        }
        self.catch_up();
        self.exit(block, ending);
    }

    fn instruction(&mut self, instruction: &Instruction) {
        let result = instruction.result;
        if let Some(&constant) = self.body.constants.get(&result) {
            return self.define(result, Place::Constant(constant));
        }
        self.out.blame(Some(instruction.span));
        match instruction.operation {
            Operation::Binary(binary, left, right) => self.binary(result, binary, [left, right]),
            Operation::Load { base, offset } => self.load(result, base, offset),
            Operation::Store { base, offset, value } => self.store(base, offset, value),
            Operation::Call(callee, ref arguments) => self.call(result, callee, arguments),
            Operation::Println(value) => self.println(result, value),
            Operation::New(count) => self.allocate(result, count),
            Operation::Delete(address) => self.delete(result, address),
            Operation::SlotAddress(_) | Operation::Putchar(_) | Operation::Getchar => {
                unreachable!("a body has none of these")
            }
        }
    }

    fn binary(&mut self, result: Value, binary: Binary, operands: [Operand; 2]) {
        match binary {
            Binary::Add => self.direct("add", result, operands),
            Binary::Subtract => self.direct("sub", result, operands),
            Binary::Less => self.direct("slt", result, operands),
            Binary::LessUnsigned => self.direct("sltu", result, operands),
            Binary::Multiply => self.through_hi_lo("mult", "mflo", result, operands),
            Binary::Divide => self.through_hi_lo("div", "mflo", result, operands),
            Binary::Remainder => self.through_hi_lo("div", "mfhi", result, operands),
        }
    }

    fn direct(&mut self, mnemonic: &str, result: Value, operands: [Operand; 2]) {
        // Such as the address of a slot that is only loaded and stored.
        if self.allocation.places[result.index()].is_none() {
            return;
        }
        let [left, right] = self.read_both(operands);
        self.write(result, |out, to| emit!(out, "{mnemonic} {to}, {left}, {right}"));
    }

    fn through_hi_lo(&mut self, start: &str, fetch: &str, result: Value, operands: [Operand; 2]) {
        if !self.body.already_divided.contains(&result) {
            let [left, right] = self.read_both(operands);
            emit!(self.out, "{start} {left}, {right}");
        }
        self.write(result, |out, to| emit!(out, "{fetch} {to}"));
    }

    fn load(&mut self, result: Value, base: Operand, offset: i32) {
        let (base, offset) = self.address(base, offset);
        self.write(result, |out, to| out.access(Opcode::Lw, to, offset, base));
    }

    fn store(&mut self, base: Operand, offset: i32, value: Operand) {
        let value = self.read(value, SPARE);
        let (base, offset) = self.address(base, offset);
        self.out.access(Opcode::Sw, value, offset, base);
    }

    fn address(&mut self, base: Operand, offset: i32) -> (Register, i32) {
        if base == self.body.stack.into() {
            return (Register::STACK, offset + self.deferred.lowered);
        }
        (self.read(base, SCRATCH), offset)
    }

    /// Where the operand belongs. After a call it may not be there yet: see [`Deferred`].
    fn place(&self, operand: Operand) -> Place {
        match operand {
            Operand::Constant(constant) => self.context.shared.place(constant),
            Operand::Value(value) => {
                self.allocation.places[value.index()].expect("a value that is used has a place")
            }
        }
    }

    /// A register that holds the operand: its own, or else `temporary`.
    fn read(&mut self, operand: Operand, temporary: Register) -> Register {
        if operand == self.body.stack.into() {
            self.lower_stack(0);
            return Register::STACK;
        }
        match self.place(operand) {
            Place::Register(register) => {
                self.restore(register);
                register
            }
            from => {
                self.transfer(Place::Register(temporary), from);
                temporary
            }
        }
    }

    fn read_both(&mut self, [left, right]: [Operand; 2]) -> [Register; 2] {
        [self.read(left, SPARE), self.read(right, SCRATCH)]
    }

    /// Has `compute` put the result in a register, and takes it from there to its place.
    fn write(&mut self, result: Value, compute: impl FnOnce(&mut Writer, Register)) {
        let register = match self.allocation.places[result.index()] {
            Some(Place::Register(register)) => register,
            _ => SPARE,
        };
        compute(self.out, register);
        self.define(result, Place::Register(register));
    }

    fn define(&mut self, value: Value, from: Place) {
        let Some(to) = self.allocation.places[value.index()] else { return };
        if let Place::Register(register) = to {
            self.deferred.forget(register);
        }
        self.transfer(to, from);
    }

    fn transfer(&mut self, to: Place, from: Place) {
        moves::single(self.out, Move { to, from }, self.deferred.lowered);
    }
}
