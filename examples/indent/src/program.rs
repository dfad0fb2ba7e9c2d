//! What the parser builds, and how it runs.

use std::collections::HashMap;
use std::error::Error;
use std::io::Write;

use crate::indent::{Span, from_tokens};
use crate::layout::Layout;

pub type Variables = HashMap<String, i64>;
pub type Operator = fn(i64, i64) -> Option<i64>;
type Outcome<T> = Result<T, Box<dyn Error>>;

pub enum Statement<'src> {
    Assign(&'src str, Expression<'src>),
    Print(Expression<'src>),
    Repeat(Expression<'src>, Vec<Self>),
    While(Expression<'src>, Vec<Self>),
    If(Expression<'src>, Vec<Self>, Vec<Self>),
}

/// In postfix order, so that no length of expression makes anything recurse.
pub struct Expression<'src>(Vec<Step<'src>>);

enum Step<'src> {
    Number(i64),
    Variable(&'src str, Span),
    Apply(Operator, Span),
}

impl<'src> Expression<'src> {
    pub fn number(value: i64) -> Self {
        Expression(vec![Step::Number(value)])
    }

    pub fn variable(name: &'src str, span: Span) -> Self {
        Expression(vec![Step::Variable(name, span)])
    }

    pub fn join(mut self, operator: Operator, right: Self, span: Span) -> Self {
        self.0.extend(right.0);
        self.0.push(Step::Apply(operator, span));
        self
    }
}

/// Runs `src`, unless it has a syntax error.
pub fn run(src: &str, variables: &mut Variables, out: &mut dyn Write) -> Outcome<()> {
    let program = from_tokens::parse_program(src, Layout::whole(src));
    let program = program.map_err(|error| error.with_source(src).to_string())?;
    Machine { src, variables, out }.block(&program)
}

struct Machine<'a> {
    src: &'a str,
    variables: &'a mut Variables,
    out: &'a mut dyn Write,
}

impl Machine<'_> {
    fn block(&mut self, block: &[Statement<'_>]) -> Outcome<()> {
        block.iter().try_for_each(|statement| self.statement(statement))
    }

    fn statement(&mut self, statement: &Statement<'_>) -> Outcome<()> {
        match statement {
            Statement::Assign(name, value) => {
                self.variables.insert((*name).to_owned(), self.value(value)?);
            }
            Statement::Print(value) => writeln!(self.out, "{}", self.value(value)?)?,
            Statement::Repeat(count, body) => {
                (0..self.value(count)?).try_for_each(|_| self.block(body))?;
            }
            Statement::While(test, body) => {
                while self.value(test)? != 0 {
                    self.block(body)?;
                }
            }
            Statement::If(test, yes, no) => {
                self.block(if self.value(test)? != 0 { yes } else { no })?
            }
        }
        Ok(())
    }

    fn value(&self, expression: &Expression<'_>) -> Outcome<i64> {
        let mut stack = Vec::new();
        for step in &expression.0 {
            let value = match *step {
                Step::Number(value) => value,
                Step::Variable(name, span) => {
                    *self.variables.get(name).ok_or_else(|| self.fault(span, "has no value"))?
                }
                Step::Apply(operator, span) => {
                    let operands = stack.split_off(stack.len() - 2);
                    let result = operator(operands[0], operands[1]);
                    result.ok_or_else(|| self.fault(span, "overflows, or divides by zero"))?
                }
            };
            stack.push(value);
        }
        Ok(stack[0])
    }

    fn fault(&self, span: Span, problem: &str) -> String {
        let line = 1 + self.src[..span.start].matches('\n').count();
        format!("{line}: `{}` {problem}", &self.src[span.range()])
    }
}
