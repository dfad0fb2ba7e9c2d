//! Scopes and types: from a [`Tree`] to a [`Program`], or to all that is wrong with it.
//!
//! A faulty construct keeps its type where that is evident, and has none otherwise. Nothing is said
//! about an operand without a type, so one mistake gives one error.

mod expressions;
mod scope;

use lrgen_source::{Diagnostic, Span};

use self::expressions::Place;
use self::scope::Scope;
use super::hints;
use super::nesting::MAX_NESTING;
use super::parse::Tree;
use super::program::{
    BodyId, Expression, NULL, Procedure, Program, Statement, StatementKind, Test, Type,
};
use super::syntax::{self, BlockId};

#[derive(Debug)]
pub struct Checked {
    pub program: Program,
    /// The type of each expression of the tree.
    pub types: Vec<Option<Type>>,
}

/// Recurses up to [`MAX_NESTING`] deep.
pub fn check(tree: &Tree) -> Result<Checked, Vec<Diagnostic>> {
    let mut checker = Checker {
        tree,
        scope: Scope::new(tree),
        types: vec![None; tree.arena.expressions.len()],
        errors: Vec::new(),
        bodies: Vec::new(),
        expressions: Vec::new(),
        depth: 0,
        is_too_deep: false,
    };
    let procedures = tree.procedures.iter().map(|each| checker.procedure(each)).collect();
    if checker.errors.is_empty() {
        return Ok(Checked { program: Program { procedures }, types: checker.types });
    }
    checker.errors.sort_by_key(|error| error.span().map(|span| span.start));
    Err(checker.errors)
}

struct Checker<'a> {
    tree: &'a Tree<'a>,
    scope: Scope<'a>,
    types: Vec<Option<Type>>,
    errors: Vec<Diagnostic>,
    /// Those of the current procedure, as are the expressions.
    bodies: Vec<Vec<Statement>>,
    expressions: Vec<Expression>,
    depth: usize,
    is_too_deep: bool,
}

impl<'a> Checker<'a> {
    fn procedure(&mut self, procedure: &'a syntax::Procedure<'a>) -> Procedure {
        self.scope.enter(procedure, &mut self.errors);
        for parameter in &procedure.parameters {
            self.scope.declare(parameter, None, &mut self.errors);
        }
        if procedure.name.text == "wain" {
            self.second_parameter(&procedure.parameters[1]);
        }
        for local in &procedure.body.locals {
            self.local(local);
        }
        let body = self.block(procedure.body.statements);
        let result = self.expect(procedure.body.result, Type::Int, "a procedure returns");
        Procedure {
            name: procedure.name.text.to_owned(),
            span: self.at(procedure.name.span),
            variables: self.scope.leave(),
            body,
            result,
            bodies: std::mem::take(&mut self.bodies),
            expressions: std::mem::take(&mut self.expressions),
        }
    }

    fn second_parameter(&mut self, parameter: &syntax::Declaration) {
        if parameter.declared_type != Type::Int {
            let error = Diagnostic::error("the second parameter of `wain` is `int`, not `int*`");
            self.errors.push(error.at(self.at(parameter.name.span)));
        }
    }

    fn local(&mut self, local: &'a syntax::Local<'a>) {
        let syntax::Declaration { declared_type, name } = local.declaration;
        let value = &self.tree.arena.expressions[local.value.0];
        let (number, found, fitting) = match value.kind {
            syntax::ExpressionKind::Number(number) => (number, Type::Int, "`NULL`"),
            _ => (NULL, Type::Pointer, "a number"),
        };
        if found != declared_type {
            let error = format!("cannot initialise `{declared_type}` with `{found}`");
            let error = Diagnostic::error(error)
                .label(self.at(value.span), format!("this is `{found}`"))
                .label(self.at(name.span), format!("declared as `{declared_type}`"));
            self.errors.push(error.help(format!("an `{declared_type}` starts as {fitting}")));
        }
        self.scope.declare(&local.declaration, Some(number), &mut self.errors);
    }

    fn block(&mut self, block: BlockId) -> BodyId {
        let mut statements = Vec::new();
        for statement in &self.tree.arena.blocks[block.0] {
            let kind = self.nested(statement.span, |checker| checker.statement(statement.kind));
            statements.extend(kind.map(|kind| Statement { kind, span: self.at(statement.span) }));
        }
        self.bodies.push(statements);
        BodyId(self.bodies.len() - 1)
    }

    fn statement(&mut self, statement: syntax::StatementKind) -> Option<StatementKind> {
        use syntax::StatementKind as Written;
        Some(match statement {
            Written::Assign { target, value } => self.assignment(target, value)?,
            Written::If { test, then, otherwise } => {
                let (test, then) = (self.test(test), self.block(then));
                let otherwise = self.block(otherwise);
                StatementKind::If { test: test?, then, otherwise }
            }
            Written::While { test, body } => {
                let (test, body) = (self.test(test), self.block(body));
                StatementKind::While { test: test?, body }
            }
            Written::Println(value) => {
                StatementKind::Println(self.expect(value, Type::Int, "`println` takes"))
            }
            Written::Putchar(value) => {
                StatementKind::Putchar(self.expect(value, Type::Int, "`putchar` takes"))
            }
            Written::Delete(address) => {
                StatementKind::Delete(self.expect(address, Type::Pointer, "`delete []` takes"))
            }
        })
    }

    fn assignment(
        &mut self,
        target: syntax::ExpressionId,
        source: syntax::ExpressionId,
    ) -> Option<StatementKind> {
        let (place, value) = (self.lvalue(target), self.expression(source));
        let (wanted, found) = (self.types[target.0]?, self.types[source.0]?);
        if wanted != found {
            let message = format!("cannot assign `{found}` to `{wanted}`");
            self.errors.push(self.unlike_types(message, &[source, target]));
        }
        Some(match place? {
            Place::Variable(variable) => StatementKind::Assign { variable, value: value? },
            Place::At(address) => StatementKind::Store { address, value: value? },
        })
    }

    fn test(&mut self, test: syntax::Test) -> Option<Test> {
        let (left, right) = (self.expression(test.left), self.expression(test.right));
        let (first, second) = (self.types[test.left.0]?, self.types[test.right.0]?);
        if first != second {
            let message = format!("cannot compare `{first}` with `{second}`");
            self.errors.push(self.unlike_types(message, &[test.left, test.right]));
        }
        Some(Test { comparison: test.comparison, left: left?, right: right? })
    }

    /// Checks a construct one level further in, unless that is too deep.
    fn nested<T>(
        &mut self,
        span: lrgen_runtime::Span,
        check: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<T> {
        if self.depth == MAX_NESTING {
            self.refuse_depth(span);
            return None;
        }
        self.depth += 1;
        let checked = check(self);
        self.depth -= 1;
        checked
    }

    fn refuse_depth(&mut self, span: lrgen_runtime::Span) {
        if !std::mem::replace(&mut self.is_too_deep, true) {
            let start = Span { end: span.start + 1, ..self.at(span) };
            let error = Diagnostic::error(format!("this is nested more than {MAX_NESTING} deep"));
            let note = "each statement, operator and pair of parentheses around it counts";
            let help = "the limit bounds the compiler's stack, and is fixed: use more variables";
            self.errors.push(error.at(start).note(note).help(help));
        }
    }

    /// Reports the types of `operands`, and where those that are variables got them.
    fn mismatch(&mut self, message: String, operands: &[syntax::ExpressionId]) {
        let error = self.type_error(message, operands);
        self.errors.push(error);
    }

    /// For an `int` that meets an `int*` where the types must be the same.
    fn unlike_types(&self, message: String, operands: &[syntax::ExpressionId]) -> Diagnostic {
        let error = self.type_error(message, operands);
        let mut kinds = operands.iter().map(|operand| &self.tree.arena.expressions[operand.0].kind);
        let has_zero = kinds.any(|kind| matches!(kind, syntax::ExpressionKind::Number(0)));
        if has_zero { error.help(hints::NULL_POINTER) } else { error }
    }

    fn type_error(&self, message: String, operands: &[syntax::ExpressionId]) -> Diagnostic {
        let mut error = Diagnostic::error(message);
        for operand in operands {
            let Some(found) = self.types[operand.0] else { continue };
            let written = &self.tree.arena.expressions[operand.0];
            error = error.label(self.at(written.span), format!("this is `{found}`"));
            if let syntax::ExpressionKind::Variable(name) = written.kind
                && let Some(declared) = self.scope.declaration(name.text)
                && error.labels.iter().all(|label| label.span != declared)
            {
                error = error.label(declared, format!("`{}` is declared here", name.text));
            }
        }
        error
    }

    fn at(&self, span: lrgen_runtime::Span) -> Span {
        Span::new(self.tree.file, span.range())
    }
}
