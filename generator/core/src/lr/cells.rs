//! Finds the cells of an automaton that have several actions.

use super::automaton::Automaton;
use super::table::StateId;
use crate::collections::CollectVec;
use crate::grammar::{Grammar, ProductionId, TerminalId};

/// A state and a lookahead with several actions, before precedence: an *inadequacy*.
pub(super) struct ContestedCell {
    pub state: StateId,
    pub terminal: TerminalId,
    /// Accepting counts as a shift.
    pub shifts: bool,
    /// Sorted.
    pub reductions: Vec<ProductionId>,
    /// Whether having no action is an outcome of its own, which no merging may change.
    pub is_exact: bool,
}

/// Sorted by state, then by terminal.
pub(super) fn contested_cells(grammar: &Grammar, automaton: &Automaton) -> Vec<ContestedCell> {
    let mut cells = Vec::new();
    for (id, state) in automaton.states.entries() {
        let can_read = state.accepts || !state.shifts.is_empty();
        if state.reductions.len() + usize::from(can_read) < 2 {
            continue;
        }
        let readable = state.readable(grammar.end());
        let (mut taken, mut contested) = (readable.clone(), grammar.no_terminals());
        for (_, lookaheads) in &state.reductions {
            contested.union_with(&taken.intersection(lookaheads));
            taken.union_with(lookaheads);
        }
        cells.extend(contested.iter().map(|terminal| {
            let reductions = state.reductions.iter().filter(|(_, on)| on.contains(terminal));
            let reductions = reductions.map(|&(production, _)| production).collect_vec();
            let shifts = readable.contains(terminal);
            ContestedCell { state: id, terminal, shifts, reductions, is_exact: false }
        }));
    }
    cells
}
