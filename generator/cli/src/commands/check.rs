//! `lrgen check`

use std::io::{self, Write};

use clap::Args;
use lrgen::collections::Id;
use lrgen::grammar::Grammar;
use lrgen::lr::{Analysis, Conflict};
use lrgen::pipeline::Pipeline;
use lrgen::spec::Spec;
use lrgen_console::{Outcome, Status, Stdout, report};
use serde_json::{Value, json};

use crate::arguments::{AlgorithmArgument, Format, SpecArguments};
use crate::json::Object;

/// Report a spec's errors, warnings and conflicts
#[derive(Args)]
#[command(after_help = "Example:\n  lrgen check src/calc.cfg --algo lr1")]
pub struct Check {
    #[command(flatten)]
    spec: SpecArguments,

    #[command(flatten)]
    algorithm: AlgorithmArgument,

    /// Changes nothing, since no report has example sentences
    #[arg(long, hide = true)]
    no_examples: bool,
}

impl Check {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        let (mut pipeline, spec) = self.spec.read(self.algorithm.chosen)?;
        let analysis = spec.as_ref().and_then(|spec| {
            pipeline.scanner(spec);
            pipeline.analysis(spec)
        });
        let (spec, analysis) = (spec.as_ref(), analysis.as_ref());
        match self.spec.format {
            Format::Json => write_json(&pipeline, spec, analysis, out)?,
            Format::Text => {
                report(&pipeline.diagnostics, &pipeline.sources);
                let is_whole = analysis.is_some() || pipeline.is_clean();
                if let Some(spec) = spec.filter(|_| is_whole) {
                    writeln!(out, "{}", summary(spec, analysis))?;
                }
            }
        }
        Ok(Status::fine_if(pipeline.is_clean()))
    }
}

fn summary(spec: &Spec, analysis: Option<&Analysis>) -> String {
    let mut counts = vec![count(spec.grammar.tokens().count(), "token")];
    if let Some(analysis) = analysis {
        let state = format!("{} state", spec.options.algorithm.name());
        counts.push(count(spec.grammar.productions.len(), "production"));
        counts.push(count(analysis.automaton.len(), &state));
        counts.push(count(analysis.conflicts.len(), "conflict"));
    }
    counts.join(", ")
}

fn count(number: usize, noun: &str) -> String {
    match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    }
}

fn write_json(
    pipeline: &Pipeline,
    spec: Option<&Spec>,
    analysis: Option<&Analysis>,
    out: &mut Stdout,
) -> io::Result<()> {
    let mut object = Object::new(out);
    object.field("algorithm", spec.map(|spec| spec.options.algorithm.name()))?;
    object.field("productions", spec.map(|spec| spec.grammar.productions.len()))?;
    object.field("states", analysis.map(|analysis| analysis.automaton.len()))?;
    let conflicts = spec.zip(analysis).into_iter().flat_map(|(spec, analysis)| {
        analysis.conflicts.iter().map(|conflict| conflict_json(conflict, &spec.grammar))
    });
    object.list("conflicts", conflicts)?;
    object.finish(pipeline)
}

fn conflict_json(conflict: &Conflict, grammar: &Grammar) -> Value {
    let cells = conflict.cells.iter().map(|&(state, terminal)| {
        json!({"state": state.index(), "token": grammar.terminals[terminal].name})
    });
    json!({"kind": conflict.kind.name(), "cells": cells.collect::<Value>()})
}
