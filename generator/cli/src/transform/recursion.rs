//! Removes left recursion by Paull's algorithm (Aho et al., *Compilers*, algorithm 4.19).
//!
//! Once a rule is done, none of its alternatives starts with it or with an earlier rule of its
//! cycle. We substitute only within a cycle, and remove ε-rules and unit rules only if the
//! algorithm would fail with them, so that the rest of the grammar stays as it was written.

use lrgen::collections::Graph;
use lrgen::grammar::{NonterminalId, Symbol};

use super::rules::{Body, Rules};
use super::simplify::{reduce, remove_epsilon, remove_units};
use crate::budget::Spent;

pub fn remove(rules: &mut Rules) -> Result<(), Spent> {
    for head in rules.heads() {
        let mut bodies = rules.of(head).to_vec();
        bodies.retain(|body| body[..] != [Symbol::Nonterminal(head)]);
        rules.change([(head, bodies)], |rules| {
            format!("{0} -> {0} adds no sentence.", rules.name(head))
        })?;
    }
    let grammar = rules.grammar();
    if grammar.hides_left_recursion() || !grammar.cycles().is_empty() {
        rules.explain("Recursion behind ε, or a rule that derives itself, defeats substitution.");
        remove_epsilon(rules)?;
        reduce(rules)?;
        if !rules.grammar().cycles().is_empty() {
            remove_units(rules)?;
            reduce(rules)?;
        }
    }

    let grammar = rules.grammar();
    let mut starts_with = Graph::new(grammar.nonterminals.len());
    for production in grammar.productions.iter() {
        if let Some(first) = leader(&production.body) {
            starts_with.add_edge(production.head, first);
        }
    }
    let cycles = starts_with.components();
    for head in cycles.ids() {
        let is_done = |&other: &NonterminalId| other < head && cycles[other] == cycles[head];
        while let Some(done) = rules.of(head).iter().filter_map(leader).filter(is_done).min() {
            substitute(rules, head, done)?;
        }
        remove_direct(rules, head)?;
    }
    Ok(())
}

fn leader(body: &Body) -> Option<NonterminalId> {
    body.first().and_then(|symbol| symbol.nonterminal())
}

fn substitute(rules: &mut Rules, head: NonterminalId, first: NonterminalId) -> Result<(), Spent> {
    let (mut bodies, starts) = (Vec::new(), rules.of(first).to_vec());
    for body in rules.of(head).to_vec() {
        if leader(&body) != Some(first) {
            bodies.push(body);
            continue;
        }
        for start in &starts {
            rules.budget.spend(start.len() + body.len())?;
            bodies.push([start, &body[1..]].concat());
        }
    }
    rules.change([(head, bodies)], |rules| {
        let (head, first) = (rules.name(head), rules.name(first));
        format!("{head} is left-recursive through {first}: put in the alternatives of {first}.")
    })
}

fn remove_direct(rules: &mut Rules, head: NonterminalId) -> Result<(), Spent> {
    let (recursive, others): (Vec<Body>, Vec<Body>) =
        rules.of(head).iter().cloned().partition(|body| leader(body) == Some(head));
    if recursive.is_empty() {
        return Ok(());
    }
    let tail = rules.add(head);
    let with_tail = |symbols: &[Symbol]| [symbols, &[Symbol::Nonterminal(tail)]].concat();
    let starts = others.iter().map(|body| with_tail(body)).collect();
    let repeats = recursive.iter().map(|body| with_tail(&body[1..])).chain([Vec::new()]).collect();
    rules.change([(head, starts), (tail, repeats)], |rules| {
        let (head, tail) = (rules.name(head), rules.name(tail));
        format!("{head} starts with itself: start with its other alternatives, and let {tail} repeat the rest.")
    })
}
