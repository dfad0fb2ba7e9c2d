//! Constant folding and the identities of wrapping arithmetic.

use super::values::Definitions;
use crate::wlpp::ir::Binary::{
    self, Add, Divide, Less, LessUnsigned, Multiply, Remainder, Subtract,
};
use crate::wlpp::ir::Operand::{self, Constant};
use crate::wlpp::ir::Operation;

/// The result of an operation, if it takes no instruction to compute.
pub fn fold(operation: &Operation, definitions: &Definitions) -> Option<Operand> {
    let &Operation::Binary(operator, left, right) = operation else { return None };
    match (operator, left, right) {
        (_, Constant(left), Constant(right)) => operator.evaluate(left, right).map(Constant),
        (Add | Subtract, x, Constant(0)) | (Multiply | Divide, x, Constant(1)) => Some(x),
        (Multiply | LessUnsigned, _, Constant(0)) | (Remainder, _, Constant(1 | -1)) => {
            Some(Constant(0))
        }
        (Subtract | Less | LessUnsigned, x, y) if x == y => Some(Constant(0)),
        (Subtract, sum, term) => definitions.increment(term, sum),
        (Add, x, y) => [(x, y), (y, x)].into_iter().find_map(|(difference, term)| {
            let (operator, minuend, subtrahend) = definitions.binary(difference)?;
            (operator == Subtract && subtrahend == term).then_some(minuend)
        }),
        _ => None,
    }
}

/// Rewrites an operation to a form that is no dearer, and that equal operations share.
pub fn normalise(operation: &mut Operation, definitions: &Definitions) {
    match operation {
        Operation::Binary(operator, left, right) => {
            while let Some(better) = rewrite(*operator, *left, *right, definitions) {
                (*operator, *left, *right) = better;
            }
        }
        Operation::Load { base, offset } | Operation::Store { base, offset, .. } => {
            if let Some((Add, inner, Constant(more))) = definitions.binary(*base)
                && more % 4 == 0
                && let Ok(sum) = i16::try_from(offset.wrapping_add(more))
            {
                (*base, *offset) = (inner, sum.into());
            }
        }
        _ => {}
    }
}

fn rewrite(
    operator: Binary,
    left: Operand,
    right: Operand,
    definitions: &Definitions,
) -> Option<(Binary, Operand, Operand)> {
    match (operator, left, right) {
        // Constants sort last.
        (Add | Multiply, x, y) if x > y => Some((operator, y, x)),
        (Subtract, x, Constant(c)) => Some((Add, x, Constant(c.wrapping_neg()))),
        (Multiply | Divide, x @ Operand::Value(_), Constant(-1)) => {
            Some((Subtract, Constant(0), x))
        }
        (Add | Multiply, inner, Constant(c)) => match definitions.binary(inner)? {
            (same, x, Constant(d)) if same == operator => {
                Some((operator, x, Constant(operator.evaluate(c, d)?)))
            }
            _ => None,
        },
        _ => None,
    }
}
