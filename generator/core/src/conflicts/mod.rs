//! Explains conflicts in the user's terms: one report for each mistake, with example sentences.

mod causes;
mod continuation;
mod derivation;
mod expected;
mod readings;
mod report;
mod search;
mod speller;
#[cfg(test)]
mod tests;
mod wording;

use lrgen_source::Diagnostic;

pub use derivation::{Child, Derivation, Examples, Node};
pub(crate) use expected::{are_expected, lowered_expectation};
pub use search::{Progress, examples};
pub use speller::Speller;

use crate::collections::CollectVec;
use crate::lr::Analysis;
use crate::scanner;
use crate::spec::Spec;
use report::Reporter;

/// Later reports are only counted: mending the first ones often removes them.
const MOST_REPORTS: usize = 8;

/// The conflicts for which examples are sought.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scope {
    Nothing,
    /// Those that the reports show.
    #[default]
    Shown,
    All,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Detail {
    pub examples: Scope,
    /// A report for every conflict, with its states and items.
    pub verbose: bool,
}

#[derive(Clone, Debug)]
pub struct Report {
    /// Places in [`Analysis::conflicts`]. The first is the one that is shown.
    pub conflicts: Vec<usize>,
    pub diagnostic: Diagnostic,
}

#[derive(Clone, Debug, Default)]
pub struct Explanation {
    pub reports: Vec<Report>,
    /// Counts the conflicts that no report covers.
    pub remainder: Option<Diagnostic>,
    /// For each of [`Analysis::conflicts`]. `None` outside the scope, or where the grammar's
    /// shortest sentences are huge.
    pub examples: Vec<Option<Examples>>,
}

pub fn explain(
    spec: &Spec,
    analysis: &Analysis,
    detail: Detail,
    progress: Progress<'_>,
) -> Explanation {
    let Spec { grammar, lexicon, options, .. } = spec;
    let count = analysis.conflicts.len();
    if count == 0 {
        return Explanation::default();
    }
    let mut causes =
        if detail.verbose { causes::apart(analysis) } else { causes::folded(grammar, analysis) };
    let hidden =
        if detail.verbose { Vec::new() } else { causes.split_off(MOST_REPORTS.min(causes.len())) };

    // Those that are shown go first and by themselves, so that the scope never changes a report.
    let mut batches: Vec<Vec<usize>> = Vec::new();
    if detail.examples != Scope::Nothing {
        batches.push(causes.iter().map(|cause| cause.conflicts[0]).collect_vec());
    }
    if detail.examples == Scope::All && !detail.verbose {
        batches.push((0..count).filter(|index| !batches[0].contains(index)).collect_vec());
    }
    let examples = examples(grammar, analysis, &batches, progress);

    let lexicon = lexicon.as_ref().filter(|_| detail.examples != Scope::Nothing);
    let scanner = lexicon.and_then(|each| scanner::build(each, &options.limits, &mut Vec::new()));
    let speller = Speller::new(grammar, scanner.as_ref());
    let reporter = Reporter { grammar, analysis, speller, verbose: detail.verbose };
    let reports = causes.into_iter().map(|cause| Report {
        diagnostic: reporter.report(&cause, examples[cause.conflicts[0]].as_ref()),
        conflicts: cause.conflicts,
    });
    Explanation { reports: reports.collect_vec(), remainder: reporter.remainder(&hidden), examples }
}
