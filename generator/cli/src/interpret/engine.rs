//! One way to run every parsing algorithm.

use lrgen::grammar::Grammar;
use lrgen::lr;

use super::count::Count;
use super::cyk::Chart;
use super::parse::{Rejection, parse};
use super::predict::{Predictions, predict};
use super::recover::recover;
use super::scan::Tokens;
use super::{Fault, Parse, Tree};
use crate::budget::{Budget, Spent};
use crate::theory::ll;

pub enum Engine {
    Lr(lr::Table),
    /// LR, going on after errors.
    Recovering(lr::Table),
    /// The table has no clashes.
    Ll1(ll::Table),
    Cyk(Budget),
}

/// What an algorithm has to show besides its tree.
pub enum Work<'a> {
    /// The tree's nodes are the steps.
    Shifts,
    Predictions(Predictions),
    Chart(Box<Chart<'a>>, Count),
}

impl Engine {
    /// `entry` is a position among the grammar's `starts`.
    pub fn run<'a>(
        &self,
        grammar: &'a Grammar,
        entry: usize,
        tokens: Tokens<'_>,
        input: &[u8],
    ) -> Result<(Parse, Work<'a>), Spent> {
        match self {
            Engine::Lr(table) => Ok((parse(grammar, table, entry, tokens, input), Work::Shifts)),
            Engine::Recovering(table) => {
                Ok((recover(grammar, table, entry, tokens, input), Work::Shifts))
            }
            Engine::Ll1(table) => {
                let (parse, moves) = predict(grammar, table, grammar.starts[entry], tokens, input);
                Ok((parse, Work::Predictions(moves)))
            }
            Engine::Cyk(budget) => cyk(grammar, entry, tokens, budget),
        }
    }
}

fn cyk<'a>(
    grammar: &'a Grammar,
    entry: usize,
    tokens: Tokens<'_>,
    budget: &Budget,
) -> Result<(Parse, Work<'a>), Spent> {
    let (tokens, mut fault) = match tokens.collect() {
        Ok(tokens) => (tokens, None),
        Err(fault) => (Vec::new(), Some(fault)),
    };
    let (start, chart) = (grammar.starts[entry], Chart::new(grammar, tokens, budget)?);
    let trees = if fault.is_some() { Count::ZERO } else { chart.trees(start) };
    let mut tree = Tree::default();
    if trees != Count::ZERO {
        tree = chart.tree(start, budget)?;
    } else if fault.is_none() {
        let ends = chart.tokens.first().zip(chart.tokens.last());
        fault = Some(Fault {
            is_final: false,
            range: ends.map_or(0..0, |(first, last)| first.range.start..last.range.end),
            message: format!("`{}` does not derive the input", grammar.nonterminals[start].name),
            found: None,
            help: Some("`--show chart` shows what derives each part of it"),
        });
    }
    let rejection = fault.map(|fault| Rejection {
        fault,
        expected: Vec::new(),
        unread: Vec::new(),
        repair: Vec::new(),
    });
    Ok((Parse::new(tree, rejection), Work::Chart(Box::new(chart), trees)))
}
