//! Hindley-Milner inference, as Milner's algorithm J (1978).
//!
//! Two departures from Standard ML: nothing is mutable, so every `val` is generalised, and `=`
//! takes two of any one type, so there are no equality variables.

mod annotations;

use std::collections::{HashMap, HashSet};

use lrgen_runtime::Span;

use crate::error::Error;
use crate::show::Printer;
use crate::syntax::{
    Clause, Declaration, Definition, Expression, ExpressionId, Operator, Pattern, PatternId, Rule,
    Tree,
};
use crate::types::Constructor::{Arrow, Bool, Int, List, Tuple};
use crate::types::{Failure, Type, Types};

/// How deep declarations, expressions and patterns may nest. Inference recurses on them.
pub const MAX_NESTING: usize = 200_000;

/// The most characters of a type in a result, and in a message.
const LONGEST_TYPE: usize = 2_000_000;
const LONGEST_QUOTED_TYPE: usize = 500;

const TOO_LARGE: &str = "the types grow too large here";

type Result<T> = std::result::Result<T, Error>;

#[derive(Clone, Copy)]
struct Binding<'a> {
    name: &'a str,
    span: Span,
    has: Type,
    is_generic: bool,
}

/// What is in scope. It outlives the prelude's tree, and is of no use after an error.
pub struct Environment<'a> {
    types: Types,
    /// For each name, its bindings from the outermost to the innermost.
    bindings: HashMap<&'a str, Vec<Binding<'a>>>,
    /// The names in the order of their binding. A scope ends by cutting this back.
    trail: Vec<&'a str>,
    type_variables: HashMap<&'a str, Type>,
}

impl<'a> Environment<'a> {
    pub fn new(steps: usize) -> Environment<'a> {
        let (bindings, trail, type_variables) = Default::default();
        Environment { types: Types::new(steps), bindings, trail, type_variables }
    }

    /// Adds a declaration, and returns a line for each name that it binds.
    pub fn declare(&mut self, src: &'a str, tree: &Tree, it: &Declaration) -> Result<String> {
        let mut lines = String::new();
        for Binding { name, span, has, .. } in
            (Inference { src, tree, environment: self, depth: 0 }).declaration(it)?
        {
            let too_long =
                |_| Error::new(span, format!("the type of `{name}` is too large to print"));
            let text =
                Printer::default().show(&mut self.types, has, LONGEST_TYPE).map_err(too_long)?;
            self.types.spend(text.len()).map_err(too_large(span))?;
            lines += &format!("{name} : {text}\n");
        }
        Ok(lines)
    }

    fn bind(&mut self, bindings: &[Binding<'a>]) -> Result<()> {
        let mut names = HashSet::new();
        for &binding @ Binding { name, span, .. } in bindings {
            if !names.insert(name) {
                return Err(Error::new(span, format!("`{name}` is bound twice")));
            }
            self.bindings.entry(name).or_default().push(binding);
            self.trail.push(name);
        }
        Ok(())
    }

    fn unbind_from(&mut self, start: usize) {
        for name in self.trail.drain(start..) {
            self.bindings.entry(name).or_default().pop();
        }
    }

    fn look_up(&mut self, name: &str, span: Span) -> Result<Type> {
        match self.bindings.get(name).and_then(|bindings| bindings.last()) {
            Some(it) if it.is_generic => self.types.instantiate(it.has).map_err(too_large(span)),
            Some(it) => Ok(it.has),
            None => Err(Error::new(span, format!("`{name}` is not defined"))),
        }
    }

    fn expect(&mut self, span: Span, expected: Type, found: Type) -> Result<()> {
        let (kind, remark) = match self.types.unify(expected, found) {
            Ok(()) => return Ok(()),
            Err(Failure::Mismatch) => ("type mismatch", ""),
            Err(Failure::Circular) => ("circular type", "; no type can contain itself"),
            Err(Failure::TooLarge) => return Err(Error::new(span, TOO_LARGE)),
        };
        let [expected, found] = self.quote([expected, found]);
        Err(Error::new(span, format!("{kind}: expected {expected}, found {found}{remark}")))
    }

    fn quote<const N: usize>(&mut self, all: [Type; N]) -> [String; N] {
        let mut printer = Printer::default();
        all.map(|it| {
            let text = printer.show(&mut self.types, it, LONGEST_QUOTED_TYPE);
            text.unwrap_or_else(|start| start + "...")
        })
    }
}

struct Inference<'a, 'b> {
    src: &'a str,
    tree: &'b Tree,
    environment: &'b mut Environment<'a>,
    depth: usize,
}

impl<'a> Inference<'a, '_> {
    fn declaration(&mut self, declaration: &Declaration) -> Result<Vec<Binding<'a>>> {
        let mut bindings = Vec::new();
        self.depth += 1;
        self.types().level += 1;
        let variables = self.open_type_variables(&declaration.type_variables);
        match &declaration.definition {
            Definition::Values(values) => {
                for &(pattern, value) in values {
                    let expected = self.types().variable();
                    self.pattern(pattern, expected, &mut bindings)?;
                    self.check(value, expected)?;
                }
            }
            Definition::Functions(functions) => bindings = self.functions(functions)?,
            &Definition::It(value) => {
                let has = self.expression(value)?;
                bindings.push(Binding { name: "it", ..self.binding(self.span(value), has) });
            }
        }
        self.depth -= 1;
        self.types().level -= 1;
        self.close_type_variables(&variables)?;
        for it in &mut bindings {
            it.is_generic = self.types().generalise(it.has).map_err(too_large(it.span))?;
        }
        self.environment.bind(&bindings)?;
        Ok(bindings)
    }

    /// Within the group, each function has one type.
    fn functions(&mut self, functions: &[Vec<Clause>]) -> Result<Vec<Binding<'a>>> {
        let (mut bindings, mut signatures) = (Vec::new(), Vec::new());
        for clauses in functions {
            clauses.iter().try_for_each(|clause| agree(self.src, &clauses[0], clause))?;
            let types = self.types();
            let parameters: Vec<_> =
                clauses[0].rule.patterns.iter().map(|_| types.variable()).collect();
            let result = types.variable();
            let whole =
                parameters.iter().rfold(result, |to, &from| types.build(Arrow, &[from, to]));
            bindings.push(self.binding(clauses[0].name, whole));
            signatures.push((parameters, result));
        }
        let scope = self.environment.trail.len();
        self.environment.bind(&bindings)?;
        for (clauses, (parameters, result)) in functions.iter().zip(signatures) {
            clauses.iter().try_for_each(|clause| self.rule(&clause.rule, &parameters, result))?;
        }
        self.environment.unbind_from(scope);
        Ok(bindings)
    }

    fn rule(&mut self, rule: &Rule, parameters: &[Type], result: Type) -> Result<()> {
        let (scope, mut bindings) = (self.environment.trail.len(), Vec::new());
        for (&pattern, &parameter) in rule.patterns.iter().zip(parameters) {
            self.pattern(pattern, parameter, &mut bindings)?;
        }
        self.environment.bind(&bindings)?;
        self.check(rule.body, result)?;
        self.environment.unbind_from(scope);
        Ok(())
    }

    /// The type that all these rules of a `fn` or `case` yield.
    fn rules(&mut self, rules: &[Rule], parameter: Type) -> Result<Type> {
        let result = self.types().variable();
        rules.iter().try_for_each(|rule| self.rule(rule, &[parameter], result))?;
        Ok(result)
    }

    fn check(&mut self, id: ExpressionId, expected: Type) -> Result<()> {
        let found = self.expression(id)?;
        self.environment.expect(self.span(id), expected, found)
    }

    fn expression(&mut self, id: ExpressionId) -> Result<Type> {
        let (expression, span) = &self.tree.expressions[id.0];
        self.descend(*span)?;
        let found = match *expression {
            Expression::Name => self.environment.look_up(&self.src[span.range()], *span),
            Expression::Integer => Ok(self.types().build(Int, &[])),
            Expression::Boolean => Ok(self.types().build(Bool, &[])),
            Expression::Operator(operator) => {
                let [left, right, result] = signature(operator, self.types());
                let pair = self.types().build(Tuple, &[left, right]);
                Ok(self.types().build(Arrow, &[pair, result]))
            }
            Expression::Tuple(ref parts) => {
                let parts: Result<Vec<_>> = parts.iter().map(|&it| self.expression(it)).collect();
                parts.map(|parts| self.types().build(Tuple, &parts))
            }
            Expression::List(ref elements) => {
                self.common_type(elements).map(|element| self.types().build(List, &[element]))
            }
            Expression::Apply(function, argument) => self.apply(function, argument),
            Expression::Infix(operator, left, right) => {
                let [first, second, result] = signature(operator, self.types());
                self.check(left, first)?;
                self.check(right, second).map(|()| result)
            }
            Expression::If(test, yes, no) => {
                let bool = self.types().build(Bool, &[]);
                self.check(test, bool)?;
                self.common_type(&[yes, no])
            }
            Expression::Fn(ref rules) => {
                let from = self.types().variable();
                self.rules(rules, from).map(|to| self.types().build(Arrow, &[from, to]))
            }
            Expression::Case(subject, ref rules) => {
                let subject = self.expression(subject)?;
                self.rules(rules, subject)
            }
            Expression::Let(ref declarations, body) => {
                let scope = self.environment.trail.len();
                declarations.iter().try_for_each(|it| self.declaration(it).map(drop))?;
                self.expression(body).inspect(|_| self.environment.unbind_from(scope))
            }
            Expression::Typed(inner, annotation) => {
                let written = self.annotation(annotation)?;
                self.check(inner, written).map(|()| written)
            }
        };
        self.depth -= 1;
        found
    }

    fn common_type(&mut self, all: &[ExpressionId]) -> Result<Type> {
        let [first, others @ ..] = all else { return Ok(self.types().variable()) };
        let common = self.expression(*first)?;
        others.iter().try_for_each(|&other| self.check(other, common))?;
        Ok(common)
    }

    /// Blames the argument if the function is known to be one.
    fn apply(&mut self, function: ExpressionId, argument: ExpressionId) -> Result<Type> {
        let found = self.expression(function)?;
        if let Some((Arrow, &[from, to])) = self.types().shape(found) {
            return self.check(argument, from).map(|()| to);
        }
        let (from, to) = (self.expression(argument)?, self.types().variable());
        let expected = self.types().build(Arrow, &[from, to]);
        self.environment.expect(self.span(function), expected, found).map(|()| to)
    }

    fn pattern(&mut self, id: PatternId, expected: Type, out: &mut Vec<Binding<'a>>) -> Result<()> {
        let (pattern, span) = &self.tree.patterns[id.0];
        self.descend(*span)?;
        let types = self.types();
        let (found, parts) = match *pattern {
            Pattern::Wildcard => (expected, Vec::new()),
            Pattern::Integer => (types.build(Int, &[]), Vec::new()),
            Pattern::Boolean => (types.build(Bool, &[]), Vec::new()),
            Pattern::Name => {
                out.push(self.binding(*span, expected));
                (expected, Vec::new())
            }
            Pattern::As(name, inner) => {
                out.push(self.binding(name, expected));
                (expected, vec![(inner, expected)])
            }
            Pattern::Typed(inner, annotation) => {
                (self.annotation(annotation)?, vec![(inner, expected)])
            }
            Pattern::Tuple(ref parts) => {
                let variables: Vec<_> = parts.iter().map(|_| types.variable()).collect();
                (types.build(Tuple, &variables), parts.iter().copied().zip(variables).collect())
            }
            Pattern::List(ref parts) => {
                let element = types.variable();
                (types.build(List, &[element]), parts.iter().map(|&it| (it, element)).collect())
            }
            Pattern::Cons(head, tail) => {
                let [element, list, _] = signature(Operator::Cons, types);
                (list, vec![(head, element), (tail, list)])
            }
        };
        self.environment.expect(*span, expected, found)?;
        parts.into_iter().try_for_each(|(part, expected)| self.pattern(part, expected, out))?;
        self.depth -= 1;
        Ok(())
    }

    fn descend(&mut self, span: Span) -> Result<()> {
        self.depth += 1;
        match self.depth {
            ..=MAX_NESTING => Ok(()),
            _ => Err(Error::new(span, format!("this is nested more than {MAX_NESTING} deep"))),
        }
    }

    fn binding(&self, span: Span, has: Type) -> Binding<'a> {
        Binding { name: &self.src[span.range()], span, has, is_generic: false }
    }

    fn span(&self, id: ExpressionId) -> Span {
        self.tree.expressions[id.0].1
    }

    fn types(&mut self) -> &mut Types {
        &mut self.environment.types
    }
}

/// The clauses of a function have one name and one number of parameters.
fn agree(src: &str, first: &Clause, clause: &Clause) -> Result<()> {
    let [expected, name] = [first, clause].map(|it| &src[it.name.range()]);
    let [arity, count] = [first, clause].map(|it| it.rule.patterns.len());
    let message = if name != expected {
        format!("this clause defines `{name}`, but the first defines `{expected}`")
    } else if count != arity {
        format!(
            "the clauses of `{name}` differ in their number of parameters: {arity}, then {count}"
        )
    } else {
        return Ok(());
    };
    Err(Error::new(clause.name, message))
}

/// The types of the two operands and of the result.
fn signature(operator: Operator, types: &mut Types) -> [Type; 3] {
    let [int, bool] = [Int, Bool].map(|constructor| types.build(constructor, &[]));
    let a = types.variable();
    let list = types.build(List, &[a]);
    match operator {
        Operator::Arithmetic => [int, int, int],
        Operator::Order => [int, int, bool],
        Operator::Equality => [a, a, bool],
        Operator::Logic => [bool, bool, bool],
        Operator::Cons => [a, list, list],
        Operator::Append => [list, list, list],
        Operator::Compose => {
            let (b, c) = (types.variable(), types.variable());
            [[b, c], [a, b], [a, c]].map(|parts| types.build(Arrow, &parts))
        }
    }
}

fn too_large(span: Span) -> impl Fn(Failure) -> Error {
    move |_| Error::new(span, TOO_LARGE)
}
