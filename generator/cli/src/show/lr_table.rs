//! The item sets and the table of an LR construction.

use std::io;

use lrgen::collections::Id;
use lrgen::grammar::Symbol;
use lrgen::lr::{Decision, StateId, Verdict};
use serde_json::{Map, Value, json};

use super::cells;
use super::grid::Grid;
use super::json::Object;
use super::notation::{Notation, action_json};
use super::page::Page;
use crate::budget::Budget;
use crate::draw::Graph;
use crate::theory::TooLarge;
use crate::theory::lookahead::Words;
use crate::theory::lr::{Action, Table, name};

/// Items of SLR have none, and an added rule has only the empty string.
fn has_lookaheads(after: &Words) -> bool {
    after.first().is_some_and(|word| !word.is_empty())
}

fn item_lines(notation: &Notation<'_>, table: &Table, state: StateId) -> Vec<[String; 2]> {
    let items = table.states[state].items(table.items()).map(|(item, after)| {
        let lookaheads = if has_lookaheads(after) { notation.words(after) } else { String::new() };
        [notation.item(table.items(), item), lookaheads]
    });
    items.collect()
}

fn clash_lines(notation: &Notation<'_>, table: &Table, state: StateId) -> Vec<String> {
    let clashes = table.actions[state].iter().filter(|(_, actions)| actions.len() > 1);
    let lines = clashes.map(|(word, actions)| {
        let actions: Vec<_> = actions.iter().map(|&action| notation.action(action)).collect();
        format!("! on {}: {}", notation.word(word), actions.join(", or "))
    });
    lines.collect()
}

pub fn write_items(page: &mut Page, notation: &Notation<'_>, table: &Table) {
    for (id, state) in table.states.entries() {
        let lines = item_lines(notation, table, id).into_iter().zip(state.items(table.items()));
        let lines = lines.map(|([text, lookaheads], (item, _))| {
            let target = table.items()[item].next.and_then(|next| state.transitions.get(&next));
            [text, target.map(|it| format!("to {}", it.index())).unwrap_or_default(), lookaheads]
        });
        let clashes = table.actions[id].iter().filter(|(_, actions)| actions.len() > 1);
        let clashes: Words = clashes.map(|(word, _)| word.clone()).collect();
        let mut title = format!("state {}", id.index());
        if !clashes.is_empty() {
            title += &format!(", which clashes on {}", notation.words(&clashes));
        }
        page.list(&title, lines);
    }
}

pub fn write(
    page: &mut Page,
    notation: &Notation<'_>,
    table: &Table,
    budget: &Budget,
) -> Result<(), TooLarge> {
    let (columns, nonterminals) =
        (cells::columns(table.actions.iter(), budget)?, &notation.grammar.nonterminals);
    budget.spend(table.states.len().saturating_mul(nonterminals.len()))?;
    let header = ["state".to_owned()].into_iter().chain(columns.iter().map(|it| notation.word(it)));
    let mut grid = Grid::new(header.chain(nonterminals.ids().map(|id| notation.nonterminal(id))));
    for (id, state) in table.states.entries() {
        let actions =
            columns.iter().map(|word| cells::cell(table.actions[id].get(word), abbreviation));
        let gotos = nonterminals.ids().map(|on| state.transitions.get(&Symbol::Nonterminal(on)));
        let gotos = gotos.map(|target| target.map(|it| it.index().to_string()).unwrap_or_default());
        grid.push([id.index().to_string()].into_iter().chain(actions).chain(gotos));
    }
    cells::productions(page, notation);
    page.grid(&grid);
    if !table.decisions().is_empty() {
        page.list(
            "settled by precedence",
            table.decisions().iter().map(|it| decision(notation, it)),
        );
    }
    cells::summary(page, &name(table.algorithm, table.k), table.clashes().count());
    Ok(())
}

fn abbreviation(action: &Action) -> String {
    match action {
        Action::Shift(target) => format!("s{}", target.index()),
        Action::Accept => "acc".to_owned(),
        Action::Reduce(production) => format!("r{}", production.index()),
    }
}

fn decision(notation: &Notation<'_>, decision: &Decision) -> [String; 2] {
    let reduce = notation.action(Action::Reduce(decision.production));
    let outcome = match decision.verdict {
        Verdict::Shift | Verdict::PreferredShift => format!("shift, not {reduce}"),
        Verdict::Reduce => format!("{reduce}, not shift"),
        Verdict::Error => format!("neither shift nor {reduce}"),
    };
    [
        format!("state {} on {}", decision.state.index(), notation.word(&[decision.terminal])),
        outcome,
    ]
}

pub fn json(object: &mut Object<'_>, notation: &Notation<'_>, table: &Table) -> io::Result<()> {
    let (grammar, clashes) = (notation.grammar, table.clashes().count());
    cells::opening_json(object, grammar, &name(table.algorithm, table.k), clashes)?;
    let states = table.states.entries().map(|(id, state)| {
        let items = state.items(table.items()).map(|(item, after)| {
            let item = table.items()[item];
            let lookaheads = has_lookaheads(after).then(|| notation.words_json(after));
            json!({"production": item.production.map(Id::index), "dot": item.dot, "lookaheads": lookaheads})
        });
        let gotos = state.transitions.iter().filter(|(on, _)| on.terminal().is_none());
        let gotos = gotos.map(|(&on, target)| (grammar.name(on).to_owned(), target.index().into()));
        json!({
            "items": items.collect::<Value>(),
            "cells": cells::cells_json(notation, &table.actions[id], "actions", |&it| action_json(it)),
            "gotos": gotos.collect::<Map<_, _>>(),
        })
    });
    object.list("states", states)
}

pub fn graph(notation: &Notation<'_>, table: &Table) -> Graph {
    let mut graph = Graph::default();
    for id in table.states.ids() {
        let items = item_lines(notation, table, id).into_iter();
        let mut lines = vec![format!("state {}", id.index())];
        lines.extend(items.map(|line| line.join("  ").trim_end().to_owned()));
        lines.extend(clash_lines(notation, table, id));
        let accepts = table.actions[id].values().flatten().any(|&it| it == Action::Accept);
        graph.node(lines.join("\n"), id.index() < notation.grammar.starts.len(), accepts);
    }
    for (id, state) in table.states.entries() {
        for (&on, target) in &state.transitions {
            graph.edge(id.index(), target.index(), notation.symbol(on));
        }
    }
    graph
}
