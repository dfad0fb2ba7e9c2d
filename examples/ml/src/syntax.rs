//! The tree, with only what types depend on. A name is its span.
//!
//! Nodes lie in flat lists, so that dropping a deep tree does not recurse.

use lrgen_runtime::Span;

#[derive(Default)]
pub struct Tree {
    pub expressions: Vec<(Expression, Span)>,
    pub patterns: Vec<(Pattern, Span)>,
}

#[derive(Clone, Copy)]
pub struct ExpressionId(pub usize);

#[derive(Clone, Copy)]
pub struct PatternId(pub usize);

impl Tree {
    pub fn expression(&mut self, expression: Expression, span: Span) -> ExpressionId {
        self.expressions.push((expression, span));
        ExpressionId(self.expressions.len() - 1)
    }

    pub fn pattern(&mut self, pattern: Pattern, span: Span) -> PatternId {
        self.patterns.push((pattern, span));
        PatternId(self.patterns.len() - 1)
    }
}

pub enum Declaration {
    Values(Vec<(PatternId, ExpressionId)>),
    /// Each has at least one clause, and may call all the others.
    Functions(Vec<Vec<Clause>>),
    /// An expression alone, whose value is named `it`.
    It(ExpressionId),
}

pub struct Clause {
    pub name: Span,
    pub rule: Rule,
}

pub struct Rule {
    /// One for each curried parameter.
    pub patterns: Vec<PatternId>,
    pub body: ExpressionId,
}

pub enum Expression {
    Name,
    Integer,
    Boolean,
    Operator(Operator),
    Tuple(Vec<ExpressionId>),
    List(Vec<ExpressionId>),
    Apply(ExpressionId, ExpressionId),
    Infix(Operator, ExpressionId, ExpressionId),
    If(ExpressionId, ExpressionId, ExpressionId),
    Fn(Vec<Rule>),
    Case(ExpressionId, Vec<Rule>),
    Let(Vec<Declaration>, ExpressionId),
}

#[derive(Clone, Copy)]
pub enum Operator {
    Arithmetic,
    Order,
    Equality,
    Logic,
    Cons,
    Append,
    Compose,
}

pub enum Pattern {
    Name,
    Wildcard,
    Integer,
    Boolean,
    Tuple(Vec<PatternId>),
    List(Vec<PatternId>),
    Cons(PatternId, PatternId),
    As(Span, PatternId),
}
