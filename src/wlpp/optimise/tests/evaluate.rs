//! The meaning of a program, straight from its tree.

use lrgen_source::Span;

use crate::wlpp::program::{
    BodyId, Comparison, ExpressionId, ExpressionKind, NULL, Operator, Procedure, Program,
    Statement, StatementKind, Test, Type, VariableId,
};

/// A fault is the source that caused it.
type Outcome<T> = Result<T, Span>;

/// Returns the output, and how the run ended.
pub fn run(program: &Program, arguments: [i32; 2], input: &[u8]) -> (String, Outcome<i32>) {
    let mut machine = Evaluator { program, memory: vec![0], input, output: Vec::new() };
    let ending = machine.call(program.procedures.last().unwrap(), &arguments);
    (String::from_utf8_lossy(&machine.output).into_owned(), ending)
}

struct Evaluator<'a> {
    program: &'a Program,
    /// Frames and blocks alike. Nothing is ever freed.
    memory: Vec<i32>,
    input: &'a [u8],
    output: Vec<u8>,
}

#[derive(Clone, Copy)]
struct Frame<'a> {
    procedure: &'a Procedure,
    start: usize,
}

impl Frame<'_> {
    fn word(self, variable: VariableId) -> usize {
        self.start + variable.0
    }

    fn is_pointer(self, expression: ExpressionId) -> bool {
        self.procedure.expressions[expression.0].value_type == Type::Pointer
    }
}

fn word_at(address: i32, span: Span) -> Outcome<usize> {
    if address % 4 == 0 { Ok(address as usize / 4) } else { Err(span) }
}

impl Evaluator<'_> {
    fn call(&mut self, procedure: &Procedure, arguments: &[i32]) -> Outcome<i32> {
        let frame = Frame { procedure, start: self.memory.len() };
        self.memory.extend(arguments);
        self.memory.extend(procedure.variables.iter().filter_map(|local| local.initial_value));
        self.body(frame, procedure.body)?;
        self.value(frame, procedure.result)
    }

    fn body(&mut self, frame: Frame, body: BodyId) -> Outcome<()> {
        frame.procedure.bodies[body.0].iter().try_for_each(|next| self.statement(frame, next))
    }

    fn statement(&mut self, frame: Frame, statement: &Statement) -> Outcome<()> {
        match statement.kind {
            StatementKind::Assign { variable, value } => {
                self.memory[frame.word(variable)] = self.value(frame, value)?;
            }
            StatementKind::Store { address, value } => {
                let value = self.value(frame, value)?;
                let word = word_at(self.value(frame, address)?, statement.span)?;
                self.memory[word] = value;
            }
            StatementKind::If { test, then, otherwise } => {
                let taken = if self.holds(frame, test)? { then } else { otherwise };
                self.body(frame, taken)?;
            }
            StatementKind::While { test, body } => {
                while self.holds(frame, test)? {
                    self.body(frame, body)?;
                }
            }
            StatementKind::Println(value) => {
                let line = format!("{}\n", self.value(frame, value)?);
                self.output.extend(line.bytes());
            }
            StatementKind::Putchar(value) => {
                let byte = self.value(frame, value)? as u8;
                self.output.push(byte);
            }
            StatementKind::Delete(address) => _ = self.value(frame, address)?,
        }
        Ok(())
    }

    fn holds(&mut self, frame: Frame, test: Test) -> Outcome<bool> {
        let (left, right) = (self.value(frame, test.left)?, self.value(frame, test.right)?);
        let unsigned = left.cast_unsigned().cmp(&right.cast_unsigned());
        let order = if frame.is_pointer(test.left) { unsigned } else { left.cmp(&right) };
        Ok(match test.comparison {
            Comparison::Equal => order.is_eq(),
            Comparison::NotEqual => order.is_ne(),
            Comparison::Less => order.is_lt(),
            Comparison::LessOrEqual => order.is_le(),
            Comparison::Greater => order.is_gt(),
            Comparison::GreaterOrEqual => order.is_ge(),
        })
    }

    fn value(&mut self, frame: Frame, id: ExpressionId) -> Outcome<i32> {
        let expression = &frame.procedure.expressions[id.0];
        Ok(match expression.kind {
            ExpressionKind::Constant(value) => value,
            ExpressionKind::Variable(variable) => self.memory[frame.word(variable)],
            ExpressionKind::AddressOf(variable) => 4 * frame.word(variable) as i32,
            ExpressionKind::Dereference(address) => {
                let word = word_at(self.value(frame, address)?, expression.span)?;
                self.memory[word]
            }
            ExpressionKind::Binary { operator, left, right } => {
                let (x, y) = (self.value(frame, left)?, self.value(frame, right)?);
                let result = match (frame.is_pointer(left), frame.is_pointer(right)) {
                    (false, false) => arithmetic(operator, x, y),
                    (true, false) => arithmetic(operator, x, y.wrapping_mul(4)),
                    (false, true) => arithmetic(operator, x.wrapping_mul(4), y),
                    (true, true) => Some(x.wrapping_sub(y) / 4),
                };
                result.ok_or(expression.span)?
            }
            ExpressionKind::New(count) => match usize::try_from(self.value(frame, count)?) {
                Ok(count @ 1..) => {
                    self.memory.resize(self.memory.len() + count, 0);
                    4 * (self.memory.len() - count) as i32
                }
                _ => NULL,
            },
            ExpressionKind::Call { procedure, ref arguments } => {
                let values = arguments.iter().map(|&argument| self.value(frame, argument));
                let values = values.collect::<Outcome<Vec<_>>>()?;
                self.call(&self.program.procedures[procedure.0], &values)?
            }
            ExpressionKind::Getchar => self.input.split_off_first().map_or(-1, |&byte| byte.into()),
        })
    }
}

fn arithmetic(operator: Operator, x: i32, y: i32) -> Option<i32> {
    match operator {
        Operator::Add => Some(x.wrapping_add(y)),
        Operator::Subtract => Some(x.wrapping_sub(y)),
        Operator::Multiply => Some(x.wrapping_mul(y)),
        Operator::Divide => (y != 0).then(|| x.wrapping_div(y)),
        Operator::Remainder => (y != 0).then(|| x.wrapping_rem(y)),
    }
}
