//! Settles one cell of the table, as Bison does.
//!
//! The reductions meet the shift one by one, in the order written. Once one has removed the shift,
//! the later ones are no longer weighed: precedence never decides between two reductions.

use std::cmp::Ordering;

use crate::grammar::{Associativity, Grammar, ProductionId, TerminalId};

/// How a contest between a shift and a reduction ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The shift wins by the production's `prefer_shift`.
    PreferredShift,
    /// The shift wins by precedence.
    Shift,
    Reduce,
    /// Neither: the terminal is not associative.
    Error,
}

/// What is left of a cell after precedence.
pub(super) struct Settled {
    pub shifts: bool,
    pub reductions: Vec<ProductionId>,
    pub verdicts: Vec<(ProductionId, Verdict)>,
}

impl Settled {
    /// The reduction that removed the shift, whether it won or made the cell an error.
    pub fn shift_remover(&self) -> Option<ProductionId> {
        self.verdicts.last().filter(|_| !self.shifts).map(|&(production, _)| production)
    }

    pub fn is_forbidden(&self) -> bool {
        matches!(self.verdicts.last(), Some((_, Verdict::Error)))
    }

    /// The reduction that goes into the table: the earliest, unless a shift or an error stands.
    pub fn chosen_reduction(&self) -> Option<ProductionId> {
        self.reductions.first().copied().filter(|_| !self.shifts && !self.is_forbidden())
    }
}

/// `reductions` must be sorted. Accepting counts as a shift.
pub(super) fn settle(
    grammar: &Grammar,
    terminal: TerminalId,
    shifts: bool,
    reductions: impl IntoIterator<Item = ProductionId>,
) -> Settled {
    let mut settled = Settled { shifts, reductions: Vec::new(), verdicts: Vec::new() };
    for production in reductions {
        let verdict = if settled.shifts { weigh(grammar, production, terminal) } else { None };
        settled.verdicts.extend(verdict.map(|verdict| (production, verdict)));
        if matches!(verdict, Some(Verdict::Reduce | Verdict::Error)) {
            settled.shifts = false;
        }
        if matches!(verdict, Some(Verdict::Reduce) | None) {
            settled.reductions.push(production);
        }
    }
    settled
}

fn weigh(grammar: &Grammar, production: ProductionId, terminal: TerminalId) -> Option<Verdict> {
    let production = &grammar.productions[production];
    if production.prefer_shift.contains(&terminal) {
        return Some(Verdict::PreferredShift);
    }
    let (reduction, shift) = (production.precedence?, grammar.terminals[terminal].precedence?);
    match (reduction.level.cmp(&shift.level), shift.associativity) {
        (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => Some(Verdict::Reduce),
        (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => Some(Verdict::Shift),
        (Ordering::Equal, Associativity::None) => Some(Verdict::Error),
        (Ordering::Equal, Associativity::Unspecified) => None,
    }
}
