//! What `sets`, `table` and `classify` have in common.

use std::io::{self, Write};

use clap::{Args, ValueEnum};
use lrgen::pipeline::Pipeline;
use lrgen::spec::Spec;
use lrgen_console::{Outcome, Status, Stdout, report};
use lrgen_source::Diagnostic;

use crate::budget::{Budget, Unit};
use crate::show::json::Object;
use crate::show::page::Page;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum PageFormat {
    Text,
    Markdown,
    Json,
}

#[derive(Args)]
pub struct LookaheadArguments {
    /// The number of lookahead tokens, from 1 to 32
    #[arg(short, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..=32))]
    k: u8,

    /// Give up after this many steps of work on lookahead strings, items and cells
    #[arg(long, value_name = "N", default_value_t = 10_000_000, display_order = 102)]
    max_steps: usize,
}

impl LookaheadArguments {
    pub fn k(&self) -> usize {
        self.k.into()
    }

    pub fn budget(&self) -> Budget {
        Budget::new(self.max_steps, Unit::Steps)
    }
}

/// The value, or else `None` and an error in `pipeline`.
pub fn accept<T>(pipeline: &mut Pipeline, result: Result<T, Diagnostic>) -> Option<T> {
    result.map_err(|error| pipeline.diagnostics.push(error)).ok()
}

/// Refuses a spec that has only tokens.
pub fn with_rules(pipeline: &mut Pipeline, spec: Option<Spec>) -> Option<Spec> {
    let spec = Some(spec?).filter(|spec| !spec.grammar.starts.is_empty());
    accept(pipeline, spec.ok_or_else(|| Diagnostic::error("the spec has tokens, but no rules")))
}

/// Prints the messages and `text`.
pub fn print(pipeline: &Pipeline, text: Option<String>, out: &mut Stdout) -> Outcome {
    report(&pipeline.diagnostics, &pipeline.sources);
    out.write_all(text.unwrap_or_default().as_bytes())?;
    Ok(Status::fine_if(pipeline.is_clean()))
}

/// Prints the messages and `result`, or else `null` under each of its `keys`.
pub fn print_json<T>(
    pipeline: &Pipeline,
    result: Option<T>,
    keys: &[&'static str],
    write: impl FnOnce(&mut Object<'_>, T) -> io::Result<()>,
    out: &mut Stdout,
) -> Outcome {
    let mut object = Object::new(out);
    match result {
        Some(result) => write(&mut object, result)?,
        None => object.nulls(keys)?,
    }
    object.finish(pipeline)?;
    Ok(Status::fine_if(pipeline.is_clean()))
}

pub fn page(format: PageFormat, write: impl FnOnce(&mut Page)) -> String {
    let mut page = Page::new(format == PageFormat::Markdown);
    write(&mut page);
    page.finish()
}
