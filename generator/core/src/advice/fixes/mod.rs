//! Fixes for conflicts that are known to work.
//!
//! Each common cause has a module that recognises it and drafts an edit. A draft is only a guess:
//! it is proposed after a trial, which edits a copy of the sources, reads and builds that, and sees
//! the conflict go and nothing new come.

mod conventions;
mod dangling;
mod early;
mod layout;
mod levels;
mod operators;
mod strata;
mod subject;
mod trial;
mod twins;

use lrgen_source::{Edit, Fix, Note, Sources};

use crate::collections::CollectVec;
use crate::conflicts::Report;
use crate::lr::{Analysis, Conflict};
use crate::spec::Spec;
use subject::Draft;
pub use subject::Subject;
use trial::Trials;

/// Drafting takes time in proportion to the grammar, and nobody reads more reports than this.
const MOST_CONFLICTS: usize = 200;

/// A fix that has passed its trial.
pub struct Remedy {
    pub fix: Fix,
    /// The indices of the conflicts that it removes, ascending. No other remedy lists them.
    pub conflicts: Vec<usize>,
}

/// Gives each report the fixes that remove its conflicts. A fix is shown only once.
pub fn attach_fixes(spec: &Spec, sources: &Sources, analysis: &Analysis, reports: &mut [Report]) {
    let shown: Vec<usize> =
        reports.iter().flat_map(|report| &report.conflicts).copied().collect_vec();
    for Remedy { fix, conflicts } in remedies(Subject { spec, sources, analysis }, &shown) {
        let is_gone = |index: &usize| conflicts.binary_search(index).is_ok();
        let mut unshown = Some(fix);
        for report in reports.iter_mut().filter(|report| report.conflicts.iter().any(is_gone)) {
            let is_whole = report.conflicts.iter().all(is_gone);
            let share = if is_whole { "this" } else { "a part of this" };
            match unshown.take() {
                Some(mut fix) => {
                    if !is_whole {
                        fix.message += "\nit removes only some of these conflicts";
                    }
                    report.diagnostic.fixes.push(fix);
                }
                None => {
                    let help = format!("an earlier report's fix removes {share} too");
                    report.diagnostic.notes.push(Note::Help(help));
                }
            }
        }
    }
}

/// For the conflicts with the indices `wanted`, as far as the trials last.
pub fn remedies(subject: Subject, wanted: &[usize]) -> Vec<Remedy> {
    let analysis = subject.analysis;
    let mut trials = Trials::new(subject);
    let mut is_open = vec![true; analysis.conflicts.len()];
    let mut remedies = Vec::new();
    for &index in wanted.iter().take(MOST_CONFLICTS) {
        if !is_open[index] || trials.are_spent() {
            continue;
        }
        let drafts = drafts(subject, &analysis.conflicts[index], &mut trials);
        let mut tried = drafts.into_iter().filter_map(|draft| trials.run(draft));
        if let Some((fix, mut conflicts)) = tried.find(|(_, gone)| gone.contains(&index)) {
            conflicts.retain(|&gone| std::mem::take(&mut is_open[gone]));
            remedies.push(Remedy { fix, conflicts });
        }
    }
    remedies
}

/// The best first.
fn drafts(subject: Subject, conflict: &Conflict, trials: &mut Trials) -> Vec<Draft> {
    // The grammar is not at fault, and so is left alone.
    if subject.analysis.avoided_by(subject.grammar(), conflict).is_some() {
        return stronger_algorithm(subject).into_iter().collect_vec();
    }
    if operators::is_between_operators(subject, conflict) {
        return operators::drafts(subject, conflict);
    }
    let mut drafts = Vec::from_iter(operators::through_rule(subject, conflict, trials));
    drafts.extend(dangling::draft(subject, conflict));
    drafts.extend(early::drafts(subject, conflict));
    drafts.extend(twins::drafts(subject, conflict));
    drafts
}

fn stronger_algorithm(subject: Subject) -> Option<Draft> {
    let span = subject.spec.outline.algorithm.filter(|_| subject.chooses_algorithm())?;
    let edits = vec![Edit { span, text: "ielr".to_owned() }];
    Some(Draft::deciding("use IELR(1), which takes every LR(1) grammar", edits))
}
