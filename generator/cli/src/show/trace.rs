//! The parser's steps.

use std::io::{self, Write};

use lrgen::grammar::{Grammar, Symbol};
use lrgen::spec::Spec;
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use super::symbols::{Spellings, production_json};
use crate::interpret::{Move, Node, Parse, Predictions, Tree};

/// How many symbols of the stack and of the input a row has, so that the text stays linear.
const MOST_SYMBOLS: usize = 12;
/// One long name does not widen a column beyond this.
const WIDEST_COLUMN: usize = 80;

/// A table of the stack, the input that is left, and the action.
pub fn trace(parse: &Parse, spec: &Spec, out: &mut impl Write) -> io::Result<()> {
    let spellings = Spellings::new(spec);
    write_rows(|| rows(parse, &spec.grammar, &spellings), out)
}

/// The same for an LL(1) parser, whose stack has its top on the left.
pub fn predictions(
    predictions: &Predictions,
    parse: &Parse,
    spec: &Spec,
    out: &mut impl Write,
) -> io::Result<()> {
    let (grammar, spellings) = (&spec.grammar, &Spellings::new(spec));
    let input = &input_symbols(parse, grammar);
    let rows = || {
        let start = Symbol::Nonterminal(predictions.start);
        let (mut stack, mut matched) = (vec![Symbol::Terminal(grammar.end()), start], 0);
        predictions.moves.iter().map(Some).chain([None]).map(move |step| {
            let top: Vec<Symbol> = stack.iter().rev().take(MOST_SYMBOLS + 1).copied().collect();
            let cells = (input_cell(&top, spellings), input_cell(&input[matched..], spellings));
            stack.pop();
            let action = match step {
                Some(&Move::Match(terminal)) => {
                    matched += 1;
                    format!("match {}", spellings.terminal(terminal))
                }
                Some(&Move::Expand(production)) => {
                    stack.extend(grammar.productions[production].body.iter().rev());
                    format!("expand {}", spellings.production(production))
                }
                None => last_action(parse),
            };
            [cells.0, cells.1, action]
        })
    };
    write_rows(rows, out)
}

/// The rows are made twice, to measure and to write, and never kept.
fn write_rows<R: Iterator<Item = [String; 3]>>(
    rows: impl Fn() -> R,
    out: &mut impl Write,
) -> io::Result<()> {
    let rows = || [["stack", "input", "action"].map(str::to_owned)].into_iter().chain(rows());
    let width = |cell: &str| cell.width().min(WIDEST_COLUMN);
    let (left, middle) = rows()
        .fold((0, 0), |(left, middle), row| (width(&row[0]).max(left), width(&row[1]).max(middle)));
    rows().try_for_each(|[stack, input, action]| {
        let gap = left.saturating_sub(stack.width()) + middle.saturating_sub(input.width());
        writeln!(out, "{stack}{:gap$}  {input}  {action}", "")
    })
}

fn last_action(parse: &Parse) -> String {
    if parse.rejection.is_some() { "error" } else { "accept" }.to_owned()
}

fn rows(
    parse: &Parse,
    grammar: &Grammar,
    spellings: &Spellings<'_>,
) -> impl Iterator<Item = [String; 3]> {
    let input = input_symbols(parse, grammar);
    let (mut stack, mut shifted) = (Vec::new(), 0);
    parse.tree.nodes().iter().map(Some).chain([None]).map(move |step| {
        let cells = (stack_cell(&stack, spellings), input_cell(&input[shifted..], spellings));
        let action = match step {
            Some(Node::Leaf(token)) => {
                stack.push(Symbol::Terminal(token.terminal));
                shifted += 1;
                "shift".to_owned()
            }
            Some(&Node::Branch { production: id, .. }) => {
                let production = &grammar.productions[id];
                stack.truncate(stack.len() - production.body.len());
                stack.push(Symbol::Nonterminal(production.head));
                format!("reduce {}", spellings.production(id))
            }
            None => last_action(parse),
        };
        [cells.0, cells.1, action]
    })
}

fn input_symbols(parse: &Parse, grammar: &Grammar) -> Vec<Symbol> {
    let shifted = parse.tree.nodes().iter().filter_map(|node| match node {
        Node::Leaf(token) => Some(token.terminal),
        Node::Branch { .. } => None,
    });
    let end = [grammar.end()];
    let unread = parse.rejection.as_ref().map_or(&end[..], |rejection| &rejection.unread);
    shifted.chain(unread.iter().copied()).map(Symbol::Terminal).collect()
}

fn stack_cell(stack: &[Symbol], spellings: &Spellings<'_>) -> String {
    match stack.len() {
        0 => String::new(),
        1..=MOST_SYMBOLS => spellings.sequence(stack),
        height => format!("... {}", spellings.sequence(&stack[height - MOST_SYMBOLS..])),
    }
}

fn input_cell(input: &[Symbol], spellings: &Spellings<'_>) -> String {
    match input.len() {
        0 => String::new(),
        1..=MOST_SYMBOLS => spellings.sequence(input),
        _ => format!("{} ...", spellings.sequence(&input[..MOST_SYMBOLS])),
    }
}

pub fn trace_json(tree: &Tree, grammar: &Grammar) -> impl Iterator<Item = Value> {
    tree.nodes().iter().map(|node| match node {
        Node::Leaf(token) => json!({"shift": grammar.terminals[token.terminal].name}),
        Node::Branch { production, .. } => json!({"reduce": production_json(*production, grammar)}),
    })
}

pub fn predictions_json(
    predictions: &Predictions,
    grammar: &Grammar,
) -> impl Iterator<Item = Value> {
    predictions.moves.iter().map(|&step| match step {
        Move::Match(terminal) => json!({"match": grammar.terminals[terminal].name}),
        Move::Expand(production) => json!({"expand": production_json(production, grammar)}),
    })
}
