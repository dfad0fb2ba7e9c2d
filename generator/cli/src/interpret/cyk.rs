//! The algorithm of Cocke, Younger and Kasami, for any grammar.
//!
//! As in Lange and Leiß, "To CNF or not to CNF?" (2009), long productions are split into pairs,
//! but ε-rules and unit rules stay, and each cell is closed under them. The split is one to one on
//! trees, so the chart, the tree and the number of trees are those of the grammar as written.

use std::collections::BTreeMap;

use lrgen::collections::Id;
use lrgen::grammar::{Grammar, NonterminalId, Symbol};

use super::count::Count;
use super::pairs::{Pairs, Part};
use super::{Token, Tree};
use crate::budget::{Budget, Spent};

/// What an entry or a node costs in steps, so that the budget bounds memory too.
const STEPS_TO_STORE: usize = 16;

#[derive(Clone, Copy)]
struct Entry {
    trees: Count,
    /// The first rule that derived it, and where that rule's right part starts. Following these
    /// never recurs. `None` for a token.
    reason: Option<(usize, usize)>,
}

type Cell = BTreeMap<Part, Entry>;

pub struct Chart<'a> {
    grammar: &'a Grammar,
    pairs: Pairs,
    pub tokens: Vec<Token>,
    /// By length less one, and then by start.
    cells: Vec<Vec<Cell>>,
}

impl<'a> Chart<'a> {
    pub fn new(
        grammar: &'a Grammar,
        tokens: Vec<Token>,
        budget: &Budget,
    ) -> Result<Chart<'a>, Spent> {
        // The splits are paid for first, so that a long input fails at once.
        let count = tokens.len();
        budget.spend(count.saturating_pow(3) / 6)?;
        let mut chart = Chart { grammar, pairs: Pairs::new(grammar), tokens, cells: Vec::new() };
        for length in 1..=count {
            let row = (0..=count - length).map(|start| chart.fill(start, start + length, budget));
            let row = row.collect::<Result<_, _>>()?;
            chart.cells.push(row);
        }
        Ok(chart)
    }

    /// The nonterminals that derive the tokens from `start` up to `end`, which are not none.
    pub fn nonterminals(&self, start: usize, end: usize) -> impl Iterator<Item = NonterminalId> {
        let parts = self.cell(start, end).range(..self.grammar.nonterminals.len());
        parts.map(|(&part, _)| NonterminalId::new(part))
    }

    /// How many trees with this root the whole input has.
    pub fn trees(&self, root: NonterminalId) -> Count {
        match self.cells.last() {
            Some(row) => row[0].get(&root.index()).map_or(Count::ZERO, |entry| entry.trees),
            None => self.pairs.empty_trees[root.index()],
        }
    }

    /// One of the trees, of which there must be some.
    pub fn tree(&self, root: NonterminalId, budget: &Budget) -> Result<Tree, Spent> {
        enum Task {
            Derive(Part, usize, usize),
            Finish(usize),
        }
        let mut tree = Tree::default();
        let mut tasks = vec![Task::Derive(root.index(), 0, self.tokens.len())];
        while let Some(task) = tasks.pop() {
            budget.spend(STEPS_TO_STORE)?;
            let (part, start, end) = match task {
                Task::Derive(part, start, end) => (part, start, end),
                Task::Finish(rule) => {
                    if let Some(production) = self.pairs.rules[rule].production {
                        tree.reduce(production, self.grammar);
                    }
                    continue;
                }
            };
            let reason = match start == end {
                true => self.pairs.empty_rules[part].map(|rule| (rule, start)),
                false => self.cell(start, end)[&part].reason,
            };
            let Some((rule, middle)) = reason else {
                tree.shift(self.tokens[start].clone());
                continue;
            };
            tasks.push(Task::Finish(rule));
            let rule = &self.pairs.rules[rule];
            tasks.extend(rule.right.map(|right| Task::Derive(right, middle, end)));
            tasks.extend(rule.left.map(|left| Task::Derive(left, start, middle)));
        }
        Ok(tree)
    }

    fn cell(&self, start: usize, end: usize) -> &Cell {
        &self.cells[end - start - 1][start]
    }

    fn fill(&self, start: usize, end: usize, budget: &Budget) -> Result<Cell, Spent> {
        let mut cell = Cell::new();
        if end - start == 1 {
            let token = Pairs::part(Symbol::Terminal(self.tokens[start].terminal), self.grammar);
            cell.insert(token, Entry { trees: Count::ONE, reason: None });
        }
        for middle in start + 1..end {
            let rights = self.cell(middle, end);
            for (&part, left) in self.cell(start, middle).iter().filter(|_| !rights.is_empty()) {
                budget.spend(1 + self.pairs.by_left[part].len())?;
                for &(rule, right) in &self.pairs.by_left[part] {
                    let Some(right) = rights.get(&right) else { continue };
                    let new = Entry { trees: Count::ZERO, reason: Some((rule, middle)) };
                    let entry = cell.entry(self.pairs.rules[rule].head).or_insert(new);
                    entry.trees = entry.trees + left.trees * right.trees;
                }
            }
        }
        self.close(&mut cell, start, end, budget)?;
        Ok(cell)
    }

    /// Adds what derives a part of the cell and otherwise only ε. Counts flow in topological
    /// order, and a part that never gets its turn is on a cycle or after one.
    fn close(
        &self,
        cell: &mut Cell,
        start: usize,
        end: usize,
        budget: &Budget,
    ) -> Result<(), Spent> {
        let mut awaited: BTreeMap<Part, usize> = BTreeMap::new();
        let (mut found, mut next): (Vec<Part>, _) = (cell.keys().copied().collect(), 0);
        while let Some(&part) = found.get(next) {
            next += 1;
            budget.spend(STEPS_TO_STORE + self.pairs.lifts[part].len())?;
            for lift in &self.pairs.lifts[part] {
                let head = self.pairs.rules[lift.rule].head;
                *awaited.entry(head).or_default() += 1;
                cell.entry(head).or_insert_with(|| {
                    found.push(head);
                    let middle = if lift.is_left { end } else { start };
                    Entry { trees: Count::ZERO, reason: Some((lift.rule, middle)) }
                });
            }
        }
        found.retain(|part| !awaited.contains_key(part));
        while let Some(part) = found.pop() {
            for lift in &self.pairs.lifts[part] {
                let (head, more) =
                    (self.pairs.rules[lift.rule].head, cell[&part].trees * lift.ways);
                cell.entry(head).and_modify(|entry| entry.trees = entry.trees + more);
                if *awaited.entry(head).and_modify(|count| *count -= 1).or_default() == 0 {
                    found.push(head);
                }
            }
        }
        for (part, _) in awaited.into_iter().filter(|&(_, count)| count > 0) {
            cell.entry(part).and_modify(|entry| entry.trees = Count::Infinite);
        }
        Ok(())
    }
}
