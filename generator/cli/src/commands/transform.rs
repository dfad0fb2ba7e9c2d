//! `lrgen transform`

use std::io::{self, Write};

use clap::Args;
use lrgen::grammar::Symbol;
use lrgen::lr::{self, Algorithm};
use lrgen::pipeline::Pipeline;
use lrgen::spec::Spec;
use lrgen_console::{Failure, Outcome, Status, Stdout, report};
use lrgen_source::Diagnostic;
use serde_json::{Value, json};

use super::study::with_rules;
use crate::arguments::{Format, SpecArguments, StartArgument};
use crate::budget::{Budget, Unit};
use crate::show::json::Object;
use crate::theory::classes::has_precedence;
use crate::transform::{Form, Rules, Step, transform};

/// Rewrite a grammar into a normal form, in textbook notation
#[derive(Args)]
#[command(after_help = "Example:\n  lrgen transform sums.cfg --to no-left-recursion --steps")]
pub struct Transform {
    #[command(flatten)]
    spec: SpecArguments,

    /// The form to reach; several, with commas between them, are reached in turn
    #[arg(long, value_enum, value_name = "FORM", required = true, value_delimiter = ',')]
    to: Vec<Form>,

    /// Show each step and its reason, as comments above the result
    #[arg(long)]
    steps: bool,

    #[command(flatten)]
    start: StartArgument,

    /// Give up after writing this many symbols
    #[arg(long, value_name = "N", default_value_t = 1_000_000)]
    max_symbols: usize,
}

impl Transform {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        if self.to[1..].contains(&Form::Layered) {
            let error = Diagnostic::error("`layered` must come first in `--to`");
            return Err(error.note("no other form keeps precedence declarations").into());
        }
        let (mut pipeline, spec) = self.spec.interpret_whole(&self.spec.file()?);
        let rules = match with_rules(&mut pipeline, spec) {
            Some(spec) => self.rewrite(&spec, &mut pipeline)?,
            None => None,
        };
        let steps = rules.iter().flat_map(|rules| rules.steps.iter().flatten());
        let text = rules.as_ref().map(Rules::text);
        if self.spec.format == Format::Json {
            let mut object = Object::new(out);
            object.field("grammar", text)?;
            if self.steps {
                object.list("steps", steps.map(step_json))?;
            }
            object.finish(&pipeline)?;
        } else {
            report(&pipeline.diagnostics, &pipeline.sources);
            steps.zip(1..).try_for_each(|(step, number)| write_step(step, number, out))?;
            out.write_all(text.unwrap_or_default().as_bytes())?;
        }
        Ok(Status::fine_if(rules.is_some()))
    }

    fn rewrite(&self, spec: &Spec, pipeline: &mut Pipeline) -> Result<Option<Rules>, Failure> {
        let grammar = &spec.grammar;
        let start = grammar.starts[self.start.entry(grammar)?];
        if grammar.shortest().length(Symbol::Nonterminal(start)).is_none() {
            let start = &grammar.nonterminals[start];
            let error = Diagnostic::error(format!("`{}` derives no sentence", start.name));
            pipeline.diagnostics.push(error.at(start.span).note("no rule would be left"));
            return Ok(None);
        }
        if has_precedence(grammar) && self.to.first() != Some(&Form::Layered) {
            let warning = Diagnostic::warning("the result leaves out the precedence declarations");
            pipeline
                .diagnostics
                .push(warning.help("to turn them into rules, start with `--to layered,`"));
        }
        let mut rules = Rules::new(grammar, start, Budget::new(self.max_symbols, Unit::Symbols));
        rules.steps = self.steps.then(Vec::new);
        if let Err(spent) =
            self.to.iter().try_for_each(|&form| transform(&mut rules, grammar, form))
        {
            pipeline.diagnostics.push(spent.diagnostic("the rewriting"));
            return Ok(None);
        }
        if self.to == [Form::Layered]
            && lr::build(&rules.grammar(), Algorithm::Ielr, &spec.options.limits)
                .is_ok_and(|analysis| !analysis.conflicts.is_empty())
        {
            let warning = Diagnostic::warning("the layered grammar has conflicts");
            pipeline.diagnostics.push(warning.note(
                "layers settle only those between the operators of one rule; `lrgen check` on the result explains the rest",
            ));
        }
        Ok(Some(rules))
    }
}

fn step_json(Step { reason, removed, added }: &Step) -> Value {
    json!({"reason": reason, "removed": removed, "added": added})
}

fn write_step(step: &Step, number: usize, out: &mut Stdout) -> io::Result<()> {
    writeln!(out, "# {number}. {}", step.reason)?;
    step.removed.iter().try_for_each(|line| writeln!(out, "#    - {line}"))?;
    step.added.iter().try_for_each(|line| writeln!(out, "#    + {line}"))
}
