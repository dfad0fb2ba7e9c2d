//! Evaluates a program's tree, and gives up wherever two correct compilers might differ.
//!
//! A pointer is a block and an index, so that no result can rest on where blocks lie.

use std::cmp::Ordering;

use lrgen_cs241::wlpp::program::{
    BodyId, Comparison, ExpressionId, ExpressionKind, Operator, Procedure, Program, StatementKind,
    Test, Type,
};
use lrgen_source::Span;

use crate::{ARRAY, INPUT, INTEGERS};

pub const STEPS: u64 = 20_000;
const MOST_CALLS: usize = 40;
/// With [`STEPS`], this keeps `new` from running out of memory.
const LARGEST_BLOCK: i32 = 200;

/// The output, and the result or the source of the fault.
pub fn of(program: &Program) -> Option<(Vec<u8>, Result<i32, Span>)> {
    let (blocks, output) = (Vec::new(), Vec::new());
    let mut run = Run { program, blocks, input: INPUT, output, steps: 0, calls: 0 };
    let array = run.allocate(ARRAY.map(|element| Some(Value::Int(element))).into(), false);
    let arguments = match program.takes_array() {
        true => [Value::Pointer(array, 0), Value::Int(ARRAY.len() as i32)],
        false => INTEGERS.map(Value::Int),
    };
    match run.call(program.procedures.last()?, arguments.into()).and_then(Value::int) {
        Ok(result) => Some((run.output, Ok(result))),
        Err(Stop::Fault(span)) => Some((run.output, Err(span))),
        Err(Stop::Undecided) => None,
    }
}

enum Stop {
    Fault(Span),
    /// The behaviour is undefined, or the run is too long.
    Undecided,
}

type Outcome<T> = Result<T, Stop>;

#[derive(Clone, Copy, PartialEq)]
enum Value {
    Int(i32),
    Null,
    /// The index is within the block, or just past it.
    Pointer(usize, usize),
}

impl Value {
    fn int(self) -> Outcome<i32> {
        if let Value::Int(number) = self { Ok(number) } else { Err(Stop::Undecided) }
    }
}

/// A variable or an array. One that has ended has no cells.
struct Block {
    cells: Vec<Option<Value>>,
    is_from_new: bool,
}

#[derive(Clone, Copy)]
struct Frame<'a> {
    procedure: &'a Procedure,
    first_block: usize,
}

struct Run<'a> {
    program: &'a Program,
    blocks: Vec<Block>,
    input: &'a [u8],
    output: Vec<u8>,
    steps: u64,
    calls: usize,
}

fn require(condition: bool) -> Outcome<()> {
    if condition { Ok(()) } else { Err(Stop::Undecided) }
}

fn constant(number: i32, value_type: Type) -> Value {
    if value_type == Type::Pointer { Value::Null } else { Value::Int(number) }
}

impl Run<'_> {
    fn allocate(&mut self, cells: Vec<Option<Value>>, is_from_new: bool) -> usize {
        self.blocks.push(Block { cells, is_from_new });
        self.blocks.len() - 1
    }

    fn cell(&mut self, pointer: Value, span: Span) -> Outcome<&mut Option<Value>> {
        let Value::Pointer(block, index) = pointer else { return Err(Stop::Fault(span)) };
        self.blocks[block].cells.get_mut(index).ok_or(Stop::Undecided)
    }

    fn call(&mut self, procedure: &Procedure, arguments: Vec<Value>) -> Outcome<Value> {
        self.calls += 1;
        require(self.calls <= MOST_CALLS)?;
        let frame = Frame { procedure, first_block: self.blocks.len() };
        let locals = procedure.variables.iter();
        let locals = locals.filter_map(|it| Some(constant(it.initial_value?, it.declared_type)));
        for value in arguments.into_iter().chain(locals) {
            self.allocate(vec![Some(value)], false);
        }
        self.body(frame, procedure.body)?;
        let result = self.value(frame, procedure.result);
        let variables = &mut self.blocks[frame.first_block..][..procedure.variables.len()];
        variables.iter_mut().for_each(|block| block.cells.clear());
        self.calls -= 1;
        result
    }

    fn body(&mut self, frame: Frame, body: BodyId) -> Outcome<()> {
        for statement in &frame.procedure.bodies[body.0] {
            match statement.kind {
                StatementKind::Assign { variable, value } => {
                    let value = self.value(frame, value)?;
                    self.blocks[frame.first_block + variable.0].cells[0] = Some(value);
                }
                StatementKind::Store { address, value } => {
                    let (value, address) = (self.value(frame, value)?, self.value(frame, address)?);
                    *self.cell(address, statement.span)? = Some(value);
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
                    let number = self.value(frame, value)?.int()?;
                    self.output.extend(format!("{number}\n").bytes());
                }
                StatementKind::Putchar(value) => {
                    let number = self.value(frame, value)?.int()?;
                    self.output.push(number as u8);
                }
                StatementKind::Delete(address) => {
                    if let Value::Pointer(block, index) = self.value(frame, address)? {
                        let block = &mut self.blocks[block];
                        require(index == 0 && block.is_from_new && !block.cells.is_empty())?;
                        block.cells.clear();
                    }
                }
            }
        }
        Ok(())
    }

    fn holds(&mut self, frame: Frame, test: Test) -> Outcome<bool> {
        let is_equality = matches!(test.comparison, Comparison::Equal | Comparison::NotEqual);
        let order = match (self.value(frame, test.left)?, self.value(frame, test.right)?) {
            (Value::Int(left), Value::Int(right)) => left.cmp(&right),
            (Value::Null, Value::Null) => Ordering::Equal,
            (Value::Pointer(one, left), Value::Pointer(other, right)) if one == other => {
                left.cmp(&right)
            }
            (left, right) => {
                let is_apart = |value| match value {
                    Value::Pointer(block, index) => index < self.blocks[block].cells.len(),
                    _ => true,
                };
                require(is_equality && is_apart(left) && is_apart(right))?;
                Ordering::Less
            }
        };
        Ok(match test.comparison {
            Comparison::Equal => order.is_eq(),
            Comparison::NotEqual => order.is_ne(),
            Comparison::Less => order.is_lt(),
            Comparison::LessOrEqual => order.is_le(),
            Comparison::Greater => order.is_gt(),
            Comparison::GreaterOrEqual => order.is_ge(),
        })
    }

    fn value(&mut self, frame: Frame, id: ExpressionId) -> Outcome<Value> {
        self.steps += 1;
        require(self.steps <= STEPS)?;
        let expression = &frame.procedure.expressions[id.0];
        match expression.kind {
            ExpressionKind::Constant(number) => Ok(constant(number, expression.value_type)),
            ExpressionKind::Variable(id) => {
                self.blocks[frame.first_block + id.0].cells[0].ok_or(Stop::Undecided)
            }
            ExpressionKind::AddressOf(id) => Ok(Value::Pointer(frame.first_block + id.0, 0)),
            ExpressionKind::Dereference(address) => {
                let address = self.value(frame, address)?;
                self.cell(address, expression.span)?.ok_or(Stop::Undecided)
            }
            ExpressionKind::Binary { operator, left, right } => {
                let (left, right) = (self.value(frame, left)?, self.value(frame, right)?);
                self.binary(operator, left, right, expression.span)
            }
            ExpressionKind::New(count) => match self.value(frame, count)?.int()? {
                ..1 => Ok(Value::Null),
                count @ ..=LARGEST_BLOCK => {
                    Ok(Value::Pointer(self.allocate(vec![None; count as usize], true), 0))
                }
                _ => Err(Stop::Undecided),
            },
            ExpressionKind::Call { procedure, ref arguments } => {
                let values = arguments.iter().map(|&argument| self.value(frame, argument));
                let values = values.collect::<Outcome<_>>()?;
                self.call(&self.program.procedures[procedure.0], values)
            }
            ExpressionKind::Getchar => {
                Ok(Value::Int(self.input.split_off_first().map_or(-1, |&byte| byte.into())))
            }
        }
    }

    fn binary(&self, operator: Operator, left: Value, right: Value, span: Span) -> Outcome<Value> {
        use Value::{Int, Pointer};
        match (left, right) {
            (Int(left), Int(right)) => Ok(Int(match operator {
                Operator::Add => left.wrapping_add(right),
                Operator::Subtract => left.wrapping_sub(right),
                Operator::Multiply => left.wrapping_mul(right),
                _ if right == 0 => return Err(Stop::Fault(span)),
                Operator::Divide => left.wrapping_div(right),
                Operator::Remainder => left.wrapping_rem(right),
            })),
            (Pointer(block, index), Int(by)) | (Int(by), Pointer(block, index)) => {
                let by = if operator == Operator::Add { by as isize } else { -(by as isize) };
                let index = index.checked_add_signed(by).ok_or(Stop::Undecided)?;
                require(index <= self.blocks[block].cells.len()).map(|()| Pointer(block, index))
            }
            (Pointer(one, left), Pointer(other, right)) if one == other => {
                Ok(Int(left as i32 - right as i32))
            }
            _ => Err(Stop::Undecided),
        }
    }
}
