//! Which symbols of a sequence have labels in a tree, and which are mere punctuation.

use super::types::Types;
use crate::collections::CollectVec;
use crate::spec::Mark;
use crate::spec::native::rules::{Shape, Term};
use crate::spec::native::syntax::{Item, Name};

/// For the terms of an alternative, which is written as `items`.
pub fn of_alternative(terms: &[Term], items: &[Item], types: Types) -> Vec<Mark<Name>> {
    let label = |(mark, item): (_, &Item)| {
        item.binding.as_ref().map_or(mark, |binding| Mark::Label(binding.name.clone()))
    };
    of_sequence(terms, types).into_iter().zip(items).map(label).collect_vec()
}

/// Literals are punctuation where anything else stands beside them.
pub fn of_sequence(terms: &[Term], types: Types) -> Vec<Mark<Name>> {
    let is_mixed = !terms.iter().all(|term| is_literal(term, types));
    let mark = |term| if is_mixed && is_literal(term, types) { Mark::Mute } else { Mark::Plain };
    terms.iter().map(mark).collect_vec()
}

fn is_literal(term: &Term, types: Types) -> bool {
    match &*term.shape {
        Shape::Terminal(id) => types.terminals.is_literal(*id),
        Shape::Rule(..) | Shape::Parameter(_) => false,
        Shape::Group(choices) => choices.iter().flatten().all(|term| is_literal(term, types)),
        Shape::Optional(inner)
        | Shape::Spanned(inner)
        | Shape::List { item: inner, .. }
        | Shape::OptionalList { list: inner, .. } => is_literal(inner, types),
    }
}
