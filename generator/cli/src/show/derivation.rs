//! Leftmost and rightmost derivations.

use std::io::Write;

use lrgen::grammar::{Grammar, Symbol};
use lrgen::spec::Spec;
use lrgen_console::Failure;
use lrgen_source::Diagnostic;
use serde_json::Value;

use super::symbols::{Spellings, production_json};
use crate::interpret::{Order, Tree};

/// Sentential forms are quadratic in the input, so their symbols are counted first.
const MOST_SYMBOLS: usize = 5_000_000;

/// A sentential form a line.
pub fn derivation(
    tree: &Tree,
    spec: &Spec,
    order: Order,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let grammar = &spec.grammar;
    let productions: Vec<_> = tree.derivation(order).map(|id| &grammar.productions[id]).collect();
    let (_, symbols) = productions.iter().fold((1, 0_usize), |(length, total), production| {
        let length = length + production.body.len() - 1;
        (length, total.saturating_add(length))
    });
    if symbols > MOST_SYMBOLS {
        let message = format!("the derivation has {symbols} symbols, too many to print as text");
        let help = "`--format json` lists its productions, and `--show tree` takes any input";
        return Err(Diagnostic::error(message).help(help).into());
    }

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
