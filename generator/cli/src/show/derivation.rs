//! Leftmost and rightmost derivations.

use std::io::{self, Write};

use lrgen::grammar::{Grammar, Symbol};
use lrgen::spec::Spec;
use serde_json::Value;

use super::symbols::{Spellings, production_json};
use crate::interpret::{Order, Tree};

/// The symbols in all the sentential forms, which are quadratic in the input.
pub fn derivation_size(tree: &Tree, grammar: &Grammar, order: Order) -> usize {
    let (_, symbols) = tree.derivation(order).fold((1, 0_usize), |(length, total), id| {
        let length = length + grammar.productions[id].body.len() - 1;
        (length, total.saturating_add(length))
    });
    symbols
}

/// A sentential form a line.
pub fn derivation(tree: &Tree, spec: &Spec, order: Order, out: &mut impl Write) -> io::Result<()> {
    let grammar = &spec.grammar;
    let productions: Vec<_> = tree.derivation(order).map(|id| &grammar.productions[id]).collect();
    let spellings = Spellings::new(spec);
    let mut form = vec![Symbol::Nonterminal(productions[0].head)];
    writeln!(out, "{}", spellings.sequence(&form))?;
    for production in productions {
        let mut places = (0..form.len()).filter(|&at| matches!(form[at], Symbol::Nonterminal(_)));
        let place = if order == Order::Leftmost { places.next() } else { places.next_back() };
        let place = place.expect("each production has a nonterminal to expand");
        form.splice(place..=place, production.body.iter().copied());
        writeln!(out, "=> {}", spellings.sequence(&form))?;
    }
    Ok(())
}

pub fn derivation_json(
    tree: &Tree,
    grammar: &Grammar,
    order: Order,
) -> impl Iterator<Item = Value> {
    tree.derivation(order).map(|production| production_json(production, grammar))
}
