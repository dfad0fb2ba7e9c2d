//! `lrgen gen`

use clap::Args;
use lrgen_console::{Outcome, Stdout};

use crate::arguments::{Destination, SpecArguments};

/// Write the Rust module that a build script would generate
#[derive(Args)]
#[command(after_help = "Example:\n  lrgen gen calc.cfg -o src/calc.rs")]
pub struct Generate {
    #[command(flatten)]
    spec: SpecArguments,

    #[command(flatten)]
    destination: Destination,
}

impl Generate {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        let (mut pipeline, spec) = self.spec.read(None)?;
        self.destination.refuse_to_overwrite(&pipeline.sources)?;
        let module = spec.and_then(|spec| pipeline.module(spec));
        self.destination.deliver("module", module, &pipeline, self.spec.format, out)
    }
}
