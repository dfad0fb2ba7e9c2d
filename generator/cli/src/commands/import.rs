//! `lrgen import`

use clap::Args;
use lrgen::lr;
use lrgen::pipeline::Pipeline;
use lrgen::spec::{Notation, Spec, yacc};
use lrgen_console::{Outcome, Stdout};
use lrgen_source::Diagnostic;

use crate::arguments::{Destination, SpecArguments};
use crate::import::{SilentChoices, Translation, difference};

/// Rewrite a yacc or Bison grammar in lrgen's language
#[derive(Args)]
#[command(
    after_help = "Example:\n  lrgen import parse.y -o src/parse.cfg",
    mut_arg("path", |it| it.value_name("FILE.y").help("The grammar; - is standard input"))
)]
pub struct Import {
    #[command(flatten)]
    spec: SpecArguments,

    #[command(flatten)]
    destination: Destination,

    /// Settle shift/reduce conflicts as yacc does, with #[prefer_shift]
    #[arg(long)]
    prefer_shift: bool,
}

impl Import {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        let (mut pipeline, spec) = self.spec.read(None)?;
        self.destination.refuse_to_overwrite(&pipeline.sources)?;
        let text = spec.and_then(|spec| {
            let text = self.translate(&spec, &mut pipeline);
            text.map_err(|errors| pipeline.diagnostics.extend(errors)).ok()
        });
        self.destination.deliver("spec", text, &pipeline, self.spec.format, out)
    }

    fn translate(&self, spec: &Spec, pipeline: &mut Pipeline) -> Result<String, Vec<Diagnostic>> {
        let Pipeline { sources, diagnostics, .. } = pipeline;
        let Spec { grammar, options, .. } = spec;
        let file = sources.files().next().expect("a spec has a file");
        if spec.notation != Notation::Yacc {
            let error = Diagnostic::error(format!("{} is no yacc grammar", sources.name(file)));
            return Err(vec![error.note("a yacc grammar has a line `%%` before its rules")]);
        }
        let analysis = lr::build(grammar, options.algorithm, &options.limits)
            .map_err(|exceeded| vec![exceeded.diagnostic("the parser")])?;
        let choices = SilentChoices::new(grammar, &analysis);
        diagnostics.extend(choices.warnings(self.prefer_shift));
        let whole = yacc::read_whole(file, sources.text(file), &options.limits)?;
        let text = Translation::new(&whole, sources, &choices, self.prefer_shift).to_string();
        diagnostics.extend(difference(spec, &analysis, &text));
        Ok(text)
    }
}
