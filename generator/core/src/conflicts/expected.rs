//! yacc's `%expect` and `%expect-rr`, which let a known number of conflicts stand.

use lrgen_source::{Diagnostic, Edit};

use crate::collections::{CollectVec, Set};
use crate::lr::{self, Algorithm, Analysis, ConflictKind};
use crate::spec::Spec;

/// Whether the spec expects the conflicts that it has. It is an error to expect others.
pub fn are_expected(spec: &Spec, analysis: &Analysis) -> Result<bool, Diagnostic> {
    let Some(expectation) = spec.options.expectation else { return Ok(false) };
    let expected = (expectation.shift_reduce, expectation.reduce_reduce);
    let found = count(analysis);
    // The numbers are mostly those of LALR(1), and splitting a state counts its conflicts twice.
    let holds_for_lalr = || {
        matches!(analysis.algorithm, Algorithm::Ielr | Algorithm::Lr1)
            && expected != (0, 0)
            && lr::build(&spec.grammar, Algorithm::Lalr, &spec.options.limits)
                .is_ok_and(|lalr| count(&lalr) == expected)
    };
    if found == expected || holds_for_lalr() {
        return Ok(true);
    }
    let describe =
        |(shifts, reductions)| format!("{shifts} shift/reduce and {reductions} reduce/reduce");
    let message = format!("expected {} conflicts, found {}", describe(expected), describe(found));
    let note = "as in Bison, a conflict counts once for each state and token";
    Err(Diagnostic::error(message).at(expectation.span).note(note))
}

/// Lowers the numbers in `spec` that are too high for `fixed`, which an edit has made of it.
pub(crate) fn lowered_expectation(spec: &Spec, fixed: &Analysis) -> Vec<Edit> {
    let Some(expectation) = spec.options.expectation else { return Vec::new() };
    let (shifts, reductions) = count(fixed);
    let counts = [(shifts, expectation.shift_reduce), (reductions, expectation.reduce_reduce)];
    let edits =
        counts.into_iter().zip(expectation.numbers).filter_map(|((found, expected), span)| {
            Some(Edit { span: span.filter(|_| found < expected)?, text: found.to_string() })
        });
    edits.collect_vec()
}

/// As Bison counts: each cell where a shift competes, and each reduction after a cell's first.
fn count(analysis: &Analysis) -> (usize, usize) {
    let of_kind = |kind| analysis.conflicts.iter().filter(move |conflict| conflict.kind == kind);
    let shifts: Set<_> = of_kind(ConflictKind::ShiftReduce).flat_map(|it| &it.cells).collect();
    let reductions = of_kind(ConflictKind::ReduceReduce);
    (shifts.len(), reductions.map(|it| it.cells.len() * (it.reductions.len() - 1)).sum())
}
