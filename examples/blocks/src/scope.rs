//! What the names mean at one place in a program.

use std::rc::Rc;

use lrgen_runtime::Span;
use rpds::RedBlackTreeMap;

use crate::types::Type;

/// Every frame keeps this slot for `result`. Parameters and variables follow it.
pub const RESULT_SLOT: usize = 0;

/// It never changes, and shares its names with the scopes around it, so a clone costs nothing.
#[derive(Clone, Default)]
pub struct Scope<'src> {
    names: RedBlackTreeMap<&'src str, Meaning>,
    /// How many blocks are around this one.
    level: usize,
    variables: usize,
}

enum Meaning {
    Variable(Variable),
    Procedure(Rc<Procedure>),
}

#[derive(Clone, Copy, Default)]
pub struct Variable {
    pub ty: Type,
    pub level: usize,
    pub slot: usize,
}

pub struct Procedure {
    /// Unique in the program.
    pub method: String,
    /// That of the block that declares it, whose frame is its static link.
    pub level: usize,
    pub parameters: Vec<Type>,
    pub result: Type,
}

impl Procedure {
    pub fn parameter(&self, position: usize) -> Type {
        self.parameters.get(position).copied().unwrap_or(Type::Unknown)
    }
}

impl<'src> Scope<'src> {
    pub fn level(&self) -> usize {
        self.level
    }

    /// The size of the block's frame, as far as it is declared.
    pub fn slots(&self) -> usize {
        RESULT_SLOT + 1 + self.variables
    }

    /// That of an inner block. Unless `result` is void, it has a variable of that name.
    pub fn enter(&self, result: Type) -> Self {
        let inner = Scope { names: self.names.clone(), level: self.level + 1, variables: 0 };
        if result == Type::Void {
            return inner;
        }
        let variable = Variable { ty: result, level: inner.level, slot: RESULT_SLOT };
        inner.with("result", Meaning::Variable(variable))
    }

    pub fn with_variable(&self, name: &'src str, ty: Type) -> Self {
        let variable = Variable { ty, level: self.level, slot: self.slots() };
        Scope { variables: self.variables + 1, ..self.with(name, Meaning::Variable(variable)) }
    }

    pub fn new_procedure(
        &self,
        name: &str,
        at: Span,
        parameters: Vec<Type>,
        result: Type,
    ) -> Rc<Procedure> {
        // The JVM bounds the length of a name.
        let method = format!("{name:.40}_{}", at.start);
        Rc::new(Procedure { method, level: self.level, parameters, result })
    }

    pub fn with_procedure(&self, name: &'src str, procedure: Rc<Procedure>) -> Self {
        self.with(name, Meaning::Procedure(procedure))
    }

    fn with(&self, name: &'src str, meaning: Meaning) -> Self {
        Scope { names: self.names.insert(name, meaning), ..*self }
    }

    /// Whether this block has yet to declare `name`.
    pub fn is_free(&self, name: &str) -> bool {
        self.names.get(name).is_none_or(|meaning| match meaning {
            Meaning::Variable(variable) => variable.level < self.level,
            Meaning::Procedure(procedure) => procedure.level < self.level,
        })
    }

    pub fn variable(&self, name: &str) -> Option<Variable> {
        match self.names.get(name)? {
            Meaning::Variable(variable) => Some(*variable),
            Meaning::Procedure(_) => None,
        }
    }

    pub fn procedure(&self, name: &str) -> Option<Rc<Procedure>> {
        match self.names.get(name)? {
            Meaning::Procedure(procedure) => Some(Rc::clone(procedure)),
            Meaning::Variable(_) => None,
        }
    }

    /// The error for a name that is not of the `kind` that is wanted.
    pub fn is_no(&self, name: &str, kind: &str) -> String {
        match self.names.contains_key(name) {
            true => format!("`{name}` is not a {kind}"),
            false => format!("`{name}` is not declared"),
        }
    }
}
