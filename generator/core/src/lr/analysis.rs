//! From a grammar to its automaton, table and conflicts.

use std::collections::VecDeque;
use std::sync::OnceLock;

use super::algorithm::Algorithm;
use super::automaton::{Automaton, State};
use super::cells::{ContestedCell, contested_cells};
use super::conflict::{self, Conflict};
use super::precedence::{Settled, Verdict, settle};
use super::table::{Row, StateId, Table, position};
use super::{canonical, ielr, lookaheads, lr0};
use crate::collections::{CollectVec, IdVec};
use crate::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use crate::limits::{Exceeded, Limits};

/// A contest between a shift and a reduction that precedence or `prefer_shift` has decided.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decision {
    pub state: StateId,
    pub terminal: TerminalId,
    pub production: ProductionId,
    pub verdict: Verdict,
}

#[derive(Clone, Debug)]
pub struct Analysis {
    pub algorithm: Algorithm,
    pub automaton: Automaton,
    /// Has the automaton's states. In a conflict a shift wins, and else the earliest production.
    pub table: Table,
    pub conflicts: Vec<Conflict>,
    /// Sorted by state, then by terminal.
    pub decisions: Vec<Decision>,
    /// The state before each on a shortest path through the table. A start state has itself.
    parents: IdVec<StateId, Option<StateId>>,
    limits: Limits,
    /// The conflicts of each stronger construction. Only a report is worth building those.
    stronger: OnceLock<Vec<(Algorithm, Vec<Conflict>)>>,
}

/// Every nonterminal of `grammar` must derive a string. It may be ambiguous or cyclic.
pub fn build(
    grammar: &Grammar,
    algorithm: Algorithm,
    limits: &Limits,
) -> Result<Analysis, Exceeded> {
    let analysis = analyse(grammar, algorithm, construct(grammar, algorithm, limits)?, limits);
    let removes_shift = |it: &Decision| matches!(it.verdict, Verdict::Reduce | Verdict::Error);
    if algorithm == Algorithm::Ielr
        && !analysis.conflicts.is_empty()
        && analysis.decisions.iter().any(removes_shift)
    {
        return Ok(analyse(grammar, algorithm, with_live_lookaheads(grammar, analysis), limits));
    }
    Ok(analysis)
}

/// IELR(1) may merge a state that precedence cuts off into a live one, and with it a conflict that
/// no input reaches. Merging changes no shift, so the table's paths are those of canonical LR(1).
fn with_live_lookaheads(grammar: &Grammar, analysis: Analysis) -> Automaton {
    let Analysis { mut automaton, table, parents, .. } = analysis;
    for state in parents.ids().filter(|&state| parents[state].is_some()) {
        automaton.states[state].reductions.iter_mut().for_each(|(_, on)| on.clear());
    }
    lookaheads::assign_lalr_along(grammar, &mut automaton, |state, symbol| {
        parents[state].is_some()
            && symbol.terminal().is_none_or(|on| table.rows[state].shift(on).is_some())
    });
    automaton
}

fn analyse(
    grammar: &Grammar,
    algorithm: Algorithm,
    automaton: Automaton,
    limits: &Limits,
) -> Analysis {
    let settle = |cell: ContestedCell| {
        (cell.state, cell.terminal, settle(grammar, cell.terminal, cell.shifts, cell.reductions))
    };
    let cells = contested_cells(grammar, &automaton).into_iter().map(settle).collect_vec();
    let table = tabulate(grammar, &automaton, &cells);
    let parents = shortest_paths(&table);
    let reachable = cells.iter().filter(|&&(state, ..)| parents[state].is_some());
    let conflicts = conflict::gather(&automaton, reachable.map(|cell| (cell.0, cell.1, &cell.2)));
    let decisions = cells.iter().flat_map(|&(state, terminal, ref settled)| {
        let decision =
            move |&(production, verdict)| Decision { state, terminal, production, verdict };
        settled.verdicts.iter().map(decision)
    });
    Analysis {
        algorithm,
        automaton,
        table,
        conflicts,
        decisions: decisions.collect_vec(),
        parents,
        limits: limits.clone(),
        stronger: OnceLock::new(),
    }
}

impl Analysis {
    /// Whether the table, with the shifts that precedence has left, leads to `state`.
    pub(crate) fn is_reachable(&self, state: StateId) -> bool {
        self.parents[state].is_some()
    }

    /// A shortest run of symbols that leads from a start state to `state`, which is reachable.
    pub(crate) fn path_to(&self, state: StateId) -> Vec<Symbol> {
        let states = std::iter::successors(Some(state), |&state| self.parents[state]);
        let mut path = states.map_while(|id| self.automaton.incoming_symbol(id)).collect_vec();
        path.reverse();
        path
    }

    /// The weakest construction that does not have `conflict`, among those that fit the limits.
    pub(crate) fn avoided_by(&self, grammar: &Grammar, conflict: &Conflict) -> Option<Algorithm> {
        let stronger = self.stronger.get_or_init(|| {
            let conflicts_of = |algorithm| {
                Some((algorithm, build(grammar, algorithm, &self.limits).ok()?.conflicts))
            };
            self.algorithm.stronger().filter_map(conflicts_of).collect_vec()
        });
        let is_free = |others: &[Conflict]| !others.iter().any(|other| conflict.overlaps(other));
        stronger.iter().find(|(_, others)| is_free(others)).map(|&(algorithm, _)| algorithm)
    }
}

fn construct(
    grammar: &Grammar,
    algorithm: Algorithm,
    limits: &Limits,
) -> Result<Automaton, Exceeded> {
    let mut automaton = lr0::build(grammar, limits)?;
    match algorithm {
        Algorithm::Lr0 => lookaheads::assign_all(grammar, &mut automaton),
        Algorithm::Slr => lookaheads::assign_follow(grammar, &mut automaton),
        Algorithm::Lalr => lookaheads::assign_lalr(grammar, &mut automaton),
        Algorithm::Ielr => {
            lookaheads::assign_lalr(grammar, &mut automaton);
            if let Some(split) = ielr::split(grammar, &automaton, limits)? {
                automaton = split;
                lookaheads::assign_lalr(grammar, &mut automaton);
            }
        }
        Algorithm::Lr1 => {
            automaton = canonical::split(grammar, &automaton, limits)?;
            lookaheads::assign_lalr(grammar, &mut automaton);
        }
    }
    Ok(automaton)
}

fn tabulate(
    grammar: &Grammar,
    automaton: &Automaton,
    cells: &[(StateId, TerminalId, Settled)],
) -> Table {
    let unsettled = |state: &State| Row {
        shifts: state.shifts.clone(),
        reductions: state.reductions.clone(),
        accepts: state.accepts,
        forbidden: Vec::new(),
        gotos: state.gotos.clone(),
    };
    let mut rows: IdVec<StateId, Row> = automaton.states.iter().map(unsettled).collect();
    for &(state, terminal, ref settled) in cells {
        let row = &mut rows[state];
        if !settled.shifts {
            row.accepts &= terminal != grammar.end();
            if let Some(index) = position(&row.shifts, terminal) {
                row.shifts.remove(index);
            }
        }
        if settled.is_forbidden() {
            row.forbidden.push(terminal);
        }
        for (production, lookaheads) in &mut row.reductions {
            if Some(*production) != settled.chosen_reduction() {
                lookaheads.remove(terminal);
            }
        }
    }
    for row in rows.iter_mut() {
        row.reductions.retain(|(_, lookaheads)| !lookaheads.is_empty());
        if row.accepts {
            row.shifts.pop_if(|shift| shift.0 == grammar.end());
        }
    }
    Table { starts: automaton.starts().collect_vec(), rows }
}

/// Breadth first, for each state's parent.
fn shortest_paths(table: &Table) -> IdVec<StateId, Option<StateId>> {
    let mut parents = IdVec::filled(None, table.rows.len());
    table.starts.iter().for_each(|&start| parents[start] = Some(start));
    let mut queue = VecDeque::from(table.starts.clone());
    while let Some(state) = queue.pop_front() {
        table.rows[state].transitions().for_each(|(_, target)| {
            if parents[target].is_none() {
                parents[target] = Some(state);
                queue.push_back(target);
            }
        });
    }
    parents
}
