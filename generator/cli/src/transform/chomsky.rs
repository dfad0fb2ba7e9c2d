//! Chomsky normal form. Long alternatives are split before ε-rules go, as Lange and Leiß (2009)
//! advise: the result is then quadratic in the grammar at worst, and not exponential.

use std::collections::HashMap;

use lrgen::grammar::Symbol;

use super::rules::Rules;
use super::simplify::{reduce, remove_epsilon, remove_units};
use crate::budget::Spent;

pub fn normalise(rules: &mut Rules) -> Result<(), Spent> {
    wrap_terminals(rules)?;
    split(rules)?;
    remove_epsilon(rules)?;
    reduce(rules)?;
    remove_units(rules)
}

fn wrap_terminals(rules: &mut Rules) -> Result<(), Spent> {
    let mut wrappers = HashMap::new();
    for head in rules.heads() {
        let (mut bodies, mut new) = (rules.of(head).to_vec(), Vec::new());
        let symbols = bodies.iter_mut().filter(|body| body.len() > 1).flatten();
        for symbol in symbols.filter(|symbol| symbol.terminal().is_some()) {
            let wrapper = *wrappers.entry(*symbol).or_insert_with(|| {
                let wrapper = rules.add_named(&format!("<{}>", rules.word(*symbol)), head);
                new.push((wrapper, vec![vec![*symbol]]));
                wrapper
            });
            *symbol = Symbol::Nonterminal(wrapper);
        }
        rules.change([(head, bodies)].into_iter().chain(new), |rules| {
            format!("A terminal must stand alone, so those in {} get rules.", rules.name(head))
        })?;
    }
    Ok(())
}

fn split(rules: &mut Rules) -> Result<(), Spent> {
    let mut pairs = HashMap::new();
    for head in rules.heads() {
        let (mut bodies, mut new) = (rules.of(head).to_vec(), Vec::new());
        for body in &mut bodies {
            while body.len() > 2 {
                let pair = body.split_off(body.len() - 2);
                body.push(Symbol::Nonterminal(*pairs.entry(pair.clone()).or_insert_with(|| {
                    let name = rules.add(head);
                    new.push((name, vec![pair]));
                    name
                })));
            }
        }
        rules.change([(head, bodies)].into_iter().chain(new), |rules| {
            format!("{} has more than two symbols in a row: pair them up.", rules.name(head))
        })?;
    }
    Ok(())
}
