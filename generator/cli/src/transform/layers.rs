//! Rewrites precedence declarations as layers of rules.
//!
//! An operand stands between two operators, and each of them bars the looser operators from the
//! operand's near edge (Aasa, "Precedences in specifications and implementations of programming
//! languages", 1995). So there is a layer for each pair of bounds. Merging equal layers leaves the
//! textbook's one for each level, and more only for a loose prefix or postfix operator, as in
//! `a * not b`, which the textbook's layers would lose.

use std::collections::{HashMap, HashSet};

use lrgen::grammar::{Associativity, Grammar, NonterminalId, Precedence, Production, Symbol};

use super::rules::{Body, Rules};
use crate::budget::{Budget, Spent};

/// The lowest levels that an operand may have at its left and its right edge.
type Bounds = (u32, u32);

/// A production, with the layers of the operands at its ends.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Alternative {
    production: usize,
    first: Option<usize>,
    last: Option<usize>,
}

type Layer = Vec<Alternative>;

pub fn layer(rules: &mut Rules, grammar: &Grammar) -> Result<(), Spent> {
    let by_head = grammar.productions_by_head();
    for head in rules.heads() {
        let useful: HashSet<&Body> = rules.of(head).iter().collect();
        let productions = by_head[head].iter().map(|&id| &grammar.productions[id]);
        let productions: Vec<_> = productions.filter(|each| useful.contains(&each.body)).collect();
        let layers = unfold(&productions, grammar, &rules.budget)?;
        let layers = merge(&layers, &rules.budget)?;
        if layers.len() > 1 {
            write(rules, head, &productions, &layers)?;
        }
    }
    Ok(())
}

/// The first layer has no bounds.
fn unfold(
    productions: &[&Production],
    grammar: &Grammar,
    budget: &Budget,
) -> Result<Vec<Layer>, Spent> {
    let mut found: Vec<Bounds> = vec![(0, 0)];
    let (mut numbers, mut layers) = (HashMap::from([((0, 0), 0)]), Vec::new());
    while let Some(&(left, right)) = found.get(layers.len()) {
        budget.spend(productions.len())?;
        let mut number = |bounds: Bounds| {
            *numbers.entry(bounds).or_insert_with(|| {
                found.push(bounds);
                found.len() - 1
            })
        };
        let mut layer = Vec::new();
        for (index, production) in productions.iter().enumerate() {
            let (body, operand) = (&production.body, Symbol::Nonterminal(production.head));
            let opens = body.len() > 1 && body[0] == operand;
            let closes = body.len() > 1 && body.last() == Some(&operand);
            // As in the parser, the token decides at the left end and the production at the right.
            let token = body.get(1).and_then(|symbol| symbol.terminal()).filter(|_| opens);
            let shift = token.and_then(|token| grammar.terminals[token].precedence);
            let reduction = production.precedence.filter(|_| closes);
            let is_barred = |own: Option<Precedence>, bound| own.is_some_and(|p| p.level < bound);
            if !is_barred(shift, left) && !is_barred(reduction, right) {
                let first = opens.then(|| number((left, bound(shift, Associativity::Left))));
                let last = closes.then(|| number((bound(reduction, Associativity::Right), right)));
                layer.push(Alternative { production: index, first, last });
            }
        }
        layers.push(layer);
    }
    Ok(layers)
}

/// The lowest level that `operator` allows beside it on `side`.
fn bound(operator: Option<Precedence>, side: Associativity) -> u32 {
    operator.map_or(0, |Precedence { level, associativity, .. }| {
        level + u32::from(associativity != side && associativity != Associativity::Unspecified)
    })
}

/// Moore's partition refinement. The first layer stays the first.
fn merge(layers: &[Layer], budget: &Budget) -> Result<Vec<Layer>, Spent> {
    let mut classes = vec![0; layers.len()];
    loop {
        let (mut merged, mut numbers, mut refined) = (Vec::new(), HashMap::new(), Vec::new());
        for layer in layers {
            budget.spend(layer.len())?;
            let class = |operand: Option<usize>| operand.map(|layer| classes[layer]);
            let rename = |each: &Alternative| Alternative {
                first: class(each.first),
                last: class(each.last),
                ..*each
            };
            let renamed: Layer = layer.iter().map(rename).collect();
            refined.push(*numbers.entry(renamed.clone()).or_insert_with(|| {
                merged.push(renamed);
                merged.len() - 1
            }));
        }
        if refined == classes {
            return Ok(merged);
        }
        classes = refined;
    }
}

/// A layer that includes another one names it, in place of its alternatives.
fn write(
    rules: &mut Rules,
    head: NonterminalId,
    productions: &[&Production],
    layers: &[Layer],
) -> Result<(), Spent> {
    let mut order: Vec<usize> = (0..layers.len()).collect();
    order.sort_by_key(|&layer| std::cmp::Reverse(layers[layer].len()));
    let mut names = vec![head; layers.len()];
    for (rank, &layer) in order.iter().enumerate().skip(1) {
        names[layer] = rules.add_named(&format!("{}{rank}", rules.name(head)), head);
    }
    let body = |alternative: &Alternative| {
        let mut body = productions[alternative.production].body.clone();
        let ends = [(0, alternative.first), (body.len().saturating_sub(1), alternative.last)];
        for (at, layer) in ends.into_iter().filter_map(|(at, layer)| Some((at, layer?))) {
            body[at] = Symbol::Nonterminal(names[layer]);
        }
        body
    };
    let mut changes = Vec::new();
    for &layer in &order {
        rules.budget.spend(layers.len())?;
        let own: HashSet<_> = layers[layer].iter().collect();
        let inner = order.iter().copied().find(|&other| {
            layers[other].len() < own.len() && layers[other].iter().all(|each| own.contains(each))
        });
        let inherited: HashSet<_> = inner.iter().flat_map(|&inner| &layers[inner]).collect();
        let bodies = layers[layer].iter().filter(|each| !inherited.contains(each)).map(body);
        let unit = inner.map(|inner| vec![Symbol::Nonterminal(names[inner])]);
        changes.push((names[layer], bodies.chain(unit).collect()));
    }
    rules.change(changes, |rules| {
        let head = rules.name(head);
        format!(
            "An operand in {head} holds only operators that bind tighter, or that group its way."
        )
    })
}
