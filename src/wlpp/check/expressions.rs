//! The types of expressions. `None` stands for a faulty one whose type is not evident.

use lrgen_source::Diagnostic;

use super::Checker;
use crate::wlpp::program::{
    Expression, ExpressionId, ExpressionKind, NULL, Operator, Type, VariableId,
};
use crate::wlpp::syntax::{self, ExpressionKind as Written, Name};

/// What an lvalue means.
pub enum Place {
    Variable(VariableId),
    At(ExpressionId),
}

/// Stands in for a faulty operand. A program with errors is never handed on.
const FAULTY: ExpressionId = ExpressionId(usize::MAX);

type Typed = (ExpressionKind, Type);

impl Checker<'_> {
    /// `user` opens the message, as in "`println` takes".
    pub fn expect(&mut self, id: syntax::ExpressionId, wanted: Type, user: &str) -> ExpressionId {
        let checked = self.expression(id);
        self.require(id, wanted, user);
        checked.unwrap_or(FAULTY)
    }

    fn require(&mut self, id: syntax::ExpressionId, wanted: Type, user: &str) {
        if let Some(found) = self.types[id.0].filter(|&found| found != wanted) {
            self.mismatch(format!("{user} `{wanted}`, not `{found}`"), &[id]);
        }
    }

    pub fn expression(&mut self, id: syntax::ExpressionId) -> Option<ExpressionId> {
        let written = &self.tree.arena.expressions[id.0];
        let (checked, value_type) = self.nested(written.span, |checker| checker.value(written))?;
        self.types[id.0] = Some(value_type);
        Some(checked)
    }

    fn value(&mut self, written: &syntax::Expression) -> Option<(ExpressionId, Type)> {
        let (kind, value_type) = match written.kind {
            Written::Number(number) => (ExpressionKind::Constant(number), Type::Int),
            Written::Null => (ExpressionKind::Constant(NULL), Type::Pointer),
            Written::Variable(name) => {
                let (variable, declared_type) = self.scope.variable(name, &mut self.errors)?;
                (ExpressionKind::Variable(variable), declared_type)
            }
            Written::Parenthesised(inner) => {
                return self.expression(inner).zip(self.types[inner.0]);
            }
            Written::AddressOf(lvalue) => match self.addressed(lvalue) {
                Place::Variable(variable) => (ExpressionKind::AddressOf(variable), Type::Pointer),
                Place::At(address) => return Some((address, Type::Pointer)),
            },
            Written::Dereference(address) => {
                (ExpressionKind::Dereference(self.dereferenced(address)), Type::Int)
            }
            Written::Binary { operator, left, right } => self.binary(operator, left, right)?,
            Written::New(count) => {
                let count = self.expect(count, Type::Int, "the length of an array is");
                (ExpressionKind::New(count), Type::Pointer)
            }
            Written::Call { name, ref arguments } => (self.call(name, arguments), Type::Int),
            Written::Getchar => (ExpressionKind::Getchar, Type::Int),
        };
        self.expressions.push(Expression { kind, value_type, span: self.at(written.span) });
        Some((ExpressionId(self.expressions.len() - 1), value_type))
    }

    pub fn lvalue(&mut self, id: syntax::ExpressionId) -> Option<Place> {
        let written = &self.tree.arena.expressions[id.0];
        let (place, place_type) = self.nested(written.span, |checker| match written.kind {
            Written::Variable(name) => {
                let (variable, declared_type) =
                    checker.scope.variable(name, &mut checker.errors)?;
                Some((Place::Variable(variable), declared_type))
            }
            Written::Dereference(address) => {
                Some((Place::At(checker.dereferenced(address)), Type::Int))
            }
            Written::Parenthesised(inner) => checker.lvalue(inner).zip(checker.types[inner.0]),
            _ => unreachable!("the grammar has no other lvalue"),
        })?;
        self.types[id.0] = Some(place_type);
        Some(place)
    }

    fn dereferenced(&mut self, address: syntax::ExpressionId) -> ExpressionId {
        self.expect(address, Type::Pointer, "`*` dereferences")
    }

    fn addressed(&mut self, lvalue: syntax::ExpressionId) -> Place {
        let place = self.lvalue(lvalue).unwrap_or(Place::At(FAULTY));
        self.require(lvalue, Type::Int, "`&` takes");
        if let Place::Variable(variable) = place {
            self.scope.mark_addressed(variable);
        }
        place
    }

    fn binary(
        &mut self,
        operator: Operator,
        first: syntax::ExpressionId,
        second: syntax::ExpressionId,
    ) -> Option<Typed> {
        let left = self.expression(first).unwrap_or(FAULTY);
        let right = self.expression(second).unwrap_or(FAULTY);
        let result = self.result_type(operator, first, second);
        let is_product = !matches!(operator, Operator::Add | Operator::Subtract);
        let result = result.or(is_product.then_some(Type::Int))?;
        Some((ExpressionKind::Binary { operator, left, right }, result))
    }

    fn result_type(
        &mut self,
        operator: Operator,
        first: syntax::ExpressionId,
        second: syntax::ExpressionId,
    ) -> Option<Type> {
        use Type::{Int, Pointer};
        let (left, right) = (self.types[first.0]?, self.types[second.0]?);
        let message = match (left, operator, right) {
            (Int, _, Int) | (Pointer, Operator::Subtract, Pointer) => return Some(Int),
            (Pointer, Operator::Add | Operator::Subtract, Int) | (Int, Operator::Add, Pointer) => {
                return Some(Pointer);
            }
            (_, Operator::Add, _) => format!("cannot add `{right}` to `{left}`"),
            (_, Operator::Subtract, _) => format!("cannot subtract `{right}` from `{left}`"),
            (_, Operator::Multiply, _) => format!("cannot multiply `{left}` by `{right}`"),
            _ => format!("cannot divide `{left}` by `{right}`"),
        };
        self.mismatch(message, &[first, second]);
        None
    }

    fn call(&mut self, name: Name, written: &[syntax::ExpressionId]) -> ExpressionKind {
        let callee = self.scope.procedure(name, &mut self.errors);
        let mut arguments = Vec::with_capacity(written.len());
        for &argument in written {
            arguments.push(self.expression(argument).unwrap_or(FAULTY));
        }
        let Some(procedure) = callee else { return ExpressionKind::Constant(0) };
        self.match_arguments(name, written, &self.tree.procedures[procedure.0]);
        ExpressionKind::Call { procedure, arguments }
    }

    fn match_arguments(
        &mut self,
        name: Name,
        arguments: &[syntax::ExpressionId],
        callee: &syntax::Procedure,
    ) {
        let (wanted, found) = (callee.parameters.len(), arguments.len());
        if wanted != found {
            let noun = if wanted == 1 { "argument" } else { "arguments" };
            let error =
                Diagnostic::error(format!("`{}` takes {wanted} {noun}, not {found}", name.text));
            let error = error.at(self.at(name.span));
            self.errors.push(error.label(self.at(callee.name.span), "it is defined here"));
            return;
        }
        for (&argument, parameter) in arguments.iter().zip(&callee.parameters) {
            let wanted = parameter.declared_type;
            if let Some(found) = self.types[argument.0].filter(|&found| found != wanted) {
                let message = format!("`{}` takes `{wanted}` here, not `{found}`", name.text);
                let remark = format!("the parameter is `{wanted}`");
                let error = self.unlike_types(message, &[argument]);
                self.errors.push(error.label(self.at(parameter.name.span), remark));
            }
        }
    }
}
