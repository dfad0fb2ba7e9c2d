//! The conflicts that precedence leaves, gathered by their cause.

use super::automaton::Automaton;
use super::items::ItemId;
use super::precedence::Settled;
use super::table::StateId;
use crate::collections::{CollectVec, Map};
use crate::grammar::{ProductionId, Symbol, TerminalId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConflictKind {
    ShiftReduce,
    ReduceReduce,
}

impl ConflictKind {
    pub fn name(self) -> &'static str {
        match self {
            ConflictKind::ShiftReduce => "shift/reduce",
            ConflictKind::ReduceReduce => "reduce/reduce",
        }
    }
}

/// One cause: the same items competing, in however many cells. A cell with a shift and several
/// reductions belongs to a conflict for each reduction, and to one between the reductions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    pub kind: ConflictKind,
    /// Sorted: one against a shift, and else several.
    pub reductions: Vec<ProductionId>,
    /// The items with the lookahead after their dot. None in a reduce/reduce conflict.
    pub shifts: Vec<ItemId>,
    /// Sorted, and never empty. States that precedence has cut off are left out.
    pub cells: Vec<(StateId, TerminalId)>,
}

impl Conflict {
    /// Whether two of the actions that compete here compete in `other` too.
    pub(super) fn overlaps(&self, other: &Conflict) -> bool {
        let reductions = self.reductions.iter().filter(|id| other.reductions.contains(id)).count();
        let shifts = self.shifts.iter().any(|item| other.shifts.contains(item));
        reductions + usize::from(shifts) > 1
    }
}

/// The conflicts of `cells`, in the order in which their productions are written.
pub(super) fn gather<'a>(
    automaton: &Automaton,
    cells: impl Iterator<Item = (StateId, TerminalId, &'a Settled)>,
) -> Vec<Conflict> {
    let mut causes: Map<_, Vec<_>> = Map::new();
    for (state, terminal, settled) in cells {
        let mut add = |cause| causes.entry(cause).or_default().push((state, terminal));
        if settled.shifts {
            for &production in &settled.reductions {
                add((vec![production], shifting_items(automaton, state, terminal)));
            }
        }
        if settled.reductions.len() > 1 {
            add((settled.reductions.clone(), Vec::new()));
        }
    }
    let conflicts = causes.into_iter().map(|((reductions, shifts), cells)| {
        let kind =
            if shifts.is_empty() { ConflictKind::ReduceReduce } else { ConflictKind::ShiftReduce };
        Conflict { kind, reductions, shifts, cells }
    });
    conflicts.collect_vec()
}

fn shifting_items(automaton: &Automaton, state: StateId, terminal: TerminalId) -> Vec<ItemId> {
    match automaton[state].target(Symbol::Terminal(terminal)) {
        Some(target) => automaton[target].kernel.iter().map(|item| item.retreated()).collect_vec(),
        // Accepting has no transition, and its item comes last.
        None => automaton[state].kernel.last().copied().into_iter().collect_vec(),
    }
}
