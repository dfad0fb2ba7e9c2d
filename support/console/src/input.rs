//! A file or standard input.

use std::io::{self, Read};
use std::path::Path;

use crate::{Failure, named_file};

/// Bytes as they were read. `lrgen_source::decode` makes text of them.
#[derive(Clone, Debug)]
pub struct Input {
    /// For messages.
    pub name: String,
    pub bytes: Vec<u8>,
}

impl Input {
    /// Reads the file, or standard input if `argument` is left out or `-`.
    pub fn read(argument: Option<&Path>) -> Result<Input, Failure> {
        let (path, bytes) = match named_file(argument) {
            Some(path) => (path, std::fs::read(path)),
            None => (Path::new("<stdin>"), read_stdin()),
        };
        let bytes = bytes.map_err(|error| Failure::unreadable(path, &error))?;
        Ok(Input { name: path.display().to_string(), bytes })
    }
}

fn read_stdin() -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    Ok(bytes)
}
