//! Translates the checked program straight into SSA form.
//!
//! Brandis and Mössenböck, "Single-Pass Generation of Static Single-Assignment Form for Structured
//! Languages" (1994): track each variable's current value, and give each join a parameter for each
//! variable that is assigned on the way to it.

use lrgen_source::Span;

use super::order::EvaluationOrder;
use super::variables::Variables;
use super::{Binary, BlockId, Edge, Exit, Function, FunctionId, Module, Operand, Operation};
use crate::wlpp::program::{
    BodyId, Comparison, ExpressionId, ExpressionKind, Operator, Procedure, Program, Statement,
    StatementKind, Test, Type, VariableId,
};

const WORD: Operand = Operand::Constant(4);

/// Recurses as deeply as the program nests.
pub fn lower(program: &Program) -> Module {
    Module {
        functions: program.procedures.iter().map(procedure).collect(),
        takes_array: program.takes_array(),
    }
}

fn procedure(procedure: &Procedure) -> Function {
    let variables = Variables::of(procedure);
    let (name, span) = (procedure.name.clone(), procedure.span);
    let mut function =
        Function { name, span, blocks: Vec::new(), values: 0, slots: variables.slots };
    let mut lowering = Lowering {
        procedure,
        order: EvaluationOrder::of(procedure),
        variables,
        current: vec![Operand::ZERO; procedure.variables.len()],
        block: function.new_block(0),
        function,
    };
    lowering.declarations();
    lowering.body(procedure.body);
    let result = lowering.expression(procedure.result);
    lowering.end_block(Exit::Return(result));
    lowering.function
}

struct Lowering<'a> {
    procedure: &'a Procedure,
    order: EvaluationOrder,
    variables: Variables,
    /// The value of each variable that has no slot.
    current: Vec<Operand>,
    function: Function,
    /// The block that is being filled.
    block: BlockId,
}

impl Lowering<'_> {
    fn declarations(&mut self) {
        for (index, variable) in self.procedure.variables.iter().enumerate() {
            let value = match variable.initial_value {
                Some(value) => Operand::Constant(value),
                None => self.function.new_parameter(Function::ENTRY).into(),
            };
            self.assign(VariableId(index), value, variable.span);
        }
    }

    fn body(&mut self, body: BodyId) {
        for statement in &self.procedure.bodies[body.0] {
            self.statement(statement);
        }
    }

    fn statement(&mut self, &Statement { kind, span }: &Statement) {
        match kind {
            StatementKind::Assign { variable, value } => {
                let value = self.expression(value);
                self.assign(variable, value, span);
            }
            StatementKind::Store { address, value } => {
                let (value, base) = self.operands(value, address);
                self.emit(Operation::Store { base, offset: 0, value }, span);
            }
            StatementKind::If { test, then, otherwise } => self.if_else(test, then, otherwise),
            StatementKind::While { test, body } => self.while_loop(test, body),
            StatementKind::Println(value) => _ = self.unary(Operation::Println, value, span),
            StatementKind::Putchar(value) => _ = self.unary(Operation::Putchar, value, span),
            StatementKind::Delete(address) => _ = self.unary(Operation::Delete, address, span),
        }
    }

    fn assign(&mut self, variable: VariableId, value: Operand, span: Span) {
        match self.address(variable, span) {
            Some(base) => _ = self.emit(Operation::Store { base, offset: 0, value }, span),
            None => self.current[variable.0] = value,
        }
    }

    fn if_else(&mut self, test: Test, then: BodyId, otherwise: BodyId) {
        let assigned = self.variables.assigned_in(&[then, otherwise]);
        let before = self.values_of(&assigned);
        let starts = self.test(test);
        let join = self.function.new_block(assigned.len());
        for (start, body) in starts.into_iter().zip([then, otherwise]) {
            self.start_block(start, &assigned, &before);
            self.body(body);
            self.jump(join, &assigned);
        }
        self.start_join(join, &assigned);
    }

    fn while_loop(&mut self, test: Test, body: BodyId) {
        let assigned = self.variables.assigned_in(&[body]);
        let header = self.function.new_block(assigned.len());
        self.jump(header, &assigned);
        self.start_join(header, &assigned);
        let at_test = self.values_of(&assigned);
        let [start, end] = self.test(test);
        self.block = start;
        self.body(body);
        self.jump(header, &assigned);
        self.start_block(end, &assigned, &at_test);
    }

    /// Returns the new blocks in which the test has held and failed.
    fn test(&mut self, test: Test) -> [BlockId; 2] {
        let first = &self.procedure.expressions[test.left.0];
        let less = if first.value_type == Type::Int { Binary::Less } else { Binary::LessUnsigned };
        let (left, right) = self.operands(test.left, test.right);
        let (left, right) = match test.comparison {
            Comparison::Equal | Comparison::NotEqual => (left, right),
            Comparison::Less | Comparison::GreaterOrEqual => {
                (self.emit(Operation::Binary(less, left, right), first.span), Operand::ZERO)
            }
            Comparison::Greater | Comparison::LessOrEqual => {
                (self.emit(Operation::Binary(less, right, left), first.span), Operand::ZERO)
            }
        };
        let targets @ [equal, unequal] = [self.function.new_block(0), self.function.new_block(0)];
        let [if_equal, otherwise] = targets.map(|target| Edge { target, arguments: Vec::new() });
        self.end_block(Exit::Branch { left, right, if_equal, otherwise });
        match test.comparison {
            Comparison::Equal | Comparison::LessOrEqual | Comparison::GreaterOrEqual => targets,
            Comparison::NotEqual | Comparison::Less | Comparison::Greater => [unequal, equal],
        }
    }

    fn expression(&mut self, id: ExpressionId) -> Operand {
        let expression = &self.procedure.expressions[id.0];
        let span = expression.span;
        let load = |base| Operation::Load { base, offset: 0 };
        match expression.kind {
            ExpressionKind::Constant(value) => Operand::Constant(value),
            ExpressionKind::Variable(variable) => match self.address(variable, span) {
                Some(base) => self.emit(load(base), span),
                None => self.current[variable.0],
            },
            ExpressionKind::AddressOf(variable) => {
                self.address(variable, span).expect("an addressed variable has a slot")
            }
            ExpressionKind::Dereference(address) => self.unary(load, address, span),
            ExpressionKind::Binary { operator, left, right } => {
                self.binary(operator, left, right, span)
            }
            ExpressionKind::New(count) => self.unary(Operation::New, count, span),
            ExpressionKind::Call { procedure, ref arguments } => {
                let arguments = arguments.iter().map(|&value| self.expression(value)).collect();
                self.emit(Operation::Call(FunctionId(procedure.0), arguments), span)
            }
            ExpressionKind::Getchar => self.emit(Operation::Getchar, span),
        }
    }

    fn unary(
        &mut self,
        make: fn(Operand) -> Operation,
        value: ExpressionId,
        span: Span,
    ) -> Operand {
        let value = self.expression(value);
        self.emit(make(value), span)
    }

    fn binary(
        &mut self,
        operator: Operator,
        left: ExpressionId,
        right: ExpressionId,
        span: Span,
    ) -> Operand {
        let operator = match operator {
            Operator::Add => Binary::Add,
            Operator::Subtract => Binary::Subtract,
            Operator::Multiply => Binary::Multiply,
            Operator::Divide => Binary::Divide,
            Operator::Remainder => Binary::Remainder,
        };
        let types = [left, right].map(|operand| self.procedure.expressions[operand.0].value_type);
        let (left, right) = self.operands(left, right);
        let mut emit = |kind, left, right| self.emit(Operation::Binary(kind, left, right), span);
        let (pointer, index) = match types {
            [Type::Int, Type::Int] => return emit(operator, left, right),
            [Type::Pointer, Type::Pointer] => {
                let bytes = emit(operator, left, right);
                return emit(Binary::Divide, bytes, WORD);
            }
            [Type::Pointer, Type::Int] => (left, right),
            [Type::Int, Type::Pointer] => (right, left),
        };
        let bytes = emit(Binary::Multiply, index, WORD);
        emit(operator, pointer, bytes)
    }

    fn operands(&mut self, left: ExpressionId, right: ExpressionId) -> (Operand, Operand) {
        if self.order.prefers_right_first(left, right) {
            let right = self.expression(right);
            (self.expression(left), right)
        } else {
            (self.expression(left), self.expression(right))
        }
    }

    /// `None` for a variable that has no slot.
    fn address(&mut self, variable: VariableId, span: Span) -> Option<Operand> {
        let slot = self.variables.slot(variable)?;
        Some(self.emit(Operation::SlotAddress(slot), span))
    }

    fn emit(&mut self, operation: Operation, span: Span) -> Operand {
        self.function.append(self.block, operation, span)
    }

    fn values_of(&self, variables: &[VariableId]) -> Vec<Operand> {
        variables.iter().map(|variable| self.current[variable.0]).collect()
    }

    fn start_block(&mut self, block: BlockId, variables: &[VariableId], values: &[Operand]) {
        self.block = block;
        for (variable, &value) in variables.iter().zip(values) {
            self.current[variable.0] = value;
        }
    }

    fn start_join(&mut self, join: BlockId, variables: &[VariableId]) {
        self.start_block(join, variables, &self.function[join].parameter_operands());
    }

    fn jump(&mut self, target: BlockId, variables: &[VariableId]) {
        self.end_block(Exit::Jump(Edge { target, arguments: self.values_of(variables) }));
    }

    fn end_block(&mut self, exit: Exit) {
        self.function[self.block].exit = exit;
    }
}
