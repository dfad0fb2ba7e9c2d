//! The parser's steps.

use std::io::{self, Write};

use lrgen::grammar::{Grammar, Symbol};
use lrgen::spec::Spec;
use serde_json::{Value, json};

use super::symbols::{Spellings, production_json};
use crate::interpret::{Node, Parse, Tree};

/// How many symbols of the stack and of the input a row has, so that the text stays linear.
const MOST_SYMBOLS: usize = 12;
/// One long name does not widen a column beyond this.
const WIDEST_COLUMN: usize = 80;

/// A table of the stack, the input that is left, and the action.
pub fn trace(parse: &Parse, spec: &Spec, out: &mut impl Write) -> io::Result<()> {
    let grammar = &spec.grammar;
    let spellings = Spellings::new(spec);
    let width = |cell: &str| cell.chars().count().min(WIDEST_COLUMN);
    let (left, middle) = rows(parse, grammar, &spellings)
        .fold((0, 0), |(left, middle), row| (width(&row[0]).max(left), width(&row[1]).max(middle)));
    rows(parse, grammar, &spellings).try_for_each(|[stack, input, action]| {
        writeln!(out, "{stack:<left$}  {input:>middle$}  {action}")
    })
}

fn rows(
    parse: &Parse,
    grammar: &Grammar,
    spellings: &Spellings<'_>,
) -> impl Iterator<Item = [String; 3]> {
    let input = input_symbols(parse, grammar);
    let (mut stack, mut shifted) = (Vec::new(), 0);
    let steps = parse.tree.nodes().iter().map(Some).chain([None]).map(move |step| {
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
            None if parse.rejection.is_some() => "error".to_owned(),
            None => "accept".to_owned(),
        };
        [cells.0, cells.1, action]
    });
    [["stack", "input", "action"].map(str::to_owned)].into_iter().chain(steps)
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
