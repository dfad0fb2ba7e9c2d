//! `lrgen sets`

use clap::Args;
use lrgen_console::{Outcome, Stdout};

use super::study::{self, FORMAT_HELP, LookaheadArguments, PageFormat};
use crate::arguments::SpecArguments;
use crate::show::notation::Notation;
use crate::show::sets;
use crate::theory::lookahead::Lookahead;

/// Print which rules are nullable, and their FIRST and FOLLOW sets
#[derive(Args)]
#[command(after_help = "Example:\n  lrgen sets sums.cfg -k 2")]
#[command(mut_arg("format", |format| format.help(FORMAT_HELP)))]
pub struct Sets {
    #[command(flatten)]
    spec: SpecArguments<PageFormat>,

    #[command(flatten)]
    lookahead: LookaheadArguments,
}

impl Sets {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        let (mut pipeline, spec) = self.spec.read(None)?;
        let (k, budget) = (self.lookahead.k(), self.lookahead.budget());
        let spec = study::with_rules(&mut pipeline, spec);
        let found = spec.as_ref().and_then(|spec| {
            let found = Lookahead::new(&spec.grammar, k, &budget)
                .map_err(|cause| cause.diagnostic(&format!("finding FIRST_{k} and FOLLOW_{k}")));
            Some((Notation::new(spec), study::accept(&mut pipeline, found)?))
        });
        if self.spec.format == PageFormat::Json {
            return study::print_json(
                &pipeline,
                found,
                |json, it| sets::json(json, &it.0, &it.1),
                out,
            );
        }
        let text =
            found.map(|it| study::page(self.spec.format, |page| sets::write(page, &it.0, &it.1)));
        study::print(&pipeline, text, out)
    }
}
