//! Arguments that several commands take.

use std::io::ErrorKind;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum, ValueHint};
use lrgen::grammar::Grammar;
use lrgen::limits::Limit;
use lrgen::lr::Algorithm;
use lrgen::pipeline::{Overrides, Pipeline};
use lrgen::spec::Spec;
use lrgen_console::{Failure, Input};
use lrgen_source::{Diagnostic, decode, read_text};

use crate::interpret::one_of;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    Json,
}

#[derive(Args)]
pub struct SpecArguments<F: ValueEnum + Send + Sync + 'static = Format> {
    /// A file in lrgen's language, or in yacc or textbook notation; - is standard input
    #[arg(value_name = "SPEC", value_hint = ValueHint::FilePath)]
    pub path: PathBuf,

    /// Print text for people, or one JSON object that holds the messages too
    #[arg(long, value_enum, default_value = "text", display_order = 100)]
    pub format: F,

    /// Change a limit, as in max_dfa_states=500000; may be repeated
    #[arg(long = "limit", value_name = "NAME=N", value_parser = limit, display_order = 101)]
    limits: Vec<(Limit, usize)>,
}

#[derive(Args)]
pub struct AlgorithmArgument {
    /// The LR construction [default: the spec's `option algorithm`, else ielr]
    #[arg(long = "algo", value_name = "ALGORITHM", value_parser = algorithm())]
    pub chosen: Option<Algorithm>,
}

impl<F: ValueEnum + Send + Sync + 'static> SpecArguments<F> {
    /// Runs the first stage. A file that is not text is a faulty spec, not an unreadable one.
    pub fn read(&self, algorithm: Option<Algorithm>) -> Result<(Pipeline, Option<Spec>), Failure> {
        self.read_with(Overrides { algorithm, ..Overrides::default() })
    }

    /// As [`read`](Self::read), but useless rules stay.
    pub fn read_whole(&self) -> Result<(Pipeline, Option<Spec>), Failure> {
        self.read_with(Overrides { keep_useless_rules: true, ..Overrides::default() })
    }

    fn read_with(&self, mut overrides: Overrides) -> Result<(Pipeline, Option<Spec>), Failure> {
        let (path, text) = if self.is_stdin() {
            let input = Input::read(None)?;
            (input.name.into(), decode(&input.bytes))
        } else {
            (self.path.clone(), read_text(&self.path))
        };
        self.limits.iter().for_each(|&(limit, most)| overrides.limits.set(limit, most));
        let mut pipeline = Pipeline::default();
        let spec = match text {
            Ok(text) => pipeline.spec(&path, text, &mut read_text, &overrides),
            Err(error) if error.kind() == ErrorKind::InvalidData => {
                let message = format!("{} is not a spec: {error}", path.display());
                pipeline.diagnostics.push(Diagnostic::error(message));
                None
            }
            Err(error) => return Err(Failure::unreadable(&path, &error)),
        };
        let spec = spec.filter(|spec| {
            pipeline.diagnostics.extend(crate::rust_syntax::errors(spec, &pipeline.sources));
            pipeline.is_clean()
        });
        Ok((pipeline, spec))
    }

    pub fn is_stdin(&self) -> bool {
        self.path.as_os_str() == "-"
    }
}

#[derive(Args)]
pub struct InputArgument {
    /// The file to read [default: standard input]
    #[arg(id = "input", value_name = "INPUT", value_hint = ValueHint::FilePath)]
    path: Option<PathBuf>,
}

impl InputArgument {
    pub fn is_named(&self) -> bool {
        self.path.is_some()
    }

    pub fn read<F: ValueEnum + Send + Sync>(
        &self,
        spec: &SpecArguments<F>,
    ) -> Result<Input, Failure> {
        if spec.is_stdin() && self.path.as_ref().is_none_or(|path| path.as_os_str() == "-") {
            let error = Diagnostic::error("the spec and the input cannot both be standard input");
            return Err(error.help("name a file for one of them").into());
        }
        Input::read(self.path.as_deref())
    }
}

#[derive(Args)]
pub struct StartArgument {
    /// The `pub` rule to start from [default: the first]
    #[arg(long, value_name = "RULE")]
    start: Option<String>,
}

impl StartArgument {
    /// The position of the chosen rule among the grammar's `starts`.
    pub fn entry(&self, grammar: &Grammar) -> Result<usize, Failure> {
        let Some(wanted) = &self.start else { return Ok(0) };
        let names = grammar.starts.iter().map(|&start| grammar.nonterminals[start].name.as_str());
        names.clone().position(|name| name == wanted).ok_or_else(|| {
            let names: Vec<String> = names.map(|name| format!("`{name}`")).collect();
            let error = Diagnostic::error(format!("`{wanted}` is not an entry point of the spec"));
            error.help(format!("`--start` takes {}", one_of(&names))).into()
        })
    }
}

fn algorithm() -> impl TypedValueParser<Value = Algorithm> {
    PossibleValuesParser::new(Algorithm::ALL.map(Algorithm::name))
        .try_map(|name| Algorithm::named(&name).ok_or("no such algorithm"))
}

pub fn limit(setting: &str) -> Result<(Limit, usize), String> {
    let (name, most) = setting.split_once('=').ok_or("write a name, `=` and a number")?;
    let limit = Limit::named(name)
        .ok_or_else(|| format!("the limits are {}", Limit::ALL.map(Limit::name).join(", ")))?;
    let most = most.replace('_', "").parse().map_err(|_| format!("`{most}` is not a count"))?;
    Ok((limit, most))
}
