//! Where a command that makes a file puts it.

use std::fs;
use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};
use lrgen::pipeline::Pipeline;
use lrgen_console::{Failure, Outcome, Status, Stdout, report, write_output};
use lrgen_source::{Diagnostic, Sources};

use super::Format;
use crate::show::json::Object;

#[derive(Args)]
pub struct Destination {
    /// The file to write, whole and only if it changes [default: standard output]
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
}

impl Destination {
    pub fn refuse_to_overwrite(&self, sources: &Sources) -> Result<(), Failure> {
        let Some(output) = self.file() else { return Ok(()) };
        let Ok(real) = fs::canonicalize(output) else { return Ok(()) };
        let is_output = |file| fs::canonicalize(sources.path(file)).is_ok_and(|path| path == real);
        if sources.files().any(is_output) {
            let message =
                format!("writing {} would overwrite a part of the spec", output.display());
            return Err(Diagnostic::error(message).help("name another file after `-o`").into());
        }
        Ok(())
    }

    /// Prints the messages and writes `text`. In JSON, a text that goes to no file is under `key`.
    pub fn deliver(
        &self,
        key: &'static str,
        mut text: Option<String>,
        pipeline: &Pipeline,
        format: Format,
        out: &mut Stdout,
    ) -> Outcome {
        let is_text = format == Format::Text;
        if is_text {
            report(&pipeline.diagnostics, &pipeline.sources);
        }
        if let Some(text) = text.take_if(|_| is_text || self.file().is_some()) {
            write_output(self.file(), text.as_bytes(), out)?;
        }
        if !is_text {
            let mut object = Object::new(out);
            object.field(key, text)?;
            object.finish(pipeline)?;
        }
        Ok(Status::fine_if(pipeline.is_clean()))
    }

    pub fn file(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| path.as_os_str() != "-")
    }
}
