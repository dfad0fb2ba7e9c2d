//! What each name means. A variable hides a procedure of the same name.

use std::collections::{HashMap, HashSet};

use lrgen_source::{Diagnostic, MOST_DIAGNOSTICS, Span, nearest};

use crate::wlpp::hints;
use crate::wlpp::parse::Tree;
use crate::wlpp::program::{ProcedureId, Type, Variable, VariableId};
use crate::wlpp::syntax::{Declaration, Name, Procedure};

pub struct Scope<'a> {
    tree: &'a Tree<'a>,
    /// The first definition of each name, be it later than the current procedure.
    procedures: HashMap<&'a str, ProcedureId>,
    /// How many procedures have been entered, and so can be called.
    visible: usize,
    variables: Vec<Variable>,
    names: HashMap<&'a str, VariableId>,
    /// The undeclared variables of the current procedure that have had their error.
    reported: HashSet<String>,
}

impl<'a> Scope<'a> {
    pub fn new(tree: &'a Tree<'a>) -> Scope<'a> {
        let last_first = tree.procedures.iter().enumerate().rev();
        let procedures = last_first.map(|(at, each)| (each.name.text, ProcedureId(at))).collect();
        let (variables, names, reported) = Default::default();
        Scope { tree, procedures, visible: 0, variables, names, reported }
    }

    /// Procedures are entered in the order of the source.
    pub fn enter(&mut self, procedure: &Procedure, errors: &mut Vec<Diagnostic>) {
        let first = self.procedures[procedure.name.text];
        if first.0 != self.visible {
            errors.push(self.doubled(procedure.name, self.definition(first)));
        }
        self.visible += 1;
    }

    pub fn leave(&mut self) -> Vec<Variable> {
        (self.names, self.reported) = Default::default();
        std::mem::take(&mut self.variables)
    }

    pub fn declare(
        &mut self,
        declaration: &Declaration<'a>,
        initial_value: Option<i32>,
        errors: &mut Vec<Diagnostic>,
    ) {
        let Declaration { declared_type, name } = *declaration;
        if let Some(first) = self.declaration(name.text) {
            return errors.push(self.doubled(name, first));
        }
        self.names.insert(name.text, VariableId(self.variables.len()));
        self.variables.push(Variable {
            name: name.text.to_owned(),
            span: self.at(name),
            declared_type,
            initial_value,
            is_addressed: false,
        });
    }

    /// Where the variable of this name is declared.
    pub fn declaration(&self, name: &str) -> Option<Span> {
        self.names.get(name).map(|variable| self.variables[variable.0].span)
    }

    pub fn mark_addressed(&mut self, variable: VariableId) {
        self.variables[variable.0].is_addressed = true;
    }

    pub fn variable(
        &mut self,
        name: Name,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<(VariableId, Type)> {
        if let Some(&variable) = self.names.get(name.text) {
            return Some((variable, self.variables[variable.0].declared_type));
        }
        if self.reported.insert(name.text.to_owned()) {
            let error = self.error(name, "is not a declared variable");
            let known = self.variables.iter().map(|variable| variable.name.as_str());
            errors.push(match self.procedures.get(name.text) {
                Some(&procedure) => error.label(self.definition(procedure), "it is a procedure"),
                None => suggest(error, name, known.chain(["NULL"]), errors.len()),
            });
        }
        None
    }

    pub fn procedure(&self, name: Name, errors: &mut Vec<Diagnostic>) -> Option<ProcedureId> {
        let error = match (self.declaration(name.text), self.procedures.get(name.text)) {
            (None, Some(&procedure)) if procedure.0 < self.visible => return Some(procedure),
            (None, Some(&later)) => self
                .error(name, "is called before its definition")
                .label(self.definition(later), "it is defined here")
                .help("a procedure can call only itself and those above it"),
            (Some(variable), _) => self
                .error(name, "is a variable here, and cannot be called")
                .label(variable, "it is declared here"),
            (None, None) => {
                let known = self.tree.procedures[..self.visible].iter().map(|each| each.name.text);
                let error = self.error(name, "is not a defined procedure");
                match hints::for_call(name.text) {
                    Some(hint) => error.help(hint),
                    None => {
                        suggest(error, name, known.filter(|&known| known != "wain"), errors.len())
                    }
                }
            }
        };
        errors.push(error);
        None
    }

    fn doubled(&self, name: Name, first: Span) -> Diagnostic {
        self.error(name, "is declared twice").label(first, "first declared here")
    }

    fn error(&self, name: Name, predicate: &str) -> Diagnostic {
        Diagnostic::error(format!("`{}` {predicate}", name.text)).at(self.at(name))
    }

    fn definition(&self, procedure: ProcedureId) -> Span {
        self.at(self.tree.procedures[procedure.0].name)
    }

    fn at(&self, name: Name) -> Span {
        Span::new(self.tree.file, name.span.range())
    }
}

/// The search reads every known name, so only the errors that are shown in full get it.
fn suggest<'a>(
    error: Diagnostic,
    name: Name,
    known: impl Iterator<Item = &'a str>,
    earlier_errors: usize,
) -> Diagnostic {
    match (earlier_errors < MOST_DIAGNOSTICS).then(|| nearest(name.text, known)).flatten() {
        Some(meant) => error.help(format!("did you mean `{meant}`?")),
        None => error,
    }
}
