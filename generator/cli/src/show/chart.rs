//! The chart of the CYK algorithm.

use lrgen::grammar::{Grammar, Symbol};
use lrgen::spec::Spec;
use serde_json::{Value, json};

use super::grid::Grid;
use super::symbols::Spellings;
use crate::interpret::Chart;

/// A column for each token, and a row for each length of the parts that start there.
pub fn chart(chart: &Chart<'_>, spec: &Spec) -> String {
    let (spellings, count) = (Spellings::new(spec), chart.tokens.len());
    let tokens = chart.tokens.iter().map(|token| spellings.terminal(token.terminal));
    let mut grid = Grid::new(["length"].into_iter().chain(tokens));
    for length in 1..=count {
        let cells = (0..=count - length).map(|start| {
            let found = chart.nonterminals(start, start + length).map(Symbol::Nonterminal);
            let found: Vec<Symbol> = found.collect();
            if found.is_empty() { "·".to_owned() } else { spellings.sequence(&found) }
        });
        grid.push([length.to_string()].into_iter().chain(cells));
    }
    grid.text()
}

/// The same rows, each cell a list of names.
pub fn chart_json(chart: &Chart<'_>, grammar: &Grammar) -> impl Iterator<Item = Value> {
    let count = chart.tokens.len();
    (1..=count).map(move |length| {
        let cell = |start| {
            let found = chart.nonterminals(start, start + length);
            found.map(|id| json!(grammar.nonterminals[id].name)).collect::<Value>()
        };
        (0..=count - length).map(cell).collect()
    })
}
