//! The stages in their order. A command runs those that it needs, and a build script runs all.
//!
//! Nothing here touches a file or prints. A stage that yields `None` has added an error; one that
//! yields a value may have too, so that a grammar with conflicts can still be looked at.

use std::path::Path;

use lrgen_source::{Diagnostic, Severity, Sources, has_errors};

use crate::conflicts::{self, Detail, Examples, Progress, Scope};
use crate::limits::Limits;
use crate::lr::{self, Algorithm, Analysis};
use crate::scanner::{self, Scanner};
use crate::spec::{self, Loader, Notation, Spec};
use crate::{advice, emit};

/// Enough for the stages that recurse, at the deepest nesting that the spec reader lets through, in
/// a debug build. Only the part that is used takes memory.
const STACK_BYTES: usize = 256 << 20;

/// Settings that win over the spec's own options.
#[derive(Clone, Debug, Default)]
pub struct Overrides {
    pub algorithm: Option<Algorithm>,
    pub limits: Limits,
    /// For a look at the grammar as written: no later stage can take the result.
    pub keep_useless_rules: bool,
}

/// What the stages have read and said so far.
#[derive(Debug, Default)]
pub struct Pipeline {
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
    pub passes: emit::Passes,
}

impl Pipeline {
    /// Reads `text`, the content of `path`.
    pub fn spec(
        &mut self,
        path: &Path,
        text: String,
        load: &mut Loader<'_>,
        overrides: &Overrides,
    ) -> Option<Spec> {
        let root = self.sources.add(path, text);
        let Pipeline { sources, diagnostics, .. } = self;
        let read = if overrides.keep_useless_rules { spec::read_whole } else { spec::read };
        let mut spec = read(root, sources, load, &overrides.limits, diagnostics)?;
        spec.options.algorithm = overrides.algorithm.unwrap_or(spec.options.algorithm);
        Some(spec)
    }

    /// Also `None`, with no error, for a spec without a lexicon.
    pub fn scanner(&mut self, spec: &Spec) -> Option<Scanner> {
        let lexicon = spec.lexicon.as_ref()?;
        let scanner = scanner::build(lexicon, &spec.options.limits, &mut self.diagnostics)?;
        self.diagnostics.extend(scanner::misfit_keywords(&spec.grammar, &scanner));
        Some(scanner)
    }

    /// Also `None`, with no error, for a spec without rules.
    pub fn analysis(&mut self, spec: &Spec) -> Option<Analysis> {
        self.explained(spec, Detail::default(), &mut |_, _| {}).map(|(analysis, _)| analysis)
    }

    /// As [`analysis`](Self::analysis), with the examples for each conflict.
    pub fn explained(
        &mut self,
        spec: &Spec,
        detail: Detail,
        progress: Progress<'_>,
    ) -> Option<(Analysis, Vec<Option<Examples>>)> {
        let Spec { grammar, options, .. } = spec;
        let first_start = &grammar.nonterminals[*grammar.starts.first()?];
        let analysis = lr::build(grammar, options.algorithm, &options.limits)
            .map_err(|exceeded| exceeded.diagnostic("the parser").at(first_start.span));
        let analysis = self.accept(analysis)?;
        let loops = lr::loops(grammar, &analysis);
        if !loops.is_empty() {
            // A loop makes conflicts of its own, whose reports would only bury their cause.
            self.diagnostics.extend(loops);
            let examples = match detail.examples {
                Scope::All => conflicts::explain(spec, &analysis, detail, progress).examples,
                _ => vec![None; analysis.conflicts.len()],
            };
            return Some((analysis, examples));
        }
        let are_expected = self.accept(conflicts::are_expected(spec, &analysis)) == Some(true);
        if are_expected || analysis.conflicts.is_empty() {
            let undecidable = lr::undecidable_keywords(grammar, &analysis);
            if undecidable.is_empty() {
                self.diagnostics.extend(advice::warnings(spec, &self.sources, &analysis));
            }
            self.diagnostics.extend(undecidable);
        }
        if are_expected && !detail.verbose && detail.examples != Scope::All {
            let examples = vec![None; analysis.conflicts.len()];
            return Some((analysis, examples));
        }
        let mut explanation = conflicts::explain(spec, &analysis, detail, progress);
        // A fix cannot be written into a course file, whose counts and tables rest on its rules.
        if !are_expected && detail.examples != Scope::Nothing && spec.notation != Notation::Course {
            advice::attach_fixes(spec, &self.sources, &analysis, &mut explanation.reports);
        }
        let reports = explanation.reports.into_iter().map(|report| report.diagnostic);
        if !are_expected {
            self.diagnostics.extend(reports.chain(explanation.remainder));
        } else if detail.verbose {
            let as_warning = |report| Diagnostic { severity: Severity::Warning, ..report };
            self.diagnostics.extend(reports.map(as_warning));
        }
        Some((analysis, explanation.examples))
    }

    /// Runs every stage after reading, and yields the Rust module if none found an error.
    pub fn module(&mut self, spec: Spec) -> Option<String> {
        Some(self.draft(spec)?.into_text(&self.sources))
    }

    /// As [`module`](Self::module), but for putting in the user's own code.
    pub fn draft(&mut self, mut spec: Spec) -> Option<emit::Draft> {
        self.diagnostics.extend(spec::missing_options(&spec));
        spec.lexicon
            .get_or_insert_with(|| scanner::terminal_names(&spec.grammar, spec.options.bytes));
        self.accept(spec::yacc::refuse_end_in_rules(&spec.grammar))?;
        self.accept(emit::refuse_entry_twins(&spec.grammar))?;
        let scanner = self.scanner(&spec);
        let analysis = self.analysis(&spec);
        let scanner = scanner.filter(|_| self.is_clean())?;
        let table = analysis.as_ref().map(|analysis| &analysis.table);
        Some(emit::draft(&spec, &self.sources, &scanner, table, self.passes))
    }

    /// Whether there has been no error.
    pub fn is_clean(&self) -> bool {
        !has_errors(&self.diagnostics)
    }

    fn accept<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|diagnostic| self.diagnostics.push(diagnostic)).ok()
    }
}

/// Runs `work` with the stack that the stages need, or on this thread if no other can be had.
pub fn with_big_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    std::thread::scope(|scope| {
        match std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &work) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => work(),
        }
    })
}
