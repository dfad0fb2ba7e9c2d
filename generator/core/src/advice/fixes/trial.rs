//! Tries a draft on a copy of the sources.
//!
//! A conflict is known again after an edit by the alternatives that would be reduced and by its
//! lookaheads, as states and productions are numbered anew.

use std::io;
use std::path::Path;

use lrgen_source::{Diagnostic, Edit, FileId, Fix, Sources, Span};

use super::layout::tidied;
use super::subject::{Draft, Subject};
use crate::advice::warnings::impossible_alternatives;
use crate::collections::{CollectVec, Set};
use crate::conflicts::{are_expected, lowered_expectation};
use crate::grammar::{ProductionId, TerminalId};
use crate::lr::{self, Analysis, Conflict, ConflictKind};
use crate::spec::{self, Spec};

/// The states and productions that all trials together may build, judged by the original's.
const MOST_WORK: usize = 30_000;
const FEWEST_TRIALS: usize = 3;
const MOST_TRIALS: usize = 48;

/// Where an alternative starts, and a lookahead.
type Contest<'a> = (FileId, usize, &'a str);

pub struct Trials<'a> {
    original: Subject<'a>,
    left: usize,
    tried: Vec<Vec<Edit>>,
}

/// An edited spec that has been read and built.
pub struct Revision {
    spec: Spec,
    sources: Sources,
    analysis: Analysis,
}

impl Revision {
    pub fn subject(&self) -> Subject<'_> {
        Subject { spec: &self.spec, sources: &self.sources, analysis: &self.analysis }
    }
}

impl<'a> Trials<'a> {
    pub fn new(original: Subject<'a>) -> Trials<'a> {
        let size = original.analysis.automaton.len() + original.grammar().productions.len();
        Trials {
            original,
            left: (MOST_WORK / size).clamp(FEWEST_TRIALS, MOST_TRIALS),
            tried: Vec::new(),
        }
    }

    pub fn are_spent(&self) -> bool {
        self.left == 0
    }

    /// The fix and the indices of the conflicts that it removes, if it does no harm.
    pub fn run(&mut self, draft: Draft) -> Option<(Fix, Vec<usize>)> {
        let mut edits = tidied(draft.fix.edits)?;
        let revision = self.build(&edits)?;
        let (old, new) = (self.original, revision.subject());
        let (before, after) = (unsettled(old, &edits), unsettled(new, &[]));
        let is_harmless = after.is_subset(&before)
            && new.analysis.conflicts.len() < old.analysis.conflicts.len()
            && (draft.may_decide || decided(new, &[]).is_subset(&decided(old, &edits)))
            && lr::loops(new.grammar(), new.analysis).is_empty()
            && impossible(new, &[]).is_subset(&impossible(old, &edits));
        let is_gone =
            |conflict| !contests(old, conflict, &edits).any(|contest| after.contains(&contest));
        let conflicts = old.analysis.conflicts.iter().enumerate();
        let gone =
            conflicts.filter(|(_, each)| is_gone(each)).map(|(index, _)| index).collect_vec();
        if is_harmless && are_expected(new.spec, new.analysis).is_err() {
            edits.extend(lowered_expectation(old.spec, new.analysis));
            edits = tidied(edits)?;
        }
        is_harmless.then_some((Fix { message: draft.fix.message, edits }, gone))
    }

    /// `None` if the edited spec has an error, has been tried before, or is one too many.
    /// `edits` are sorted, and do not overlap.
    pub fn build(&mut self, edits: &[Edit]) -> Option<Revision> {
        if self.are_spent() || self.tried.iter().any(|earlier| earlier == edits) {
            return None;
        }
        self.left -= 1;
        self.tried.push(edits.to_vec());

        let Subject { sources: old, spec, analysis } = self.original;
        let mut load = |path: &Path| {
            let file = old.files().find(|&file| old.path(file) == path);
            file.map(|file| edited(old, file, edits)).ok_or(io::ErrorKind::NotFound.into())
        };
        let (first, mut sources) = (old.files().next()?, Sources::default());
        let root = sources.add(old.path(first), edited(old, first, edits));
        let limits = &spec.options.limits;
        let spec = spec::read(root, &mut sources, &mut load, limits, &mut Vec::new())?;
        let is_chosen = self.original.chooses_algorithm();
        let algorithm = if is_chosen { spec.options.algorithm } else { analysis.algorithm };
        let analysis = lr::build(&spec.grammar, algorithm, limits).ok()?;
        Some(Revision { spec, sources, analysis })
    }
}

fn edited(sources: &Sources, file: FileId, edits: &[Edit]) -> String {
    let mut text = sources.text(file).to_owned();
    for edit in edits.iter().rev().filter(|edit| edit.span.file == file) {
        text.replace_range(edit.span.range(), &edit.text);
    }
    text
}

/// Where `span` starts once `edits` are made.
fn moved(span: Span, edits: &[Edit]) -> usize {
    let earlier =
        edits.iter().filter(|edit| edit.span.file == span.file && edit.span.end <= span.start);
    earlier.fold(span.start, |start, edit| start + edit.text.len() - edit.span.range().len())
}

fn contest<'a>(
    subject: Subject<'a>,
    production: ProductionId,
    terminal: TerminalId,
    edits: &[Edit],
) -> Contest<'a> {
    let grammar = subject.grammar();
    let span = grammar.productions[production].span;
    (span.file, moved(span, edits), &grammar.terminals[terminal].name)
}

/// Each with whether the rival is a shift.
fn contests<'a>(
    subject: Subject<'a>,
    conflict: &Conflict,
    edits: &[Edit],
) -> impl Iterator<Item = (Contest<'a>, bool)> {
    let shifts = conflict.kind == ConflictKind::ShiftReduce;
    let lookaheads: Set<_> = conflict.cells.iter().map(|&(_, terminal)| terminal).collect();
    lookaheads.into_iter().flat_map(move |terminal| {
        conflict.reductions.iter().map(move |&id| (contest(subject, id, terminal, edits), shifts))
    })
}

fn unsettled<'a>(subject: Subject<'a>, edits: &[Edit]) -> Set<(Contest<'a>, bool)> {
    subject.analysis.conflicts.iter().flat_map(|each| contests(subject, each, edits)).collect()
}

/// Where the alternatives start that can never match, but for those that just lose a conflict.
fn impossible(subject: Subject, edits: &[Edit]) -> Set<(FileId, usize)> {
    let (grammar, analysis) = (subject.grammar(), subject.analysis);
    let rivals = analysis.conflicts.iter().flat_map(|conflict| &conflict.reductions);
    let contested: Set<Span> = rivals
        .map(|&id| &grammar.productions[id])
        .flat_map(|production| production.symbol_spans.iter().copied().chain([production.span]))
        .collect();
    let warnings = impossible_alternatives(grammar, analysis);
    let spans = warnings.iter().filter_map(Diagnostic::span);
    spans.filter(|it| !contested.contains(it)).map(|it| (it.file, moved(it, edits))).collect()
}

/// Each with its verdict.
fn decided<'a>(subject: Subject<'a>, edits: &[Edit]) -> Set<(Contest<'a>, u8)> {
    let decisions = subject.analysis.decisions.iter();
    decisions
        .map(|each| (contest(subject, each.production, each.terminal, edits), each.verdict as u8))
        .collect()
}
