//! The code generator of `-O0`: the textbook's stack code.
//!
//! An expression leaves its value in `$3`. A left operand waits on the stack while the right one is
//! computed, and comes back in `$5`. `$4` always holds 4.

pub mod frame;

use lrgen_mips::{INPUT_PORT, OUTPUT_PORT, Opcode, Register};
use lrgen_source::{Sources, Span};

use self::frame::FRAME_POINTER;
use super::assembly::{Assembly, Label, Routine, Writer, emit, register};
use super::program::{
    BodyId, Comparison, ExpressionId, ExpressionKind, NULL, Operator, Procedure, ProcedureId,
    Program, Statement, StatementKind, Test, Type, VariableId,
};

const RESULT: Register = Register::RESULT;
const LEFT: Register = register(5);

/// The most characters of source that a comment quotes.
const QUOTED: usize = 100;

pub fn generate(program: &Program, sources: &Sources) -> Assembly {
    let mut out = Writer::default();
    let procedures = &program.procedures;
    let labels: Vec<Label> = procedures.iter().map(|p| out.procedure_label(&p.name)).collect();
    let wain = procedures.len() - 1;
    for index in [wain].into_iter().chain(0..wain) {
        let procedure = &procedures[index];
        let mut generator = Generator { out: &mut out, sources, labels: &labels, procedure };
        if index == wain {
            generator.start(procedures.iter().any(allocates));
        }
        generator.procedure(labels[index]);
    }
    out.finish()
}

fn allocates(procedure: &Procedure) -> bool {
    procedure.expressions.iter().any(|expression| matches!(expression.kind, ExpressionKind::New(_)))
}

struct Generator<'a> {
    out: &'a mut Writer,
    sources: &'a Sources,
    labels: &'a [Label],
    procedure: &'a Procedure,
}

impl Generator<'_> {
    /// Passes `$1` and `$2` to `wain`, which follows.
    fn start(&mut self, needs_heap: bool) {
        self.out.constant(register(4), 4);
        self.push(Register::FIRST);
        self.push(Register::SECOND);
        if needs_heap {
            if self.procedure.variables[0].declared_type == Type::Int {
                self.out.constant(Register::SECOND, 0);
            }
            self.push(Register::RETURN);
            self.call_routine(Routine::Init);
            self.pop(Register::RETURN);
        }
    }

    fn procedure(&mut self, label: Label) {
        let procedure = self.procedure;
        self.quote("int ", procedure.span);
        self.out.place(label);
        self.out.blame(Some(procedure.span));
        self.push(Register::RETURN);
        self.push(FRAME_POINTER);
        self.out.copy(FRAME_POINTER, Register::STACK);
        for variable in &procedure.variables {
            if let Some(value) = variable.initial_value {
                self.quote("declare ", variable.span);
                self.out.constant(RESULT, value);
                self.push(RESULT);
            }
        }
        self.body(procedure.body);
        self.return_statement();
    }

    fn return_statement(&mut self) {
        let span = self.procedure.expressions[self.procedure.result.0].span;
        self.quote("return ", span);
        self.out.begin_statement(span);
        self.expression(self.procedure.result);
        let arguments = 4 * frame::parameter_count(self.procedure) as i32;
        self.out.constant(LEFT, frame::LINKAGE + arguments);
        emit!(self.out, "add $30, $29, $5");
        emit!(self.out, "lw $31, 4($29)");
        emit!(self.out, "lw $29, 0($29)");
        emit!(self.out, "jr $31");
    }

    fn body(&mut self, body: BodyId) {
        for statement in &self.procedure.bodies[body.0] {
            self.statement(statement);
        }
    }

    fn statement(&mut self, statement: &Statement) {
        self.quote("", statement.span);
        self.out.begin_statement(statement.span);
        match statement.kind {
            StatementKind::Assign { variable, value } => self.assign(variable, value),
            StatementKind::Store { address, value } => self.store(address, value, statement.span),
            StatementKind::If { test, then, otherwise } => self.if_statement(test, then, otherwise),
            StatementKind::While { test, body } => self.while_statement(test, body, statement.span),
            StatementKind::Println(value) => self.println(value),
            StatementKind::Putchar(value) => self.putchar(value),
            StatementKind::Delete(address) => self.delete(address),
        }
    }

    /// `ID = expr;`
    fn assign(&mut self, variable: VariableId, value: ExpressionId) {
        self.expression(value);
        self.access(Opcode::Sw, variable);
    }

    /// `*factor = expr;`
    fn store(&mut self, address: ExpressionId, value: ExpressionId, span: Span) {
        self.operands(value, address);
        self.out.blame(Some(span));
        emit!(self.out, "sw $5, 0($3)");
    }

    /// `if (test) { statements } else { statements }`
    fn if_statement(&mut self, test: Test, then: BodyId, otherwise: BodyId) {
        let (second, end) = (self.out.new_label("else"), self.out.new_label("endif"));
        self.branch_unless(test, second);
        self.body(then);
        self.out.jump(end);
        self.out.place(second);
        self.body(otherwise);
        self.out.place(end);
    }

    /// `while (test) { statements }`
    fn while_statement(&mut self, test: Test, body: BodyId, span: Span) {
        let (top, end) = (self.out.new_label("while"), self.out.new_label("endwhile"));
        self.out.place(top);
        self.branch_unless(test, end);
        self.body(body);
        self.out.blame(Some(span));
        self.out.jump(top);
        self.out.place(end);
    }

    /// `println(expr);`
    fn println(&mut self, value: ExpressionId) {
        self.expression(value);
        self.out.copy(Register::FIRST, RESULT);
        self.call_routine(Routine::Print);
    }

    /// `putchar(expr);`
    fn putchar(&mut self, value: ExpressionId) {
        self.expression(value);
        self.out.constant(LEFT, OUTPUT_PORT as i32);
        emit!(self.out, "sw $3, 0($5)");
    }

    /// `delete [] expr;`
    fn delete(&mut self, address: ExpressionId) {
        let end = self.out.new_label("deleted");
        self.expression(address);
        self.out.constant(LEFT, NULL);
        self.out.branch(true, RESULT, LEFT, end);
        self.out.copy(Register::FIRST, RESULT);
        self.call_routine(Routine::Delete);
        self.out.place(end);
    }

    /// `expr < expr` and the other comparisons.
    fn branch_unless(&mut self, test: Test, target: Label) {
        self.operands(test.left, test.right);
        let less = if self.is_pointer(test.left) { "sltu" } else { "slt" };
        match test.comparison {
            Comparison::Equal => return self.out.branch(false, LEFT, RESULT, target),
            Comparison::NotEqual => return self.out.branch(true, LEFT, RESULT, target),
            Comparison::Less | Comparison::GreaterOrEqual => emit!(self.out, "{less} $3, $5, $3"),
            Comparison::Greater | Comparison::LessOrEqual => emit!(self.out, "{less} $3, $3, $5"),
        }
        let is_strict = matches!(test.comparison, Comparison::Less | Comparison::Greater);
        self.out.branch(is_strict, RESULT, Register::ZERO, target);
    }

    fn expression(&mut self, id: ExpressionId) {
        let expression = &self.procedure.expressions[id.0];
        let span = expression.span;
        self.out.blame(Some(span));
        match expression.kind {
            ExpressionKind::Constant(value) => self.out.constant(RESULT, value),
            ExpressionKind::Variable(variable) => self.access(Opcode::Lw, variable),
            ExpressionKind::AddressOf(variable) => self.address_of(variable),
            ExpressionKind::Dereference(address) => self.dereference(address, span),
            ExpressionKind::Binary { operator, left, right } => {
                self.binary(operator, left, right, span);
            }
            ExpressionKind::New(count) => self.allocate(count),
            ExpressionKind::Call { procedure, ref arguments } => {
                self.call(procedure, arguments, span);
            }
            ExpressionKind::Getchar => self.getchar(),
        }
    }

    /// `&ID`
    fn address_of(&mut self, variable: VariableId) {
        self.out.constant(RESULT, frame::offset(self.procedure, variable));
        emit!(self.out, "add $3, $29, $3");
    }

    /// `*factor`
    fn dereference(&mut self, address: ExpressionId, span: Span) {
        self.expression(address);
        self.out.blame(Some(span));
        emit!(self.out, "lw $3, 0($3)");
    }

    /// `expr + term` and the other arithmetic.
    fn binary(&mut self, operator: Operator, left: ExpressionId, right: ExpressionId, span: Span) {
        self.operands(left, right);
        self.out.blame(Some(span));
        let pointers = (self.is_pointer(left), self.is_pointer(right));
        match pointers {
            (true, false) => self.multiply(RESULT, register(4), RESULT),
            (false, true) => self.multiply(LEFT, register(4), LEFT),
            _ => {}
        }
        match operator {
            Operator::Add => emit!(self.out, "add $3, $5, $3"),
            Operator::Subtract => emit!(self.out, "sub $3, $5, $3"),
            Operator::Multiply => self.multiply(LEFT, RESULT, RESULT),
            Operator::Divide => self.divide(LEFT, RESULT, "mflo"),
            Operator::Remainder => self.divide(LEFT, RESULT, "mfhi"),
        }
        if pointers == (true, true) {
            self.divide(RESULT, register(4), "mflo");
        }
    }

    fn multiply(&mut self, left: Register, right: Register, product: Register) {
        emit!(self.out, "mult {left}, {right}");
        emit!(self.out, "mflo {product}");
    }

    fn divide(&mut self, left: Register, right: Register, fetch: &str) {
        emit!(self.out, "div {left}, {right}");
        emit!(self.out, "{fetch} $3");
    }

    /// `new int[expr]`
    fn allocate(&mut self, count: ExpressionId) {
        let end = self.out.new_label("allocated");
        self.expression(count);
        self.out.copy(Register::FIRST, RESULT);
        self.call_routine(Routine::New);
        self.out.branch(false, RESULT, Register::ZERO, end);
        self.out.constant(RESULT, NULL);
        self.out.place(end);
    }

    /// `ID(arglist)`
    fn call(&mut self, callee: ProcedureId, arguments: &[ExpressionId], span: Span) {
        for &argument in arguments {
            self.expression(argument);
            self.push(RESULT);
        }
        self.out.blame(Some(span));
        self.out.call(self.labels[callee.0]);
    }

    /// `getchar()`
    fn getchar(&mut self) {
        self.out.constant(RESULT, INPUT_PORT as i32);
        emit!(self.out, "lw $3, 0($3)");
    }

    /// Leaves `first` in `$5` and `second` in `$3`.
    fn operands(&mut self, first: ExpressionId, second: ExpressionId) {
        self.expression(first);
        self.push(RESULT);
        self.expression(second);
        self.pop(LEFT);
    }

    fn access(&mut self, opcode: Opcode, variable: VariableId) {
        self.out.access(opcode, RESULT, frame::offset(self.procedure, variable), FRAME_POINTER);
    }

    fn call_routine(&mut self, routine: Routine) {
        let label = self.out.import(routine);
        self.out.call(label);
    }

    fn push(&mut self, register: Register) {
        emit!(self.out, "sw {register}, -4($30)");
        emit!(self.out, "sub $30, $30, $4");
    }

    fn pop(&mut self, register: Register) {
        emit!(self.out, "add $30, $30, $4");
        emit!(self.out, "lw {register}, -4($30)");
    }

    fn is_pointer(&self, expression: ExpressionId) -> bool {
        self.procedure.expressions[expression.0].value_type == Type::Pointer
    }

    /// Writes the first line of `span` as a comment, in ASCII as the course's assembler needs.
    fn quote(&mut self, opening: &str, span: Span) {
        let line = self.sources.slice(span).chars().take(QUOTED).take_while(|&c| c != '\n');
        let text: String = line.map(|c| if c.is_ascii_graphic() { c } else { ' ' }).collect();
        self.out.comment(format!("{}: {opening}{}", self.sources.line(span), text.trim_end()));
    }
}
