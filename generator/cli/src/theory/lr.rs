//! LR tables that keep every action of a cell.
//!
//! For k ≤ 1 the states and actions are the generator's, after precedence. Beyond that, precedence
//! has no meaning, and an item `A -> x • t y` with the lookaheads L shifts on FIRST_k(t y L).

use std::collections::BTreeMap;

use lrgen::collections::IdVec;
use lrgen::grammar::{ProductionId, Symbol, TerminalId};
use lrgen::limits::Limits;
use lrgen::lr::{self, Algorithm, Analysis, Decision, ItemId, Items, StateId, Verdict};

use super::TooLarge;
use super::item_sets::{self, ItemSet, ItemSets};
use super::lookahead::{Lookahead, Word, only};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Action {
    Shift(StateId),
    Accept,
    Reduce(ProductionId),
}

/// One state's cells. Each is sorted, and none is empty.
pub type Actions = BTreeMap<Word, Vec<Action>>;

pub struct Table {
    pub algorithm: Algorithm,
    /// 0 for LR(0), whose columns are single terminals all the same.
    pub k: usize,
    pub states: ItemSets,
    pub actions: IdVec<StateId, Actions>,
    /// For k > 1, that of LR(0).
    analysis: Analysis,
}

impl Table {
    /// `sets.k` must be 1 for LR(0) and IELR(1). For k ≤ 1 and for SLR, items get no lookaheads.
    pub fn new(
        algorithm: Algorithm,
        sets: &Lookahead<'_>,
        limits: &Limits,
    ) -> Result<Table, TooLarge> {
        let grammar = sets.grammar;
        if sets.k == 1 {
            let analysis = lr::build(grammar, algorithm, limits)?;
            let k = usize::from(algorithm != Algorithm::Lr0);
            let states = item_sets::bare(&analysis.automaton, sets)?;
            let actions = generated_actions(&analysis, sets)?;
            return Ok(Table { algorithm, k, states, actions, analysis });
        }
        let analysis = lr::build(grammar, Algorithm::Lr0, limits)?;
        let lr0 = &analysis.automaton;
        let states = match algorithm {
            Algorithm::Lr0 | Algorithm::Slr => item_sets::bare(lr0, sets)?,
            Algorithm::Lalr => item_sets::propagated(lr0, sets)?,
            Algorithm::Ielr | Algorithm::Lr1 => item_sets::canonical(lr0, sets, limits)?,
        };
        let actions = states.iter().map(|state| actions(state, lr0.items(), sets));
        let actions = actions.collect::<Result<_, _>>()?;
        Ok(Table { algorithm, k: sets.k, states, actions, analysis })
    }

    /// Gives the items their lookaheads, where the construction has any. The generator keeps only
    /// those of reductions.
    pub fn annotate_items(&mut self, sets: &Lookahead<'_>) -> Result<(), TooLarge> {
        for state in self.states.iter() {
            sets.budget.spend(state.items(self.items()).count())?;
        }
        if self.k == 1 && self.algorithm != Algorithm::Slr {
            self.states = item_sets::propagated(&self.analysis.automaton, sets)?;
        }
        Ok(())
    }

    pub fn items(&self) -> &Items {
        self.analysis.automaton.items()
    }

    /// The contests that precedence has settled.
    pub fn decisions(&self) -> &[Decision] {
        if self.k <= 1 { &self.analysis.decisions } else { &[] }
    }

    /// The state, the lookahead and the actions of each cell that has several.
    pub fn clashes(&self) -> impl Iterator<Item = (usize, &Word, &[Action])> {
        super::clashes(self.actions.iter())
    }

    /// The items of `state` that ask for `action`.
    pub fn items_for(&self, state: StateId, action: Action) -> Vec<ItemId> {
        match action {
            Action::Shift(target) => {
                self.states[target].kernel.keys().map(|item| item.retreated()).collect()
            }
            // The added rules' items come last.
            Action::Accept => self.states[state].kernel.keys().copied().rev().take(1).collect(),
            Action::Reduce(production) => vec![self.items().complete(production)],
        }
    }
}

/// As in `LALR(2)`.
pub fn name(algorithm: Algorithm, k: usize) -> String {
    match algorithm {
        Algorithm::Lr0 => "LR(0)".to_owned(),
        Algorithm::Lr1 => format!("LR({k})"),
        _ => format!("{}({k})", algorithm.name().to_uppercase()),
    }
}

fn generated_actions(
    analysis: &Analysis,
    sets: &Lookahead<'_>,
) -> Result<IdVec<StateId, Actions>, TooLarge> {
    let grammar = sets.grammar;
    // The generator's bit sets become cells, which are paid for first so as to fail at once.
    for state in analysis.automaton.states().iter() {
        let reductions = state.reductions.iter().map(|(_, lookaheads)| lookaheads.iter().count());
        sets.budget.spend(reductions.sum())?;
    }
    let letters: IdVec<TerminalId, Word> = grammar.terminals.ids().map(|id| [id].into()).collect();
    let mut rows = IdVec::filled(Actions::new(), analysis.automaton.len());
    for (id, state) in analysis.automaton.states().entries() {
        let accept = state.accepts.then_some((grammar.end(), Action::Accept));
        let shifts = state.shifts.iter().map(|&(on, target)| (on, Action::Shift(target)));
        let shifts = shifts.filter(|&(on, _)| !(state.accepts && on == grammar.end()));
        let reductions = state.reductions.iter().flat_map(|(production, lookaheads)| {
            lookaheads.iter().map(|on| (on, Action::Reduce(*production)))
        });
        for (on, action) in shifts.chain(accept).chain(reductions) {
            rows[id].entry(letters[on].clone()).or_default().push(action);
        }
    }
    for &Decision { state, terminal, production, verdict } in &analysis.decisions {
        let cell = rows[state].entry(letters[terminal].clone()).or_default();
        cell.retain(|&action| match action {
            Action::Reduce(reduced) => reduced != production || verdict == Verdict::Reduce,
            _ => matches!(verdict, Verdict::Shift | Verdict::PreferredShift),
        });
        if cell.len() < usize::from(verdict == Verdict::Error) + 1 {
            rows[state].remove(&letters[terminal]);
        }
    }
    Ok(rows)
}

/// An item without lookaheads takes FOLLOW_k of its head.
pub(super) fn actions(
    state: &ItemSet,
    items: &Items,
    sets: &Lookahead<'_>,
) -> Result<Actions, TooLarge> {
    let mut cells = Actions::new();
    for (item, after) in state.items(items) {
        let (action, words) = match (items[item].production, items[item].next) {
            (_, Some(Symbol::Nonterminal(_))) => continue,
            (None, _) => (Action::Accept, only(&[sets.grammar.end()])),
            (Some(production), next) => {
                let follow = &sets.follow[sets.grammar.productions[production].head];
                let after = if after.is_empty() { follow } else { after };
                let shift = next.map(|next| Action::Shift(state.transitions[&next]));
                let words = sets.begin(&Vec::from_iter(items.rest(item)), after)?;
                (shift.unwrap_or(Action::Reduce(production)), words)
            }
        };
        for word in words {
            let cell = cells.entry(word).or_default();
            if let Err(place) = cell.binary_search(&action) {
                cell.insert(place, action);
            }
        }
    }
    Ok(cells)
}
