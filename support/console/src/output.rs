//! A file or standard output.

use std::fs::OpenOptions;
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};
use std::path::Path;

use lrgen_source::{Diagnostic, write_if_changed};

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

/// As [`write_output`], for content that would garble a terminal.
pub fn write_binary(
    argument: Option<&Path>,
    content: &[u8],
    stdout: &mut Stdout,
) -> Result<(), Failure> {
    if named_file(argument).map_or_else(|| io::stdout().is_terminal(), is_terminal) {
        let error = Diagnostic::error("the output is binary, and is not written to a terminal");
        return Err(error.help("name a file with `-o FILE`, or redirect it with `> FILE`").into());
    }
    write_output(argument, content, stdout)
}

fn is_terminal(path: &Path) -> bool {
    // To open a named pipe would wait for its reader, and to close it would end the reading.
    #[cfg(unix)]
    if !path
        .metadata()
        .is_ok_and(|it| std::os::unix::fs::FileTypeExt::is_char_device(&it.file_type()))
    {
        return false;
    }
    OpenOptions::new().append(true).open(path).is_ok_and(|file| file.is_terminal())
}
