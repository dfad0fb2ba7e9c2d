//! `lrgen scan`

use std::io::{self, Write};

use clap::Args;
use lrgen::grammar::Grammar;
use lrgen::pipeline::Pipeline;
use lrgen::scanner::Munch;
use lrgen_console::{Outcome, Status, Stdout, report};
use lrgen_source::Diagnostic;
use serde_json::json;

use super::regex;
use crate::arguments::{Format, InputArgument, SpecArguments};
use crate::interpret::{Fault, Token, tokens};
use crate::json::Object;
use crate::show;

/// Print the tokens of an input, without compiling anything
#[derive(Args)]
#[command(after_help = "Example:\n  echo '1 + 2' | lrgen scan src/calc.cfg")]
pub struct Scan {
    #[command(flatten)]
    spec: SpecArguments,

    #[command(flatten)]
    input: InputArgument,

    /// Use simplified maximal munch: never back up to a shorter token
    #[arg(long)]
    simplified: bool,

    /// With a .dfa file as SPEC, print only each token's text
    #[arg(long, conflicts_with = "format")]
    lexemes: bool,
}

impl Scan {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        let munch = if self.simplified { Munch::Simplified } else { Munch::Longest };
        if regex::scan::is_automaton(&self.spec.path) {
            return regex::scan::run(&self.spec, &self.input, munch, self.lexemes, out);
        }
        if self.lexemes {
            return Err(
                Diagnostic::error("`--lexemes` needs a .dfa file in place of a spec").into()
            );
        }
        let (mut pipeline, spec) = self.spec.read(None)?;
        let scanner = spec.as_ref().and_then(|spec| pipeline.scanner(spec));
        if self.spec.format == Format::Text {
            report(&pipeline.diagnostics, &pipeline.sources);
        }
        let Some(spec) = spec.filter(|_| pipeline.is_clean()) else {
            if self.spec.format == Format::Json {
                write_json(&pipeline, None, &[], out)?;
            }
            return Ok(Status::Faulty);
        };

        let input = self.input.read(&self.spec)?;
        let (mut found, mut faults) = (Vec::new(), Vec::new());
        for scanned in tokens(&spec, scanner.as_ref(), &input.bytes, munch) {
            match scanned {
                Ok(token) => found.push(token),
                Err(fault) => faults.push(fault),
            }
        }
        match self.spec.format {
            Format::Json => write_json(&pipeline, Some((&spec.grammar, &found)), &faults, out)?,
            Format::Text => {
                show::tokens(&found, &spec, &input.bytes, out)?;
                out.flush()?;
                show::faults(&faults, &input);
            }
        }
        Ok(Status::fine_if(faults.is_empty()))
    }
}

fn write_json(
    pipeline: &Pipeline,
    found: Option<(&Grammar, &[Token])>,
    faults: &[Fault],
    out: &mut Stdout,
) -> io::Result<()> {
    let tokens = found.into_iter().flat_map(|(grammar, tokens)| {
        tokens.iter().map(|Token { terminal, range }| {
            let kind = &grammar.terminals[*terminal].name;
            json!({"kind": kind, "start": range.start, "end": range.end})
        })
    });
    let errors = faults.iter().map(|Fault { range, message, .. }| {
        json!({"start": range.start, "end": range.end, "message": message})
    });
    let mut object = Object::new(out);
    object.list("tokens", tokens)?;
    object.list("errors", errors)?;
    object.finish(pipeline)
}
