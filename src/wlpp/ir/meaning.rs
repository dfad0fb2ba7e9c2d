//! What the operations compute, and what else they may do.

use super::{Binary, Operand, Operation};

impl Binary {
    /// `None` for a division by zero.
    pub fn evaluate(self, left: i32, right: i32) -> Option<i32> {
        Some(match self {
            Binary::Add => left.wrapping_add(right),
            Binary::Subtract => left.wrapping_sub(right),
            Binary::Multiply => left.wrapping_mul(right),
            Binary::Divide | Binary::Remainder if right == 0 => return None,
            Binary::Divide => left.wrapping_div(right),
            Binary::Remainder => left.wrapping_rem(right),
            Binary::Less => i32::from(left < right),
            Binary::LessUnsigned => i32::from(left.cast_unsigned() < right.cast_unsigned()),
        })
    }
}

impl Operation {
    /// Whether it cannot fault, and depends on its operands alone: it may be moved or dropped.
    pub fn is_pure(&self) -> bool {
        match self {
            Operation::Binary(Binary::Divide | Binary::Remainder, _, divisor) => {
                matches!(divisor, Operand::Constant(divisor) if *divisor != 0)
            }
            Operation::Binary(..) | Operation::SlotAddress(_) => true,
            _ => false,
        }
    }

    pub fn writes_memory(&self) -> bool {
        use Operation::{Call, Delete, New, Store};
        matches!(self, Store { .. } | Call(..) | New(_) | Delete(_))
    }
}
