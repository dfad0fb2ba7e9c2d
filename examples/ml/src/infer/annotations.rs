//! Types that the program writes.
//!
//! As in Standard ML, a type variable belongs to the outermost declaration that has it outside any
//! inner one, and stands for every type. It is unified as any other, and checked at that
//! declaration's end.

use std::collections::HashMap;

use lrgen_runtime::Span;

use super::{Binding, Inference, Result};
use crate::error::Error;
use crate::syntax::{Annotation, AnnotationId};
use crate::types::Constructor::{Arrow, Bool, Int, List, Tuple};
use crate::types::Type;

impl<'a> Inference<'a, '_> {
    pub(super) fn annotation(&mut self, id: AnnotationId) -> Result<Type> {
        let (annotation, span) = &self.tree.annotations[id.0];
        let name = &self.src[span.range()];
        let (constructor, parts) = match (annotation, name) {
            (Annotation::Variable, _) => return Ok(self.environment.type_variables[name]),
            (Annotation::Tuple(parts), _) => (Tuple, parts.clone()),
            (&Annotation::Arrow(from, to), _) => (Arrow, vec![from, to]),
            (&Annotation::Named(Some(element)), "list") => (List, vec![element]),
            (Annotation::Named(None), "int") => (Int, Vec::new()),
            (Annotation::Named(None), "bool") => (Bool, Vec::new()),
            (Annotation::Named(None), "unit") => (Tuple, Vec::new()),
            (Annotation::Named(_), _) => return Err(Error::new(*span, misuse(name))),
        };
        self.descend(*span)?;
        let parts: Result<Vec<_>> = parts.into_iter().map(|it| self.annotation(it)).collect();
        self.depth -= 1;
        Ok(self.types().build(constructor, &parts?))
    }

    /// Returns those that were not in scope yet.
    pub(super) fn open_type_variables(&mut self, written: &[Span]) -> Vec<Binding<'a>> {
        let mut opened = Vec::new();
        for &span in written {
            let fresh = self.types().variable();
            let binding = self.binding(span, fresh);
            if *self.environment.type_variables.entry(binding.name).or_insert(fresh) == fresh {
                opened.push(binding);
            }
        }
        opened
    }

    /// Each must still be a variable of its own, which can be generalised.
    pub(super) fn close_type_variables(&mut self, opened: &[Binding<'a>]) -> Result<()> {
        let mut names = HashMap::new();
        for &Binding { name, span, has, .. } in opened {
            self.environment.type_variables.remove(name);
            let found = if let Some(other) = names.insert(self.types().find(has), name) {
                other.to_owned()
            } else if self.types().is_local(has) {
                continue;
            } else if self.types().shape(has).is_some() {
                self.environment.quote([has]).concat()
            } else {
                "a type from outside its declaration".to_owned()
            };
            let message =
                format!("type mismatch: {name} stands for every type, but must be {found}");
            return Err(Error::new(span, message));
        }
        Ok(())
    }
}

fn misuse(name: &str) -> String {
    match name {
        "list" => "`list` needs an argument, as in `int list`".to_owned(),
        "int" | "bool" | "unit" => format!("`{name}` takes no argument"),
        _ => format!("`{name}` is not a type; there are int, bool, unit and list"),
    }
}
