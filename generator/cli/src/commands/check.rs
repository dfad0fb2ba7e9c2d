//! `lrgen check`

use std::io::{self, Write};

use clap::Args;
use lrgen::collections::Id;
use lrgen::conflicts::{Detail, Examples, Scope};
use lrgen::grammar::{Grammar, TerminalId};
use lrgen::lr::{Analysis, Conflict};
use lrgen::pipeline::Pipeline;
use lrgen::spec::Spec;
use lrgen_console::{Outcome, Status, Stdout, report};
use serde_json::{Value, json};

use crate::arguments::{AlgorithmArgument, Format, SpecArguments};
use crate::show::attributes;
use crate::show::json::Object;
use crate::show::progress::with_progress;
use crate::theory::attributes::class;

/// Report a spec's errors, warnings and conflicts
#[derive(Args)]
#[command(after_help = "Example:\n  lrgen check src/calc.cfg --algo lr1")]
pub struct Check {
    #[command(flatten)]
    spec: SpecArguments,

    #[command(flatten)]
    algorithm: AlgorithmArgument,

    /// Do not search for inputs that show each conflict, or for fixes
    #[arg(long)]
    no_examples: bool,

    /// Report every conflict by itself, with its states and items
    #[arg(long, short)]
    verbose: bool,

    /// Print the order in which attributes are evaluated
    #[arg(long)]
    visits: bool,
}

impl Check {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        let (mut pipeline, spec) = self.spec.read(self.algorithm.chosen)?;
        let explained = spec.as_ref().and_then(|spec| {
            pipeline.scanner(spec);
            with_progress(|progress| pipeline.explained(spec, self.detail(), progress))
        });
        let (analysis, examples) = explained.unzip();
        let (spec, analysis) = (spec.as_ref(), analysis.as_ref());
        match self.spec.format {
            Format::Json => write_json(
                &pipeline,
                spec,
                analysis,
                &examples.unwrap_or_default(),
                self.visits,
                out,
            )?,
            Format::Text => {
                report(&pipeline.diagnostics, &pipeline.sources);
                let is_whole = analysis.is_some() || pipeline.is_clean();
                if let Some(spec) = spec.filter(|_| is_whole) {
                    writeln!(out, "{}", summary(spec, analysis))?;
                    match &spec.semantics.attributes {
                        Some(grammar) if self.visits => {
                            attributes::write_visits(grammar, &pipeline.sources, out)?
                        }
                        None if self.visits => writeln!(out, "no attributes")?,
                        _ => {}
                    }
                }
            }
        }
        Ok(Status::fine_if(pipeline.is_clean()))
    }

    fn detail(&self) -> Detail {
        let examples = match self.spec.format {
            _ if self.no_examples => Scope::Nothing,
            Format::Text => Scope::Shown,
            Format::Json => Scope::All,
        };
        Detail { examples, verbose: self.verbose }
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
    counts.extend(spec.semantics.attributes.as_ref().map(|grammar| class(grammar).to_owned()));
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
    examples: &[Option<Examples>],
    with_visits: bool,
    out: &mut Stdout,
) -> io::Result<()> {
    let mut object = Object::new(out);
    object.field("algorithm", spec.map(|spec| spec.options.algorithm.name()))?;
    object.field("productions", spec.map(|spec| spec.grammar.productions.len()))?;
    object.field("states", analysis.map(|analysis| analysis.automaton.len()))?;
    let conflicts = spec.zip(analysis).into_iter().flat_map(|(spec, analysis)| {
        let conflicts = analysis.conflicts.iter().zip(examples);
        conflicts
            .map(|(conflict, examples)| conflict_json(conflict, examples.as_ref(), &spec.grammar))
    });
    object.list("conflicts", conflicts)?;
    if let Some(grammar) = spec.and_then(|spec| spec.semantics.attributes.as_ref()) {
        object.field("attributes", attributes::to_json(grammar, &pipeline.sources, with_visits))?;
    }
    object.finish(pipeline)
}

fn conflict_json(conflict: &Conflict, examples: Option<&Examples>, grammar: &Grammar) -> Value {
    let cells = conflict.cells.iter().map(|&(state, terminal)| {
        json!({"state": state.index(), "token": grammar.terminals[terminal].name})
    });
    let names = |sentence: &[TerminalId]| -> Value {
        sentence.iter().map(|&id| grammar.terminals[id].name.as_str()).collect()
    };
    json!({
        "kind": conflict.kind.name(),
        "cells": cells.collect::<Value>(),
        "ambiguous": examples.map(|examples| examples.is_ambiguous),
        "examples": examples.into_iter().flat_map(Examples::sentences).map(names).collect::<Value>(),
    })
}
