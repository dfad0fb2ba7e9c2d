//! A file or standard input.

use std::fs::File;
use std::io;
use std::path::Path;

use lrgen_source::read_bytes;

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
            Some(path) => (path, File::open(path).and_then(read_bytes)),
            None => (Path::new("<stdin>"), read_bytes(io::stdin())),
        };
        let bytes = bytes.map_err(|error| Failure::unreadable(path, &error))?;
        Ok(Input { name: path.display().to_string(), bytes })
    }
}
