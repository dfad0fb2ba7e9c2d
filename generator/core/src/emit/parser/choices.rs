//! What each state does, once its commonest reduction is the default.
//!
//! Both kinds of parser follow these choices, so they run the same actions before any error.

use crate::collections::{BitSet, CollectVec, IdVec};
use crate::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use crate::lr::{Row, StateId, Table};

pub struct Choices<'a> {
    pub table: &'a Table,
    /// The states that precedence has left a way into: the starts first, in their order.
    pub reachable: Vec<StateId>,
    defaults: IdVec<StateId, Option<ProductionId>>,
    soft_keywords: Vec<(TerminalId, TerminalId)>,
}

impl<'a> Choices<'a> {
    pub fn new(grammar: &Grammar, table: &'a Table) -> Self {
        // Under hidden left recursion, empty reductions on a bad token might never end.
        let empty_may_loop = grammar.hides_left_recursion();
        let may_be_default = |production: ProductionId| {
            !(empty_may_loop && grammar.productions[production].body.is_empty())
        };
        let default = |row: &Row| {
            let candidates = row.reductions.iter().filter(|reduction| may_be_default(reduction.0));
            candidates.max_by_key(|(_, lookaheads)| lookaheads.len()).map(|reduction| reduction.0)
        };
        let defaults = table.rows.iter().map(default).collect();
        let soft_keywords = grammar.soft_keywords().collect_vec();
        Choices { table, reachable: reachable(table), defaults, soft_keywords }
    }

    pub fn row(&self, state: StateId) -> &'a Row {
        &self.table.rows[state]
    }

    /// The symbol that leads to each state. A start has none.
    pub fn incoming(&self) -> IdVec<StateId, Option<Symbol>> {
        let mut incoming: IdVec<_, _> = vec![None; self.table.rows.len()].into();
        for row in self.table.rows.iter() {
            row.transitions().for_each(|(symbol, target)| incoming[target] = Some(symbol));
        }
        incoming
    }

    pub fn default(&self, state: StateId) -> Option<ProductionId> {
        self.defaults[state]
    }

    pub fn other_reductions(
        &self,
        state: StateId,
    ) -> impl Iterator<Item = &'a (ProductionId, BitSet<TerminalId>)> + use<'a> {
        let default = self.default(state);
        self.row(state).reductions.iter().filter(move |reduction| Some(reduction.0) != default)
    }

    /// The soft keywords that become their plain tokens in `state`, each with that token. Those
    /// that the default serves as well as it does the token can wait for a later state.
    pub fn softened(&self, state: StateId) -> impl Iterator<Item = (TerminalId, TerminalId)> {
        let (row, default) = (self.row(state), self.default(state));
        self.soft_keywords.iter().copied().filter(move |&(keyword, plain)| {
            let is_taken = row.shift(keyword).is_some() || row.reduction(keyword).is_some();
            let has_own_cell = row.shift(plain).is_some()
                || row.forbidden.contains(&plain)
                || row.reduction(plain).is_some_and(|production| Some(production) != default);
            row.forbidden.contains(&keyword) || !is_taken && has_own_cell
        })
    }

    /// The production that `state` reduces by whatever comes next.
    pub fn sole_reduction(&self, state: StateId) -> Option<ProductionId> {
        let row = self.row(state);
        let has_no_other = row.shifts.is_empty() && row.forbidden.is_empty() && !row.accepts;
        self.default(state).filter(|_| has_no_other && row.reductions.len() == 1)
    }
}

fn reachable(table: &Table) -> Vec<StateId> {
    let mut seen = BitSet::new(table.rows.len());
    let mut states = table.starts.clone();
    for &start in &states {
        seen.insert(start);
    }
    let mut next = 0;
    while let Some(&state) = states.get(next) {
        let targets = table.rows[state].transitions().map(|(_, target)| target);
        states.extend(targets.filter(|&target| seen.insert(target)));
        next += 1;
    }
    states
}
