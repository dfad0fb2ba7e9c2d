//! A program that has passed the checks: names are resolved and every expression has its type.
//!
//! Expressions and statements lie in flat lists, so that dropping a deep one does not recurse.

use std::fmt;

use lrgen_source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Int,
    Pointer,
}

impl Type {
    pub fn name(self) -> &'static str {
        match self {
            Type::Int => "int",
            Type::Pointer => "int*",
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// An index into [`Program::procedures`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ProcedureId(pub usize);

/// An index into [`Procedure::variables`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VariableId(pub usize);

/// An index into [`Procedure::expressions`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ExpressionId(pub usize);

/// An index into [`Procedure::bodies`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BodyId(pub usize);

/// What `NULL` is on the machine: an unaligned address, so that dereferencing it faults.
pub const NULL: i32 = 1;

#[derive(Clone, Debug)]
pub struct Program {
    /// `wain` is the last. Each calls only itself and earlier ones.
    pub procedures: Vec<Procedure>,
}

impl Program {
    /// Whether `wain`'s first parameter is a pointer.
    pub fn takes_array(&self) -> bool {
        self.procedures.last().is_some_and(|wain| wain.variables[0].declared_type == Type::Pointer)
    }
}

#[derive(Clone, Debug)]
pub struct Procedure {
    pub name: String,
    /// The name in the header.
    pub span: Span,
    /// The parameters, then the locals.
    pub variables: Vec<Variable>,
    pub body: BodyId,
    pub result: ExpressionId,
    pub bodies: Vec<Vec<Statement>>,
    /// Operands come before the expressions that use them.
    pub expressions: Vec<Expression>,
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: String,
    pub span: Span,
    pub declared_type: Type,
    /// `None` for a parameter.
    pub initial_value: Option<i32>,
    /// Whether `&` is applied to it anywhere.
    pub is_addressed: bool,
}

#[derive(Clone, Debug)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub enum StatementKind {
    Assign {
        variable: VariableId,
        value: ExpressionId,
    },
    /// `*address = value;`, where `value` is evaluated first.
    Store {
        address: ExpressionId,
        value: ExpressionId,
    },
    If {
        test: Test,
        then: BodyId,
        otherwise: BodyId,
    },
    While {
        test: Test,
        body: BodyId,
    },
    Println(ExpressionId),
    Putchar(ExpressionId),
    Delete(ExpressionId),
}

/// Pointers compare as unsigned numbers.
#[derive(Clone, Copy, Debug)]
pub struct Test {
    pub comparison: Comparison,
    pub left: ExpressionId,
    pub right: ExpressionId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

#[derive(Clone, Debug)]
pub struct Expression {
    pub kind: ExpressionKind,
    pub value_type: Type,
    pub span: Span,
}

/// Parentheses are gone, and `&*p` is `p`. Operands and arguments are evaluated from left to right.
#[derive(Clone, Debug)]
pub enum ExpressionKind {
    /// A number, or [`NULL`].
    Constant(i32),
    Variable(VariableId),
    AddressOf(VariableId),
    Dereference(ExpressionId),
    /// Pointer arithmetic is not yet scaled.
    Binary {
        operator: Operator,
        left: ExpressionId,
        right: ExpressionId,
    },
    New(ExpressionId),
    Call {
        procedure: ProcedureId,
        arguments: Vec<ExpressionId>,
    },
    Getchar,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}
