//! `lrgen scan`

mod dfa;

use std::io::{self, Write};

use clap::Args;
use lrgen::grammar::Grammar;
use lrgen::pipeline::Pipeline;
use lrgen::scanner::Munch;
use lrgen_console::{Outcome, Status, Stdout, report};
use lrgen_source::Diagnostic;

use crate::arguments::{Format, InputArgument, SpecArguments};
use crate::interpret::{Fault, Token, tokens};
use crate::show;
use crate::show::json::Object;

const SPEC_HELP: &str = "A spec in any notation, or a .dfa file; - is standard input";

/// Print the tokens of an input, without compiling anything
#[derive(Args)]
#[command(after_help = "Example:\n  echo '1 + 2' | lrgen scan src/calc.cfg")]
#[command(mut_args(|it| if it.get_id() == "path" { it.help(SPEC_HELP) } else { it }))]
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
        if dfa::is_automaton(&self.spec.path) {
            return self.run_automaton(munch, out);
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

        let input = self.input.read_for(&spec, &self.spec.path)?;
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
        tokens.iter().map(|token| (grammar.terminals[token.terminal].name.as_str(), &token.range))
    });
    let errors = faults.iter().map(|fault| (fault.message.as_str(), &fault.range));
    let mut object = Object::new(out);
    show::tokens_json(&mut object, tokens, errors)?;
    object.finish(pipeline)
}
