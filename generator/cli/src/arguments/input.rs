//! The text that a command works on.

use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};
use lrgen::spec::Spec;
use lrgen_console::{Failure, Input};
use lrgen_source::{Diagnostic, decode};

use crate::interpret::decoded_input;

#[derive(Args)]
pub struct InputArgument {
    /// The file to read [default: standard input]
    #[arg(id = "input", value_name = "INPUT", value_hint = ValueHint::FilePath)]
    path: Option<PathBuf>,
}

impl InputArgument {
    pub fn is_named(&self) -> bool {
        self.path.is_some()
    }

    /// The bytes as they were saved.
    pub fn read(&self) -> Result<Input, Failure> {
        Input::read(self.path.as_deref())
    }

    /// For a command that also reads the file `other`.
    pub fn read_beside(&self, other: &Path) -> Result<Input, Failure> {
        if other == Path::new("-") && self.path.as_ref().is_none_or(|path| path == other) {
            let error =
                Diagnostic::error("the grammar and the input cannot both be standard input");
            return Err(error.help("name a file for one of them").into());
        }
        self.read()
    }

    /// The bytes that the scanner of `spec`, which was read from `path`, gets to see.
    pub fn read_for(&self, spec: &Spec, path: &Path) -> Result<Input, Failure> {
        let Input { name, bytes } = self.read_beside(path)?;
        Ok(Input { name, bytes: decoded_input(spec, bytes) })
    }
}

/// The name in messages of `input`, which was read from `path`. It stays a path if it is no Unicode.
pub fn name_of<'a>(input: &'a Input, path: &'a Path) -> &'a Path {
    if path == Path::new("-") { input.name.as_ref() } else { path }
}

/// A file that is not text is at fault, and not unreadable. `kind` is what it should have been.
pub fn text_of(input: &Input, kind: &str) -> Result<String, Diagnostic> {
    decode(&input.bytes)
        .map_err(|error| Diagnostic::error(format!("{} is not {kind}: {error}", input.name)))
}
