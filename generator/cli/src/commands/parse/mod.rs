//! `lrgen parse`

mod engine;
mod views;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use lrgen::lr::Algorithm;
use lrgen::scanner::Munch;
use lrgen_console::{Outcome, Status, Stdout, report};
use lrgen_source::Diagnostic;

use super::study::accept;
use crate::arguments::{InputArgument, SpecArguments, StartArgument};
use crate::interpret;

/// Parse an input and print its tree, without compiling anything or running actions
#[derive(Args)]
#[command(
    after_help = "Example:\n  echo '1 + 2' | lrgen parse src/calc.cfg --start expr --show trace"
)]
pub struct ParseCommand {
    #[command(flatten)]
    spec: SpecArguments<Format>,

    #[command(flatten)]
    input: InputArgument,

    /// An LR construction, LL(1), or CYK for any grammar [default: the spec's, else ielr]
    #[arg(long = "algo", value_name = "ALGORITHM", value_parser = method())]
    method: Option<Method>,

    #[command(flatten)]
    start: StartArgument,

    /// What to print
    #[arg(long, value_enum, value_name = "VIEW", default_value = "tree")]
    show: View,

    /// Repair each error and go on, as `recover_RULE` does
    #[arg(long)]
    recover: bool,

    /// Give up after this many steps for CYK, an LL(1) table, a derivation or an empty phrase
    #[arg(long, value_name = "N", default_value_t = 50_000_000)]
    max_steps: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Text,
    Json,
    Dot,
    Svg,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Method {
    Lr(Algorithm),
    Ll1,
    Cyk,
}

fn method() -> impl TypedValueParser<Value = Method> {
    let names = Algorithm::ALL.map(Algorithm::name).into_iter().chain(["ll1", "cyk"]);
    PossibleValuesParser::new(names).map(|name| match Algorithm::named(&name) {
        Some(algorithm) => Method::Lr(algorithm),
        None if name == "ll1" => Method::Ll1,
        None => Method::Cyk,
    })
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum View {
    /// The parse tree
    Tree,
    /// Each step, with the stack and the input that is left
    Trace,
    /// What derives each part of the input, and the number of trees; for CYK
    Chart,
    /// The leftmost derivation
    Leftmost,
    /// The rightmost derivation
    Rightmost,
}

impl ParseCommand {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        self.check_view()?;
        let algorithm =
            if let Some(Method::Lr(chosen)) = self.method { Some(chosen) } else { None };
        let (mut pipeline, spec) = self.spec.read(algorithm)?;
        let scanner = spec.as_ref().and_then(|spec| pipeline.scanner(spec));
        let engine = spec.as_ref().and_then(|spec| self.engine(spec, &mut pipeline));
        let Some((spec, engine)) = spec.zip(engine).filter(|_| pipeline.is_clean()) else {
            return self.refuse(&pipeline, out);
        };
        if self.spec.format != Format::Json {
            report(&std::mem::take(&mut pipeline.diagnostics), &pipeline.sources);
        }

        let grammar = &spec.grammar;
        let entry = self.start.entry(grammar)?;
        let input = self.input.read_for(&spec, &self.spec.path)?;
        let tokens = interpret::tokens(&spec, scanner.as_ref(), &input.bytes, Munch::Longest);
        let parsed = self.run_within_limits(&engine, grammar, entry, tokens, &input.bytes);
        let Some((parse, work)) = accept(&mut pipeline, parsed) else {
            return self.refuse(&pipeline, out);
        };
        match self.spec.format {
            Format::Json => self.write_json(&pipeline, (&parse, &work), grammar, out)?,
            _ => self.write_text((&parse, &work), &spec, &input, out)?,
        }
        Ok(Status::fine_if(parse.errors().next().is_none()))
    }

    fn check_view(&self) -> Result<(), Diagnostic> {
        if self.show == View::Chart && self.method != Some(Method::Cyk) {
            return Err(Diagnostic::error("only CYK has a chart").help("pass `--algo cyk`"));
        }
        if self.recover && matches!(self.method, Some(Method::Ll1 | Method::Cyk)) {
            return Err(Diagnostic::error("only an LR parser recovers").help("leave out `--algo`"));
        }
        if self.show != View::Tree && matches!(self.spec.format, Format::Dot | Format::Svg) {
            return Err(Diagnostic::error("only a tree can be drawn").help("leave out `--show`"));
        }
        Ok(())
    }
}
