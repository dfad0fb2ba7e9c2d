//! Multiplies by 2, 3 and 4 with additions. `mult` and `mflo` take two steps and need the constant
//! in a register, so for no larger factor do additions pay.

use crate::wlpp::ir::{Binary, Function, Operand, Operation};

pub fn turn_into_additions(function: &mut Function) {
    let add = |left, right| Operation::Binary(Binary::Add, left, right);
    for block in function.block_ids() {
        for mut instruction in std::mem::take(&mut function[block].instructions) {
            if let Operation::Binary(Binary::Multiply, x, Operand::Constant(factor @ 2..=4)) =
                instruction.operation
            {
                instruction.operation = add(x, x);
                if factor > 2 {
                    let twice = function.append(block, add(x, x), instruction.span);
                    instruction.operation = add(twice, if factor == 3 { x } else { twice });
                }
            }
            function[block].instructions.push(instruction);
        }
    }
}
