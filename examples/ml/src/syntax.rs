//! The tree, with only what types depend on. A name is its span.
//!
//! Nodes lie in flat lists, so that dropping a deep tree does not recurse.

use lrgen_runtime::Span;

#[derive(Default)]
pub struct Tree {
    pub expressions: Vec<(Expression, Span)>,
    pub patterns: Vec<(Pattern, Span)>,
    pub annotations: Vec<(Annotation, Span)>,
    /// The type variables of declarations that have not ended yet.
    open_variables: Vec<Span>,
}

#[derive(Clone, Copy)]
pub struct ExpressionId(pub usize);

#[derive(Clone, Copy)]
pub struct PatternId(pub usize);

#[derive(Clone, Copy)]
pub struct AnnotationId(pub usize);

impl Tree {
    pub fn expression(&mut self, expression: Expression, span: Span) -> ExpressionId {
        self.expressions.push((expression, span));
        ExpressionId(self.expressions.len() - 1)
    }

    pub fn pattern(&mut self, pattern: Pattern, span: Span) -> PatternId {
        self.patterns.push((pattern, span));
        PatternId(self.patterns.len() - 1)
    }

    pub fn annotation(&mut self, annotation: Annotation, span: Span) -> AnnotationId {
        self.annotations.push((annotation, span));
        AnnotationId(self.annotations.len() - 1)
    }

    pub fn type_variable(&mut self, span: Span) -> AnnotationId {
        self.open_variables.push(span);
        self.annotation(Annotation::Variable, span)
    }

    pub fn declaration(&mut self, definition: Definition, span: Span) -> Declaration {
        let first = self.open_variables.partition_point(|it| it.start < span.start);
        Declaration { definition, type_variables: self.open_variables.split_off(first) }
    }
}

pub struct Declaration {
    pub definition: Definition,
    /// Those written in it, but outside any inner declaration.
    pub type_variables: Vec<Span>,
}

pub enum Definition {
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
    Typed(ExpressionId, AnnotationId),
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
    Typed(PatternId, AnnotationId),
}

/// A type as written.
pub enum Annotation {
    Variable,
    /// Such as `int` or `int list`. The span is that of the last name.
    Named(Option<AnnotationId>),
    Tuple(Vec<AnnotationId>),
    Arrow(AnnotationId, AnnotationId),
}
