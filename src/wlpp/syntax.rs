//! A program as it is written. The actions of the grammars build it.

use lrgen_runtime::Span;

use super::program::{Comparison, Operator, Type};

/// An index into [`Arena::expressions`].
#[derive(Clone, Copy, Debug)]
pub struct ExpressionId(pub usize);

/// An index into [`Arena::blocks`].
#[derive(Clone, Copy, Debug)]
pub struct BlockId(pub usize);

/// Holds all that can nest, so that dropping a deep program does not recurse.
#[derive(Debug, Default)]
pub struct Arena<'src> {
    pub expressions: Vec<Expression<'src>>,
    pub blocks: Vec<Vec<Statement>>,
}

impl<'src> Arena<'src> {
    pub fn add(&mut self, kind: ExpressionKind<'src>, span: Span) -> ExpressionId {
        self.expressions.push(Expression { kind, span });
        ExpressionId(self.expressions.len() - 1)
    }

    pub fn binary(
        &mut self,
        left: ExpressionId,
        operator: Operator,
        right: ExpressionId,
        span: Span,
    ) -> ExpressionId {
        self.add(ExpressionKind::Binary { operator, left, right }, span)
    }

    pub fn block(&mut self, statements: Vec<Statement>) -> BlockId {
        self.blocks.push(statements);
        BlockId(self.blocks.len() - 1)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Name<'src> {
    pub text: &'src str,
    pub span: Span,
}

#[derive(Debug)]
pub struct Procedure<'src> {
    pub name: Name<'src>,
    pub parameters: Vec<Declaration<'src>>,
    pub body: Body<'src>,
}

#[derive(Debug)]
pub struct Body<'src> {
    pub locals: Vec<Local<'src>>,
    pub statements: BlockId,
    pub result: ExpressionId,
}

#[derive(Debug)]
pub struct Declaration<'src> {
    pub declared_type: Type,
    pub name: Name<'src>,
}

#[derive(Debug)]
pub struct Local<'src> {
    pub declaration: Declaration<'src>,
    /// A number or `NULL`.
    pub value: ExpressionId,
}

#[derive(Debug)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub enum StatementKind {
    Assign { target: ExpressionId, value: ExpressionId },
    If { test: Test, then: BlockId, otherwise: BlockId },
    While { test: Test, body: BlockId },
    Println(ExpressionId),
    Putchar(ExpressionId),
    Delete(ExpressionId),
}

#[derive(Clone, Copy, Debug)]
pub struct Test {
    pub comparison: Comparison,
    pub left: ExpressionId,
    pub right: ExpressionId,
}

#[derive(Debug)]
pub struct Expression<'src> {
    pub kind: ExpressionKind<'src>,
    pub span: Span,
}

/// An lvalue is a `Variable` or a `Dereference`, perhaps `Parenthesised`.
#[derive(Debug)]
pub enum ExpressionKind<'src> {
    Number(i32),
    Null,
    Variable(Name<'src>),
    Parenthesised(ExpressionId),
    AddressOf(ExpressionId),
    Dereference(ExpressionId),
    Binary { operator: Operator, left: ExpressionId, right: ExpressionId },
    New(ExpressionId),
    Call { name: Name<'src>, arguments: Vec<ExpressionId> },
    Getchar,
}
