//! `lrgen gen`

use std::fs;
use std::path::{Path, PathBuf};

use clap::Args;
use lrgen_console::{Failure, Outcome, Status, Stdout, report, write_output};
use lrgen_source::{Diagnostic, Sources};

use crate::arguments::{Format, SpecArguments};
use crate::json::Object;

/// Write the Rust module that a build script would generate
#[derive(Args)]
#[command(after_help = "Example:\n  lrgen gen calc.cfg -o src/calc.rs")]
pub struct Generate {
    #[command(flatten)]
    spec: SpecArguments,

    /// The file to write, whole and only if it changes [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Generate {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        let (mut pipeline, spec) = self.spec.read(None)?;
        let file = self.output.as_deref().filter(|path| path.as_os_str() != "-");
        file.map_or(Ok(()), |file| refuse_to_overwrite(&pipeline.sources, file))?;
        let mut module = spec.and_then(|spec| pipeline.module(spec));
        let is_text = self.spec.format == Format::Text;
        if is_text {
            report(&pipeline.diagnostics, &pipeline.sources);
        }
        if let Some(module) = module.take_if(|_| is_text || file.is_some()) {
            write_output(file, module.as_bytes(), out)?;
        }
        if !is_text {
            let mut object = Object::new(out);
            object.field("module", module)?;
            object.finish(&pipeline)?;
        }
        Ok(Status::fine_if(pipeline.is_clean()))
    }
}

fn refuse_to_overwrite(sources: &Sources, output: &Path) -> Result<(), Failure> {
    let Ok(real) = fs::canonicalize(output) else { return Ok(()) };
    let is_output = |file| fs::canonicalize(sources.name(file)).is_ok_and(|source| source == real);
    if sources.files().any(is_output) {
        let message = format!("writing {} would overwrite a part of the spec", output.display());
        return Err(Diagnostic::error(message).help("name another file after `-o`").into());
    }
    Ok(())
}
