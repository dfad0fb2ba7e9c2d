//! Removes useless symbols, ε-rules and unit rules, as in Hopcroft and Ullman (1979), section 4.4.

use std::collections::HashSet;

use lrgen::collections::BitSet;
use lrgen::grammar::{NonterminalId, Symbol};

use super::rules::{Body, Rules, distinct, size};
use crate::budget::{Budget, Spent};

/// Dropping what derives no sentence can make more unreachable, but not the other way round.
pub fn reduce(rules: &mut Rules) -> Result<(), Spent> {
    let grammar = rules.grammar();
    let shortest = grammar.shortest();
    let ends = |&symbol: &Symbol| shortest.length(symbol).is_some();
    let mentioned = grammar.productions.iter().flat_map(|production| {
        production.body.iter().filter_map(|symbol| symbol.nonterminal()).chain([production.head])
    });
    let mut endless = BitSet::new(grammar.nonterminals.len());
    endless.extend(mentioned.filter(|&id| !ends(&Symbol::Nonterminal(id))));
    let kept = |head| rules.of(head).iter().filter(|body| body.iter().all(ends)).cloned().collect();
    let changes: Vec<_> = rules.heads().into_iter().map(|head| (head, kept(head))).collect();
    rules.change(changes, |rules| match endless.is_empty() {
        true => "An alternative that is repeated adds no sentence.".to_owned(),
        false => format!("No string of terminals derives from {}.", rules.list(endless.iter())),
    })?;

    let used = |head| rules.of(head).iter().flatten().filter_map(|symbol| symbol.nonterminal());
    let reached: HashSet<_> = reach(rules.start, used).into_iter().collect();
    let mut unreached = rules.heads();
    unreached.retain(|head| !reached.contains(head));
    rules.change(unreached.iter().map(|&head| (head, Vec::new())), |rules| {
        let (start, unreached) = (rules.name(rules.start), rules.list(unreached.iter().copied()));
        format!("No derivation from {start} reaches {unreached}.")
    })
}

/// `root` and all that it leads to, breadth first.
fn reach<I: Iterator<Item = NonterminalId>>(
    root: NonterminalId,
    successors: impl Fn(NonterminalId) -> I,
) -> Vec<NonterminalId> {
    let (mut found, mut seen, mut next) = (vec![root], HashSet::from([root]), 0);
    while let Some(&node) = found.get(next) {
        found.extend(successors(node).filter(|&successor| seen.insert(successor)));
        next += 1;
    }
    found
}

pub fn remove_epsilon(rules: &mut Rules) -> Result<(), Spent> {
    let grammar = rules.grammar();
    let (nullable, start) = (grammar.nullable(), rules.start);
    let start_is_used =
        grammar.productions.iter().any(|each| each.body.contains(&Symbol::Nonterminal(start)));
    for head in rules.heads() {
        let (mut bodies, mut optional) = (Vec::new(), Vec::new());
        for body in rules.of(head).to_vec() {
            optional.extend(
                body.iter()
                    .filter_map(|symbol| symbol.nonterminal())
                    .filter(|&id| nullable.contains(id)),
            );
            bodies.extend(variants(&body, &nullable, &rules.budget)?);
        }
        optional.sort();
        optional.dedup();
        let keeps_epsilon = head == start && !start_is_used;
        bodies.retain(|body| {
            (keeps_epsilon || !body.is_empty()) && body[..] != [Symbol::Nonterminal(head)]
        });
        rules.change([(head, bodies)], |rules| match (rules.name(head), rules.list(optional)) {
            (name, list) if !list.is_empty() => {
                format!("{list} can derive ε, so {name} gets each alternative with and without.")
            }
            (name, _) if nullable.contains(head) => {
                format!("{name} need not derive ε, since the rules that use it can leave it out.")
            }
            (name, _) => format!("{name} -> {name} adds no sentence."),
        })?;
    }
    if nullable.contains(start) && start_is_used {
        rules.start = rules.add(start);
        let bodies = vec![vec![Symbol::Nonterminal(start)], Vec::new()];
        rules.change([(rules.start, bodies)], |_| {
            "ε is a sentence, so a new start symbol, which no rule uses, derives it.".to_owned()
        })?;
    }
    Ok(())
}

/// `body` with each choice of its nullable symbols left out.
fn variants(
    body: &[Symbol],
    nullable: &BitSet<NonterminalId>,
    budget: &Budget,
) -> Result<Vec<Body>, Spent> {
    let mut variants = vec![Vec::new()];
    for &symbol in body {
        if symbol.is_in(nullable) {
            let both = |variant: Body| [[&variant[..], &[symbol]].concat(), variant];
            budget.spend(size(&variants))?;
            variants = distinct(variants.into_iter().flat_map(both).collect());
        } else {
            budget.spend(variants.len())?;
            variants.iter_mut().for_each(|variant| variant.push(symbol));
        }
    }
    Ok(variants)
}

pub fn remove_units(rules: &mut Rules) -> Result<(), Spent> {
    let unit = |body: &Body| {
        body.first().filter(|_| body.len() == 1).and_then(|symbol| symbol.nonterminal())
    };
    // Every closure is taken in the grammar as it was, so that the reasons are the textbook's.
    let mut changes = Vec::new();
    for head in rules.heads() {
        let closure = reach(head, |id| rules.of(id).iter().filter_map(unit));
        let bodies = closure.iter().flat_map(|&id| rules.of(id));
        let bodies: Vec<Body> = bodies.filter(|body| unit(body).is_none()).cloned().collect();
        rules.budget.spend(closure.len() + size(&bodies))?;
        changes.push((head, bodies, closure));
    }
    changes.into_iter().try_for_each(|(head, bodies, closure)| {
        rules.change([(head, bodies)], |rules| {
            match (rules.name(head), rules.list(closure.into_iter().skip(1))) {
                (name, list) if list.is_empty() => format!("{name} -> {name} adds no sentence."),
                (name, list) => format!(
                    "{name} derives {list} by unit rules, and takes over the other alternatives."
                ),
            }
        })
    })
}
