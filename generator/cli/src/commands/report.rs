//! `lrgen report`

use clap::Args;
use lrgen::conflicts::{Detail, Scope};
use lrgen_console::{Outcome, Stdout};

use crate::arguments::{AlgorithmArgument, Destination, SpecArguments};
use crate::report::Subject;
use crate::show::progress::with_progress;

/// Write one HTML page with the rules, sets, conflicts and automata, and a parser to step through
#[derive(Args)]
#[command(after_help = "Example:\n  lrgen report src/calc.cfg -o calc.html")]
pub struct Report {
    #[command(flatten)]
    spec: SpecArguments,

    #[command(flatten)]
    algorithm: AlgorithmArgument,

    #[command(flatten)]
    destination: Destination,
}

impl Report {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        let (mut pipeline, spec) = self.spec.read(self.algorithm.chosen)?;
        self.destination.refuse_to_overwrite(&pipeline.sources)?;
        let page = spec.as_ref().map(|spec| {
            let scanner = pipeline.scanner(spec);
            let detail = Detail { examples: Scope::All, verbose: false };
            let explained = with_progress(|progress| pipeline.explained(spec, detail, progress));
            let (analysis, examples) = explained.unzip();
            let subject = Subject {
                title: &self.spec.path.file_name().unwrap_or_default().to_string_lossy(),
                spec,
                pipeline: &pipeline,
                scanner: scanner.as_ref(),
                analysis: analysis.as_ref(),
                examples: &examples.unwrap_or_default(),
            };
            subject.page()
        });
        self.destination.deliver("page", page, &pipeline, self.spec.format, out)
    }
}
