//! Each conflict, with a tree for each of its actions.

use lrgen::collections::Id;
use lrgen::conflicts::{Child, Derivation, Examples, Speller};
use lrgen::grammar::Symbol;
use lrgen::lr::{Analysis, Conflict};
use serde_json::{Value, json};

use super::symbols::Symbols;
use crate::draw::Tree;

pub fn data(
    conflict: &Conflict,
    examples: Option<&Examples>,
    analysis: &Analysis,
    symbols: &Symbols<'_>,
    speller: &Speller<'_>,
) -> Value {
    let items = analysis.automaton.items();
    let complete = conflict.reductions.iter().map(|&production| items.complete(production));
    let contenders = complete.chain(conflict.shifts.iter().copied());
    let cells = conflict.cells.iter().map(|(state, on)| json!([state.index(), on.index()]));
    let readings = examples.iter().flat_map(|examples| &examples.derivations).map(|derivation| {
        let root =
            derivation.nodes.last().map(|root| &symbols.grammar.productions[root.production]);
        json!({
            "item": symbols.item(items, derivation.action),
            "sentence": speller.sentence(&derivation.sentence),
            "start": root.map(|root| symbols.number(Symbol::Nonterminal(root.head))),
            "tree": tree(derivation, symbols, speller).svg(),
        })
    });
    json!({
        "kind": conflict.kind.name(),
        "items": Value::from_iter(contenders.map(|item| json!(symbols.item(items, item)))),
        "cells": Value::from_iter(cells),
        "isAmbiguous": examples.is_some_and(|examples| examples.is_ambiguous),
        "readings": Value::from_iter(readings),
    })
}

fn tree(derivation: &Derivation, symbols: &Symbols<'_>, speller: &Speller<'_>) -> Tree {
    let (mut tree, mut drawn) = (Tree::default(), Vec::new());
    for node in &derivation.nodes {
        let children = node.children.iter().map(|&child| match child {
            Child::Terminal(at) => tree.node(speller.word(derivation.sentence[at]), Vec::new()),
            Child::Node(index) => drawn[index],
        });
        let mut children: Vec<usize> = children.collect();
        if children.is_empty() {
            children.push(tree.node("ε", Vec::new()));
        }
        let head = symbols.grammar.productions[node.production].head;
        drawn.push(tree.node(symbols.spell(Symbol::Nonterminal(head)), children));
    }
    if let Some(contender) = derivation.contender {
        tree.mark(drawn[contender]);
    }
    tree
}
