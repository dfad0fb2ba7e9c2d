//! Calls, and the saving of registers around them.

use lrgen_mips::Register;

use super::Emitter;
use crate::wlpp::assembly::{Routine, SCRATCH, emit};
use crate::wlpp::codegen::machine::{Convention, Place, Registers};
use crate::wlpp::codegen::moves;
use crate::wlpp::ir::{FunctionId, Operand, Value};
use crate::wlpp::program::NULL;

/// What a call has changed is put back only when it is needed or the block ends, so that calls in a
/// row share the work.
#[derive(Default)]
pub struct Deferred {
    /// The bytes by which `$30` is below its value on entry.
    pub lowered: i32,
    /// The registers whose values have a copy in the frame.
    saved: Registers,
    /// Those of them whose values are only there.
    overwritten: Registers,
}

impl Deferred {
    /// For a register that gets a new value.
    pub fn forget(&mut self, register: Register) {
        self.saved.remove(register);
        self.overwritten.remove(register);
    }
}

impl Emitter<'_> {
    pub(super) fn call(&mut self, result: Value, callee: FunctionId, arguments: &[Operand]) {
        self.prepare_call(result, &self.context.conventions[callee.0], arguments);
        self.out.call(self.context.labels[callee.0]);
        self.define(result, Place::Register(Register::RESULT));
    }

    pub(super) fn println(&mut self, result: Value, value: Operand) {
        self.call_routine(Routine::Print, result, value);
    }

    /// The library's `new` fails with 0, which is not our `NULL`.
    pub(super) fn allocate(&mut self, result: Value, count: Operand) {
        let end = self.out.new_label("allocated");
        self.call_routine(Routine::New, result, count);
        self.out.branch(false, Register::RESULT, Register::ZERO, end);
        self.out.constant(Register::RESULT, NULL);
        self.out.place(end);
        self.define(result, Place::Register(Register::RESULT));
    }

    /// The library's `delete` must not be given `NULL`.
    pub(super) fn delete(&mut self, result: Value, address: Operand) {
        let (routine, end) = (self.out.import(Routine::Delete), self.out.new_label("deleted"));
        self.prepare_call(result, &Convention::of_routine(Routine::Delete), &[address]);
        let null = self.read(Operand::Constant(NULL), SCRATCH);
        self.out.branch(true, Register::FIRST, null, end);
        self.out.call(routine);
        self.out.place(end);
    }

    fn call_routine(&mut self, routine: Routine, result: Value, argument: Operand) {
        self.prepare_call(result, &Convention::of_routine(routine), &[argument]);
        let label = self.out.import(routine);
        self.out.call(label);
    }

    /// Saves what the callee would overwrite, passes the arguments, and lowers `$30`.
    fn prepare_call(&mut self, result: Value, callee: &Convention, arguments: &[Operand]) {
        let live = self.allocation.live_across[&result];
        let endangered = live.intersection(callee.clobbers);
        for register in endangered.without(self.deferred.saved).iter() {
            self.transfer(self.save_place(register), Place::Register(register));
        }
        let frame_size = self.allocation.frame_size;
        let parameters = callee.parameters.iter().map(|&place| match place {
            Some(Place::Frame(offset)) => Some(Place::Frame(offset - frame_size)),
            _ => place,
        });
        let arguments = arguments.iter().map(|&argument| self.current_place(argument));
        let moves = moves::needed(parameters, arguments);
        moves::parallel(self.out, &moves, self.deferred.lowered);
        self.lower_stack(frame_size);
        self.deferred.saved = self.deferred.saved.intersection(live).union(endangered);
        self.deferred.overwritten = self.deferred.overwritten.intersection(live).union(endangered);
    }

    fn save_place(&self, register: Register) -> Place {
        Place::Frame(self.allocation.save_offsets[register.number() as usize])
    }

    fn current_place(&self, operand: Operand) -> Place {
        match self.place(operand) {
            Place::Register(own) if self.deferred.overwritten.contains(own) => self.save_place(own),
            place => place,
        }
    }

    pub(super) fn restore(&mut self, register: Register) {
        if self.deferred.overwritten.contains(register) {
            self.deferred.overwritten.remove(register);
            self.transfer(Place::Register(register), self.save_place(register));
        }
    }

    /// Sets `$30` to `bytes` below its value on entry.
    pub(super) fn lower_stack(&mut self, bytes: i32) {
        let change = bytes - self.deferred.lowered;
        if change != 0 {
            let distance = self.read(Operand::Constant(change.abs()), SCRATCH);
            let mnemonic = if change > 0 { "sub" } else { "add" };
            emit!(self.out, "{mnemonic} $30, $30, {distance}");
            self.deferred.lowered = bytes;
        }
    }

    /// Puts everything where the next block expects it.
    pub(super) fn catch_up(&mut self) {
        self.lower_stack(0);
        self.deferred.overwritten.iter().for_each(|register| self.restore(register));
        self.deferred = Deferred::default();
    }
}
