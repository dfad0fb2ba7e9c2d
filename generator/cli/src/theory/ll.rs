//! Predictive tables (Aho and Ullman 1972, section 5.1).
//!
//! A strong table has a row for each nonterminal, which predicts by FOLLOW_k. A full one has a row
//! for each set of strings that follows the nonterminal in some leftmost derivation. For k = 1
//! they clash for the same grammars.

use std::collections::BTreeMap;

use lrgen::collections::Id;
use lrgen::grammar::{NonterminalId, ProductionId, TerminalId};

use super::TooLarge;
use super::lookahead::{Lookahead, Word, Words, nonterminals, only};

pub struct Table {
    pub k: usize,
    /// If so, the rows are in the order of the nonterminals.
    pub is_strong: bool,
    pub rows: Vec<Row>,
}

pub struct Row {
    pub nonterminal: NonterminalId,
    /// What can come after the nonterminal.
    pub follow: Words,
    /// A cell with several productions clashes. None is empty.
    pub cells: BTreeMap<Word, Vec<ProductionId>>,
    /// In a full table: the rows for the nonterminals in each production's body.
    pub children: BTreeMap<ProductionId, Vec<usize>>,
    /// In a full table: where the row was first needed, unless it is a start symbol's.
    pub origin: Option<Origin>,
}

/// A nonterminal in the body of one of a row's productions.
#[derive(Clone, Copy)]
pub struct Origin {
    pub row: usize,
    pub production: ProductionId,
    pub position: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    Whole,
    /// Later rows stay empty.
    UpToAClash,
}

impl Table {
    pub fn strong(sets: &Lookahead<'_>) -> Result<Table, TooLarge> {
        let mut rows = Vec::new();
        for (nonterminal, productions) in sets.grammar.productions_by_head().entries() {
            let mut row = Row::new(nonterminal, sets.follow[nonterminal].clone(), None);
            row.fill(sets, productions)?;
            rows.push(row);
        }
        Ok(Table { k: sets.k, is_strong: true, rows })
    }

    pub fn full(sets: &Lookahead<'_>, extent: Extent) -> Result<Table, TooLarge> {
        let (grammar, by_head) = (sets.grammar, sets.grammar.productions_by_head());
        let start = |&start: &NonterminalId| Row::new(start, only(&[grammar.end()]), None);
        let mut rows: Vec<Row> = grammar.starts.iter().map(start).collect();
        let keys = rows.iter().map(|row| (row.nonterminal, row.follow.clone()));
        let mut known: BTreeMap<_, usize> = keys.zip(0..).collect();
        let mut row = 0;
        while row < rows.len() {
            let productions = &by_head[rows[row].nonterminal];
            rows[row].fill(sets, productions)?;
            if extent == Extent::UpToAClash && rows[row].cells.values().any(|cell| cell.len() > 1) {
                break;
            }
            for &production in productions {
                let body = &grammar.productions[production].body;
                for (position, inner) in nonterminals(body) {
                    let follow = sets.begin(&body[position + 1..], &rows[row].follow)?;
                    let child = known.entry((inner, follow)).or_insert_with_key(|(_, follow)| {
                        let origin = Origin { row, production, position };
                        rows.push(Row::new(inner, follow.clone(), Some(origin)));
                        rows.len() - 1
                    });
                    rows[row].children.entry(production).or_default().push(*child);
                }
            }
            row += 1;
        }
        Ok(Table { k: sets.k, is_strong: false, rows })
    }

    /// What a strong table predicts for `nonterminal`.
    pub fn predict(&self, nonterminal: NonterminalId, lookahead: &[TerminalId]) -> &[ProductionId] {
        self.rows[nonterminal.index()].cells.get(lookahead).map_or(&[], Vec::as_slice)
    }

    /// The row, the lookahead and the productions of each cell that has several.
    pub fn clashes(&self) -> impl Iterator<Item = (usize, &Word, &[ProductionId])> {
        super::clashes(self.rows.iter().map(|row| &row.cells))
    }
}

impl Row {
    fn new(nonterminal: NonterminalId, follow: Words, origin: Option<Origin>) -> Row {
        Row { nonterminal, follow, cells: BTreeMap::new(), children: BTreeMap::new(), origin }
    }

    fn fill(&mut self, sets: &Lookahead<'_>, productions: &[ProductionId]) -> Result<(), TooLarge> {
        for &production in productions {
            for word in sets.begin(&sets.grammar.productions[production].body, &self.follow)? {
                self.cells.entry(word).or_default().push(production);
            }
        }
        Ok(())
    }
}
