//! Leads a type error in an alternative without an action to that alternative.
//!
//! Only rustc can tell whether two types that are spelled differently are the same. Such a value
//! goes through a variable that counts as the user's code.

use proc_macro2::Ident;

use super::types::Types;
use crate::collections::IdVec;
use crate::emit::splice::Splices;
use crate::grammar::{Production, ProductionId, Symbol};
use crate::spec::{Spec, Value, ValueType};

/// The variable of each production that needs one.
pub type Variables = IdVec<ProductionId, Option<Ident>>;

pub fn variables(spec: &Spec, types: &Types, splices: &mut Splices) -> Variables {
    let variable = |(id, production): (_, &Production)| {
        let head @ ValueType::Written(_) = &spec.semantics.types[production.head] else {
            return None;
        };
        let value = &spec.semantics.values[id];
        let is_alike = |found| found == head || types.spelling(found) == types.spelling(head);
        if plain_type(spec, production, value).is_some_and(is_alike) {
            return None;
        }
        let span = match value {
            Value::Symbol(position) => production.symbol_spans[*position],
            _ => production.span,
        };
        Some(splices.add_phrase("passed".to_owned(), span))
    };
    spec.grammar.productions.entries().map(variable).collect()
}

/// The type of a value that comes whole from one action or symbol.
fn plain_type<'a>(spec: &'a Spec, production: &Production, value: &Value) -> Option<&'a ValueType> {
    match value {
        Value::Action { action, .. } => Some(&spec.semantics.actions[*action].result),
        Value::Before { value, .. } | Value::After { value, .. } => {
            plain_type(spec, production, value)
        }
        Value::Symbol(position) => match production.body[*position] {
            Symbol::Nonterminal(rule) => Some(&spec.semantics.types[rule]),
            Symbol::Terminal(_) => Some(&ValueType::Text),
        },
        _ => None,
    }
}
