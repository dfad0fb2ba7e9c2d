//! The spec that a command reads.

use std::path::PathBuf;

use clap::{Args, ValueEnum, ValueHint};
use lrgen::lr::Algorithm;
use lrgen::pipeline::{Overrides, Pipeline};
use lrgen::spec::Spec;
use lrgen_console::{Failure, Input};
use lrgen_source::read_text;

use super::{FORMAT_HELP, Format, LimitArguments, name_of, text_of};
use crate::rust_syntax;

#[derive(Args)]
pub struct SpecArguments<F: ValueEnum + Send + Sync + 'static = Format> {
    /// A file in lrgen's language, or in yacc, textbook or CS 241 notation; - is standard input
    #[arg(value_name = "SPEC", value_hint = ValueHint::FilePath)]
    pub path: PathBuf,

    #[arg(long, value_enum, default_value = "text", help = FORMAT_HELP, display_order = 100)]
    pub format: F,

    #[command(flatten)]
    limits: LimitArguments,
}

impl<F: ValueEnum + Send + Sync + 'static> SpecArguments<F> {
    /// Runs the first stage.
    pub fn read(&self, algorithm: Option<Algorithm>) -> Result<(Pipeline, Option<Spec>), Failure> {
        Ok(self.interpret(&self.file()?, Overrides { algorithm, ..Overrides::default() }))
    }

    pub fn file(&self) -> Result<Input, Failure> {
        Input::read(Some(&self.path))
    }

    /// As [`read`](Self::read), but useless rules stay.
    pub fn interpret_whole(&self, file: &Input) -> (Pipeline, Option<Spec>) {
        self.interpret(file, Overrides { keep_useless_rules: true, ..Overrides::default() })
    }

    pub fn interpret(&self, file: &Input, overrides: Overrides) -> (Pipeline, Option<Spec>) {
        let overrides = Overrides { limits: self.limits.over(&[]), ..overrides };
        let path = name_of(file, &self.path);
        let mut pipeline = Pipeline::default();
        let text = text_of(file, "a spec").map_err(|error| pipeline.diagnostics.push(error));
        let spec = text.ok().and_then(|text| pipeline.spec(path, text, &mut read_text, &overrides));
        let spec = spec.filter(|spec| {
            pipeline.diagnostics.extend(rust_syntax::errors(spec, &pipeline.sources));
            pipeline.is_clean()
        });
        (pipeline, spec)
    }
}
