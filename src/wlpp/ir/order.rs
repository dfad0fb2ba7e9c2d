//! Chooses which of two operands to evaluate first.
//!
//! Sethi and Ullman, "The Generation of Optimal Code for Arithmetic Expressions" (1970): start with
//! the one that needs more registers. The language says left to right, so we depart from that only
//! where no program could tell.

use crate::wlpp::program::{ExpressionId, ExpressionKind, Operator, Procedure};

/// Each may also do what those before it do.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Effect {
    None,
    Reads,
    Faults,
    Writes,
}

#[derive(Clone, Copy)]
struct Summary {
    registers: u32,
    effect: Effect,
}

pub(super) struct EvaluationOrder(Vec<Summary>);

impl EvaluationOrder {
    pub fn of(procedure: &Procedure) -> EvaluationOrder {
        let mut order = EvaluationOrder(Vec::with_capacity(procedure.expressions.len()));
        for expression in &procedure.expressions {
            order.0.push(order.summarise(procedure, &expression.kind));
        }
        order
    }

    pub fn prefers_right_first(&self, left: ExpressionId, right: ExpressionId) -> bool {
        let (left, right) = (self.0[left.0], self.0[right.0]);
        let commute = match left.effect.min(right.effect) {
            Effect::None => true,
            Effect::Reads => left.effect.max(right.effect) < Effect::Writes,
            Effect::Faults | Effect::Writes => false,
        };
        commute && right.registers > left.registers
    }

    fn summarise(&self, procedure: &Procedure, kind: &ExpressionKind) -> Summary {
        match *kind {
            ExpressionKind::Variable(variable) if procedure.variables[variable.0].is_addressed => {
                self.combine(&[], Effect::Reads)
            }
            ExpressionKind::Constant(_)
            | ExpressionKind::Variable(_)
            | ExpressionKind::AddressOf(_) => Summary { registers: 0, effect: Effect::None },
            ExpressionKind::Dereference(address) => self.combine(&[address], Effect::Faults),
            ExpressionKind::Binary { operator, left, right } => {
                let divides = matches!(operator, Operator::Divide | Operator::Remainder);
                let divisor = &procedure.expressions[right.0].kind;
                let faults = divides && !matches!(divisor, ExpressionKind::Constant(1..));
                let swapped = self.prefers_right_first(left, right);
                let operands = if swapped { [right, left] } else { [left, right] };
                self.combine(&operands, if faults { Effect::Faults } else { Effect::None })
            }
            ExpressionKind::New(count) => self.combine(&[count], Effect::Writes),
            ExpressionKind::Call { ref arguments, .. } => self.combine(arguments, Effect::Writes),
            ExpressionKind::Getchar => self.combine(&[], Effect::Writes),
        }
    }

    /// Each computed operand holds a register while the later ones are evaluated.
    fn combine(&self, operands: &[ExpressionId], effect: Effect) -> Summary {
        let mut summary = Summary { registers: 1, effect };
        let mut held = 0;
        for operand in operands.iter().map(|operand| self.0[operand.0]) {
            summary.registers = summary.registers.max(held + operand.registers);
            summary.effect = summary.effect.max(operand.effect);
            held += operand.registers.min(1);
        }
        summary
    }
}
