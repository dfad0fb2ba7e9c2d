//! The constructions against simple ones, against one another, and at their largest sizes.

pub(crate) mod earley;
mod ielr;
mod precedence;
mod sizes;
mod soft;
mod termination;
mod textbook;

use super::{Algorithm, Analysis, Fed, Parser, Step};
use crate::grammar::Grammar;
use crate::grammar::samples::terminal_named;
use crate::limits::Limits;

fn build(grammar: &Grammar, algorithm: Algorithm) -> Analysis {
    super::build(grammar, algorithm, &Limits::default()).unwrap()
}

/// The tree of `input`, with brackets around each production of several symbols.
fn bracketed(grammar: &Grammar, algorithm: Algorithm, input: &str) -> Option<String> {
    let table = build(grammar, algorithm).table;
    let mut parser = Parser::new(grammar, &table, 0);
    let mut trees: Vec<String> = Vec::new();
    for word in input.split_whitespace().chain(["$"]) {
        let fed = parser.feed(terminal_named(grammar, word), &mut |step| match step {
            Step::Shift(_) => trees.push(word.to_owned()),
            Step::Reduce(id) => {
                let children = trees.split_off(trees.len() - grammar.productions[id].body.len());
                let text = children.join(" ");
                trees.push(if children.len() > 1 { format!("({text})") } else { text });
            }
        });
        if fed == Fed::Rejected {
            return None;
        }
    }
    trees.pop()
}
