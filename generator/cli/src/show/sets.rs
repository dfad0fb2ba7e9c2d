//! Nullable, FIRST and FOLLOW.

use std::io;

use lrgen::grammar::NonterminalId;
use serde_json::Map;

use super::grid::Grid;
use super::json::Object;
use super::notation::Notation;
use super::page::Page;
use crate::theory::lookahead::Lookahead;

pub fn write(page: &mut Page, notation: &Notation<'_>, sets: &Lookahead<'_>) {
    let k = if sets.k == 1 { String::new() } else { format!("_{}", sets.k) };
    let mut grid = Grid::new(["symbol", "nullable", &format!("FIRST{k}"), &format!("FOLLOW{k}")]);
    for id in sets.first.ids() {
        let nullable = if is_nullable(sets, id) { "yes" } else { "no" }.to_owned();
        let [first, follow] = [&sets.first[id], &sets.follow[id]].map(|set| notation.words(set));
        grid.push([notation.nonterminal(id), nullable, first, follow]);
    }
    page.grid(&grid);
}

pub const KEYS: [&str; 4] = ["k", "nullable", "first", "follow"];

pub fn json(
    object: &mut Object<'_>,
    notation: &Notation<'_>,
    sets: &Lookahead<'_>,
) -> io::Result<()> {
    object.field("k", sets.k)?;
    let nullable = sets.first.ids().filter(|&id| is_nullable(sets, id));
    object.list("nullable", nullable.map(|id| notation.nonterminal_json(id)))?;
    for (key, each) in [("first", &sets.first), ("follow", &sets.follow)] {
        let names = sets.grammar.nonterminals.iter().map(|nonterminal| nonterminal.name.clone());
        let entries = names.zip(each.iter().map(|words| notation.words_json(words)));
        object.field(key, entries.collect::<Map<_, _>>())?;
    }
    Ok(())
}

fn is_nullable(sets: &Lookahead<'_>, nonterminal: NonterminalId) -> bool {
    sets.first[nonterminal].contains(&[][..])
}
