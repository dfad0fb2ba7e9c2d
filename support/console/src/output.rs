//! A file or standard output.

use std::io::{BufWriter, StdoutLock, Write};
use std::path::Path;

use lrgen_source::write_if_changed;

use crate::{Failure, named_file};

/// Flush it before a message that should follow what was written.
pub type Stdout = BufWriter<StdoutLock<'static>>;

/// Writes the file whole or not at all, or standard output if `argument` is left out or `-`.
pub fn write_output(
    argument: Option<&Path>,
    content: &[u8],
    stdout: &mut Stdout,
) -> Result<(), Failure> {
    match named_file(argument) {
        Some(path) => write_if_changed(path, content)
            .map_err(|error| Failure::unwritable(&path.display().to_string(), &error)),
        None => Ok(stdout.write_all(content)?),
    }
}
