//! What LL and LR tables have in common.

use std::collections::BTreeMap;
use std::io;

use lrgen::collections::Id;
use lrgen::grammar::Grammar;
use serde_json::{Value, json};

use super::json::Object;
use super::notation::Notation;
use super::page::Page;
use super::symbols::production_json;
use crate::budget::Budget;
use crate::theory::TooLarge;
use crate::theory::lookahead::{Word, Words};

/// The lookaheads that some row has a cell for. Each cell of the grid counts against `budget`.
pub fn columns<'a, T: 'a>(
    rows: impl ExactSizeIterator<Item = &'a BTreeMap<Word, T>>,
    budget: &Budget,
) -> Result<Words, TooLarge> {
    let height = rows.len();
    let mut columns = Words::new();
    columns.extend(rows.flat_map(BTreeMap::keys).cloned());
    budget.spend(height.saturating_mul(columns.len()))?;
    Ok(columns)
}

/// A cell that clashes is marked: `!s4/r2`.
pub fn cell<T>(entries: Option<&Vec<T>>, spell: impl Fn(&T) -> String) -> String {
    let entries: Vec<String> = entries.into_iter().flatten().map(spell).collect();
    let mark = if entries.len() > 1 { "!" } else { "" };
    format!("{mark}{}", entries.join("/"))
}

pub fn cells_json<T>(
    notation: &Notation<'_>,
    cells: &BTreeMap<Word, Vec<T>>,
    key: &str,
    entry: impl Fn(&T) -> Value,
) -> Value {
    let cells = cells.iter().map(|(word, entries)| {
        let entries: Value = entries.iter().map(&entry).collect();
        json!({"lookahead": notation.word_json(word), key: entries})
    });
    cells.collect()
}

pub fn productions(page: &mut Page, notation: &Notation<'_>) {
    let ids = notation.grammar.productions.ids();
    page.list(
        "productions",
        ids.map(|id| [id.index().to_string(), notation.spellings.production(id)]),
    );
}

/// The keys that every table has.
pub const KEYS: [&str; 3] = ["table", "clashes", "productions"];

pub fn opening_json(
    object: &mut Object<'_>,
    grammar: &Grammar,
    name: &str,
    clashes: usize,
) -> io::Result<()> {
    object.field("table", name)?;
    object.field("clashes", clashes)?;
    object.list("productions", grammar.productions.ids().map(|id| production_json(id, grammar)))
}

pub fn summary(page: &mut Page, name: &str, clashes: usize) {
    page.paragraph(&match clashes {
        0 => format!("No cell of the {name} table clashes."),
        1 => format!("1 cell of the {name} table clashes, marked with !."),
        _ => format!("{clashes} cells of the {name} table clash, marked with !."),
    });
}
