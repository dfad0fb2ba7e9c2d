//! A predictive table. A cell holds the numbers of productions.

use std::collections::{BTreeMap, BTreeSet};
use std::io;

use lrgen::collections::Id;
use lrgen::grammar::{NonterminalId, ProductionId};
use serde_json::json;

use super::cells;
use super::grid::Grid;
use super::json::Object;
use super::notation::Notation;
use super::page::Page;
use crate::budget::Budget;
use crate::draw::Graph;
use crate::theory::TooLarge;
use crate::theory::ll::Table;
use crate::theory::lookahead::{Words, nonterminals};

fn name(table: &Table) -> String {
    format!("{}LL({})", if table.is_strong && table.k > 1 { "S" } else { "" }, table.k)
}

/// `A#3`, for a row of a full table.
pub fn context(notation: &Notation<'_>, nonterminal: NonterminalId, row: usize) -> String {
    format!("{}#{row}", notation.nonterminal(nonterminal))
}

fn row_name(notation: &Notation<'_>, table: &Table, row: usize) -> String {
    let nonterminal = table.rows[row].nonterminal;
    if table.is_strong {
        notation.nonterminal(nonterminal)
    } else {
        context(notation, nonterminal, row)
    }
}

/// The rows for the nonterminals of `production`.
fn children(
    notation: &Notation<'_>,
    table: &Table,
    row: usize,
    production: ProductionId,
) -> Vec<usize> {
    let body = &notation.grammar.productions[production].body;
    let own = || nonterminals(body).map(|(_, inner)| inner.index()).collect();
    table.rows[row].children.get(&production).cloned().unwrap_or_else(own)
}

/// Each production of `row` with the rows that it goes on to, and the lookaheads that predict it.
fn predictions(
    notation: &Notation<'_>,
    table: &Table,
    row: usize,
) -> Vec<(ProductionId, [String; 2])> {
    let mut predicted = BTreeMap::<_, Words>::new();
    for (word, productions) in &table.rows[row].cells {
        productions
            .iter()
            .for_each(|&id| _ = predicted.entry(id).or_default().insert(word.clone()));
    }
    let lines = predicted.into_iter().map(|(id, words)| {
        let body = &notation.grammar.productions[id].body;
        let mut symbols: Vec<_> = body.iter().map(|&symbol| notation.symbol(symbol)).collect();
        for ((position, _), child) in nonterminals(body).zip(children(notation, table, row, id)) {
            symbols[position] = row_name(notation, table, child);
        }
        let body = if symbols.is_empty() { "ε".to_owned() } else { symbols.join(" ") };
        (id, [format!("{} -> {body}", row_name(notation, table, row)), notation.words(&words)])
    });
    lines.collect()
}

fn title(notation: &Notation<'_>, table: &Table, row: usize) -> String {
    format!(
        "{}, followed by {}",
        row_name(notation, table, row),
        notation.words(&table.rows[row].follow)
    )
}

pub fn write_predictions(page: &mut Page, notation: &Notation<'_>, table: &Table) {
    for row in 0..table.rows.len() {
        let lines = predictions(notation, table, row).into_iter().map(|(_, line)| line);
        page.list(&title(notation, table, row), lines);
    }
}

pub fn write(
    page: &mut Page,
    notation: &Notation<'_>,
    table: &Table,
    budget: &Budget,
) -> Result<(), TooLarge> {
    let columns = cells::columns(table.rows.iter().map(|row| &row.cells), budget)?;
    let mut grid = Grid::new(
        [String::new()].into_iter().chain(columns.iter().map(|word| notation.word(word))),
    );
    for (index, row) in table.rows.iter().enumerate() {
        let cell = |word| cells::cell(row.cells.get(word), |id| id.index().to_string());
        grid.push([row_name(notation, table, index)].into_iter().chain(columns.iter().map(cell)));
    }
    cells::productions(page, notation);
    page.grid(&grid);
    cells::summary(page, &name(table), table.clashes().count());
    Ok(())
}

pub fn json(object: &mut Object<'_>, notation: &Notation<'_>, table: &Table) -> io::Result<()> {
    cells::opening_json(object, notation.grammar, &name(table), table.clashes().count())?;
    let rows = table.rows.iter().enumerate().map(|(index, row)| {
        let entry = |&id: &ProductionId| {
            json!({"production": id.index(), "rows": children(notation, table, index, id)})
        };
        json!({
            "rule": notation.nonterminal_json(row.nonterminal),
            "follow": notation.words_json(&row.follow),
            "cells": cells::cells_json(notation, &row.cells, "predictions", entry),
        })
    });
    object.list("rows", rows)
}

/// A node for each row, and an edge for each production that leads to another.
pub fn graph(notation: &Notation<'_>, table: &Table) -> Graph {
    let (mut graph, mut edges) = (Graph::default(), BTreeSet::new());
    for (index, row) in table.rows.iter().enumerate() {
        let mut lines = vec![title(notation, table, index)];
        for (id, [production, words]) in predictions(notation, table, index) {
            lines.push(format!("{}: {production}  {words}", id.index()));
            edges
                .extend(children(notation, table, index, id).into_iter().map(|to| (index, to, id)));
        }
        let clashes = row.cells.iter().filter(|(_, productions)| productions.len() > 1);
        lines.extend(clashes.map(|(word, _)| format!("! clash on {}", notation.word(word))));
        let is_start = row.origin.is_none() && notation.grammar.starts.contains(&row.nonterminal);
        graph.node(lines.join("\n"), is_start, false);
    }
    edges.into_iter().for_each(|(from, to, id)| graph.edge(from, to, id.index().to_string()));
    graph
}
