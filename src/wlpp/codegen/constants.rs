//! Keeps constants in registers, since the machine has no immediate operands.
//!
//! The most used have a register throughout the program. Others that a loop uses become values
//! defined before it, which compete for registers and are loaded at each use if they get none.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use lrgen_mips::Register;
use lrgen_source::Span;

use super::body::{Body, ONCE, REPEATS, is_call};
use super::machine::{LAST_GENERAL, Place, Registers};
use crate::wlpp::assembly::{Writer, register};
use crate::wlpp::ir::{Binary, Block, Exit, Function, Instruction, Operand, Operation};

const MOST_SHARED: usize = 8;

/// The constants that have a register throughout the program.
pub struct SharedConstants(Vec<(i32, Register)>);

impl SharedConstants {
    /// Takes `wain`, which is last, to run once, and every other function to be called in a loop.
    pub fn choose(bodies: &[Body]) -> SharedConstants {
        let mut savings: BTreeMap<i32, u64> = BTreeMap::new();
        for (index, body) in bodies.iter().enumerate() {
            let calls = if index + 1 == bodies.len() { 1 } else { REPEATS };
            for &block in &body.flow.order {
                for operand in register_operands(&body.function[block]) {
                    if let Operand::Constant(constant) = operand
                        && constant != 0
                    {
                        *savings.entry(constant).or_default() += calls * body.weights[block.0];
                    }
                }
            }
        }
        let mut best: Vec<(i32, u64)> = savings.into_iter().filter(|pair| pair.1 > ONCE).collect();
        best.sort_by_key(|&(_, saving)| Reverse(saving));
        let registers = (1..=LAST_GENERAL).rev().map(register).take(MOST_SHARED);
        SharedConstants(best.into_iter().map(|(constant, _)| constant).zip(registers).collect())
    }

    /// Gives the registers that no function uses to `constants`, in their order.
    pub fn fill(&mut self, used: Registers, constants: impl Iterator<Item = i32>) {
        let taken = used.union(self.registers());
        let mut free = (4..=LAST_GENERAL).map(register).filter(|&free| !taken.contains(free));
        for constant in constants {
            if let Place::Constant(_) = self.place(constant) {
                self.0.extend(free.next().map(|register| (constant, register)));
            }
        }
    }

    pub fn registers(&self) -> Registers {
        self.0.iter().map(|&(_, register)| register).collect()
    }

    pub fn place(&self, constant: i32) -> Place {
        let mut held = [(0, Register::ZERO)].iter().chain(&self.0);
        let found = held.find(|pair| pair.0 == constant);
        found.map_or(Place::Constant(constant), |pair| Place::Register(pair.1))
    }

    pub fn load(&self, out: &mut Writer) {
        for &(constant, register) in &self.0 {
            out.constant(register, constant);
        }
    }
}

/// Leaves out arguments, for which loading a constant costs no more than copying a register.
fn register_operands(block: &Block) -> impl Iterator<Item = Operand> {
    let operations = block.instructions.iter().map(|instruction| &instruction.operation);
    let compared = block.exit.own_operands().filter(|_| matches!(block.exit, Exit::Branch { .. }));
    operations.filter(|operation| !is_call(operation)).flat_map(Operation::operands).chain(compared)
}

/// Defines each constant of a loop in the nearest block above it that is in no loop.
pub fn hoist(body: &mut Body, shared: &SharedConstants) {
    let mut homes = vec![Function::ENTRY; body.function.blocks.len()];
    let mut hoisted = HashMap::new();
    for &block in &body.flow.order {
        let parent = body.dominators.parent(block).filter(|_| body.loops.depth(block) > 0);
        let home = parent.map_or(block, |parent| homes[parent.0]);
        homes[block.0] = home;
        if home == block {
            continue;
        }
        let mut values = HashMap::new();
        for operand in register_operands(&body.function[block]).collect::<Vec<_>>() {
            if let Operand::Constant(constant) = operand
                && let Place::Constant(_) = shared.place(constant)
            {
                let value = *hoisted.entry((home, constant)).or_insert_with(|| {
                    let result = body.function.new_value();
                    let operation = Operation::Binary(Binary::Add, operand, Operand::Constant(0));
                    let definition = Instruction { result, operation, span: Span::default() };
                    body.function[home].instructions.push(definition);
                    body.constants.insert(result, constant);
                    result
                });
                values.insert(operand, Operand::Value(value));
            }
        }
        for operand in body.function[block].operands_mut() {
            *operand = *values.get(operand).unwrap_or(operand);
        }
    }
}
