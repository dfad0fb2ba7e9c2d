//! Finds the states whose lookaheads decide how a contested cell is settled.

use crate::collections::{BitSet, CollectVec, IdVec, Map, Set};
use crate::grammar::{Grammar, ProductionId, TerminalId};
use crate::limits::{Exceeded, Limit, Limits};
use crate::lr::automaton::origins;
use crate::lr::cells::ContestedCell;
use crate::lr::flow::{Flow, Source};
use crate::lr::items::ItemId;
use crate::lr::precedence::settle;
use crate::lr::table::StateId;

/// Annotations can be exponentially many. Beyond a number that no real grammar comes near, they
/// count against the limit on states.
const FREE_ANNOTATIONS: usize = 500_000;

/// Which actions meet in a cell at the end of some path from the annotated state.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Annotation {
    pub terminal: TerminalId,
    shifts: bool,
    is_exact: bool,
    /// Sorted, and without those that cannot come about on this path.
    reductions: Vec<(ProductionId, Condition)>,
}

/// When a reduction is among the actions of the cell.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Condition {
    Always,
    /// If the terminal is a lookahead of a kernel item at one of these positions.
    AnyOf(BitSet<usize>),
}

/// How a cell is settled. Two sets of actions with one outcome have it together too, and have a
/// conflict together only if one has it alone. The winning action alone would not ensure the latter:
/// a reduction that loses to the shift survives if an earlier one has removed the shift.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    Shift,
    NoShift { shift_remover: Option<ProductionId>, earliest_left: Option<ProductionId> },
}

impl Annotation {
    /// The positions of the kernel items whose lookaheads matter, some of them perhaps twice.
    pub fn positions(&self) -> impl Iterator<Item = usize> {
        let sets = self.reductions.iter().filter_map(|(_, condition)| match condition {
            Condition::Always => None,
            Condition::AnyOf(positions) => Some(positions),
        });
        sets.flat_map(BitSet::iter)
    }

    /// Given each kernel item's lookaheads. `None` if the cell gets no action, and may get any.
    pub fn outcome(&self, grammar: &Grammar, lookaheads: &[BitSet<TerminalId>]) -> Option<Outcome> {
        self.outcome_with(grammar, |_, positions| {
            positions.iter().any(|position| lookaheads[position].contains(self.terminal))
        })
    }

    /// Whether the outcome is the same whatever the lookaheads: it is *split-stable*. As outcomes
    /// survive merging, it is enough to try each uncertain reduction alone.
    fn is_stable(&self, grammar: &Grammar) -> bool {
        let least = self.outcome_with(grammar, |_, _| false);
        let uncertain = self.reductions.iter().filter(|(_, when)| *when != Condition::Always);
        uncertain
            .map(|&(alone, _)| self.outcome_with(grammar, |production, _| production == alone))
            .all(|outcome| outcome == least)
    }

    fn outcome_with(
        &self,
        grammar: &Grammar,
        holds: impl Fn(ProductionId, &BitSet<usize>) -> bool,
    ) -> Option<Outcome> {
        let present = self.reductions.iter().filter(|(production, condition)| match condition {
            Condition::Always => true,
            Condition::AnyOf(positions) => holds(*production, positions),
        });
        let settled = settle(grammar, self.terminal, self.shifts, present.map(|&(id, _)| id));
        match (settled.shift_remover(), settled.reductions.first().copied()) {
            _ if settled.shifts => Some(Outcome::Shift),
            (None, None) if !self.is_exact => None,
            (shift_remover, earliest_left) => {
                Some(Outcome::NoShift { shift_remover, earliest_left })
            }
        }
    }

    /// `certain` gives lookaheads that a reduction of the cell has on every path.
    fn of_cell(
        flow: &Flow,
        cell: &ContestedCell,
        certain: &Map<ProductionId, BitSet<TerminalId>>,
    ) -> Annotation {
        let reductions = cell.reductions.iter().filter_map(|&production| {
            if certain[&production].contains(cell.terminal) {
                return Some((production, Condition::Always));
            }
            let item = flow.cores.items.complete(production);
            Some((production, condition(flow, cell.state, cell.terminal, [item])?))
        });
        Annotation {
            terminal: cell.terminal,
            shifts: cell.shifts,
            is_exact: cell.is_exact,
            reductions: reductions.collect_vec(),
        }
    }

    /// This annotation of `state`, in terms of the kernel of `predecessor`.
    fn traced_back(&self, flow: &Flow, state: StateId, predecessor: StateId) -> Annotation {
        let kernel = &flow.cores[state].kernel;
        let reductions = self.reductions.iter().filter_map(|(production, later)| {
            let Condition::AnyOf(positions) = later else {
                return Some((*production, Condition::Always));
            };
            let items = positions.iter().map(|position| kernel[position].retreated());
            Some((*production, condition(flow, predecessor, self.terminal, items)?))
        });
        Annotation { reductions: reductions.collect_vec(), ..*self }
    }
}

/// When `terminal` is a lookahead of one of `items` in `state`. `None` if it never is.
fn condition(
    flow: &Flow,
    state: StateId,
    terminal: TerminalId,
    items: impl IntoIterator<Item = ItemId>,
) -> Option<Condition> {
    let mut positions = BitSet::new(flow.cores[state].kernel.len());
    for item in items {
        match flow.source(state, item) {
            Source::Kernel(position) => positions.insert(position),
            Source::Goto(goto) if flow.always(state, goto).contains(terminal) => {
                return Some(Condition::Always);
            }
            Source::Goto(goto) => positions.union_with(flow.inherited(state, goto)),
        };
    }
    (!positions.is_empty()).then_some(Condition::AnyOf(positions))
}

/// For each reduction of `state`, the terminals that always follow its head, in every state where
/// its body can start. Tracing would find the same, but for one terminal at a time, and most
/// contested cells are of this kind: an operator after an operand.
fn certain_lookaheads(
    grammar: &Grammar,
    flow: &Flow,
    predecessors: &IdVec<StateId, Vec<StateId>>,
    state: StateId,
) -> Map<ProductionId, BitSet<TerminalId>> {
    let reductions = flow.cores[state].reductions.iter().map(|(id, lookaheads)| {
        let production = &grammar.productions[*id];
        let origins = origins(predecessors, state, production.body.len());
        let certain = origins.into_iter().fold(lookaheads.clone(), |certain, origin| {
            certain.intersection(
                flow.always(origin, flow.cores[origin].goto_position(production.head)),
            )
        });
        (*id, certain)
    });
    reductions.collect()
}

/// The annotations of each state, without the stable ones, which could split nothing.
pub(super) fn annotate(
    grammar: &Grammar,
    flow: &Flow,
    cells: &[ContestedCell],
    limits: &Limits,
) -> Result<IdVec<StateId, Set<Annotation>>, Exceeded> {
    let predecessors = flow.cores.predecessors();
    let mut annotations = IdVec::filled(Set::new(), flow.cores.len());
    let mut count = 0_usize;
    for cells in cells.chunk_by(|one, other| one.state == other.state) {
        let state = cells[0].state;
        let certain = certain_lookaheads(grammar, flow, &predecessors, state);
        let mut pending = cells
            .iter()
            .map(|cell| (state, Annotation::of_cell(flow, cell, &certain)))
            .collect_vec();
        while let Some((state, annotation)) = pending.pop() {
            if annotations[state].contains(&annotation) || annotation.is_stable(grammar) {
                continue;
            }
            count += 1;
            limits.check(Limit::LrStates, count.saturating_sub(FREE_ANNOTATIONS))?;
            for &predecessor in &predecessors[state] {
                pending.push((predecessor, annotation.traced_back(flow, state, predecessor)));
            }
            annotations[state].insert(annotation);
        }
    }
    Ok(annotations)
}
