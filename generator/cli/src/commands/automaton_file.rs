//! Reads a `.dfa` file, for `regex`, `scan` and `course`.

use std::io;
use std::path::Path;

use lrgen_console::{Failure, Input};
use lrgen_source::{Diagnostic, Sources};

use crate::arguments::{name_of, text_of};
use crate::automata::file::{self, DfaFile};
use crate::show::with_pasted;

pub fn read(path: &Path, sources: &mut Sources) -> Result<DfaFile, Stop> {
    let input = Input::read(Some(path))?;
    let id = sources.add(name_of(&input, path), text_of(&input, "an automaton")?);
    Ok(file::read(sources.text(id), id).map_err(|error| with_pasted(error, sources))?)
}

/// Why there is no automaton.
pub enum Stop {
    /// What was read is at fault.
    Fault(Box<Diagnostic>),
    Failure(Failure),
}

impl Stop {
    /// The message that goes with status 1, or else what ends the command at once.
    pub fn fault(self) -> Result<Diagnostic, Failure> {
        match self {
            Stop::Fault(diagnostic) => Ok(*diagnostic),
            Stop::Failure(failure) => Err(failure),
        }
    }
}

impl From<Diagnostic> for Stop {
    fn from(diagnostic: Diagnostic) -> Stop {
        Stop::Fault(Box::new(diagnostic))
    }
}

impl From<Failure> for Stop {
    fn from(failure: Failure) -> Stop {
        Stop::Failure(failure)
    }
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Stop {
        Stop::Failure(error.into())
    }
}
