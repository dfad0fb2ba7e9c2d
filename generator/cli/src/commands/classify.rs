//! `lrgen classify`

use clap::Args;
use lrgen_console::{Outcome, Stdout};

use super::study::{self, LookaheadArguments, PageFormat};
use crate::arguments::SpecArguments;
use crate::show::classes;
use crate::show::notation::Notation;
use crate::show::progress::with_progress;
use crate::theory::classes::classify;

/// Say which LL and LR classes hold a grammar, and why the others do not
#[derive(Args)]
#[command(after_help = "Example:\n  lrgen classify sums.cfg -k 2")]
pub struct Classify {
    #[command(flatten)]
    spec: SpecArguments<PageFormat>,

    #[command(flatten)]
    lookahead: LookaheadArguments,
}

impl Classify {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        let (mut pipeline, spec) = self.spec.read(None)?;
        let (most, spec) = (self.lookahead.k(), study::with_rules(&mut pipeline, spec));
        let result = spec.as_ref().map(|spec| {
            let (budget, limits) = (self.lookahead.budget(), &spec.options.limits);
            let found =
                with_progress(|progress| classify(&spec.grammar, most, &budget, limits, progress));
            if let Some((class, cause)) = found.undecided {
                pipeline.diagnostics.push(cause.diagnostic(&format!("deciding {}", class.name())));
            }
            (Notation::new(spec), found)
        });
        if self.spec.format == PageFormat::Json {
            return study::print_json(
                &pipeline,
                result,
                &classes::KEYS,
                |json, it| classes::json(json, &it.0, &it.1),
                out,
            );
        }
        let text = result.map(|(notation, found)| {
            study::page(self.spec.format, |page| classes::write(page, &notation, &found, most))
        });
        study::print(&pipeline, text, out)
    }
}
