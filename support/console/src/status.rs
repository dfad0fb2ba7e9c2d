//! How a command ends.

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use lrgen_source::{Diagnostic, Sources};

use crate::{Stdout, report};

/// The verdict of a command that ran to its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// Exit status 0.
    Fine,
    /// Exit status 1: what was read is at fault.
    Faulty,
}

impl Status {
    pub fn fine_if(is_fine: bool) -> Status {
        if is_fine { Status::Fine } else { Status::Faulty }
    }
}

/// Why a command could not run to its end.
#[derive(Debug)]
pub enum Failure {
    /// Exit status 2: wrong usage, or a file that cannot be read or written.
    Unusable(Box<Diagnostic>),
    /// Exit status 1: what was read is at fault, and that has been reported.
    Refused,
    /// Exit status 0, and no message: the reader of the output has seen enough.
    ClosedPipe,
}

pub type Outcome = Result<Status, Failure>;

impl Failure {
    pub fn unreadable(path: &Path, error: &io::Error) -> Failure {
        Diagnostic::error(format!("cannot read {}: {error}", path.display())).into()
    }

    pub(crate) fn unwritable(name: &str, error: &io::Error) -> Failure {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            _ => Diagnostic::error(format!("cannot write {name}: {error}")).into(),
        }
    }
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Failure {
        Failure::Unusable(Box::new(diagnostic))
    }
}

/// For `?` after a write to [`Stdout`]. Every other I/O error has a path to name.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::unwritable("to standard output", &error)
    }
}

/// Runs `command` with buffered standard output, and reports its failure.
pub fn run(command: impl FnOnce(&mut Stdout) -> Outcome) -> ExitCode {
    run_reporting(command, |failure| report(&[failure], &Sources::default()))
}

pub(crate) fn run_reporting(
    command: impl FnOnce(&mut Stdout) -> Outcome,
    report: fn(Diagnostic),
) -> ExitCode {
    // Beyond `ulimit -f`, a write then fails as on a full disk, and does not kill the process
    // before it has removed its draft.
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, std::sync::Arc::default());
    let mut stdout = Stdout::with_capacity(1 << 16, io::stdout().lock());
    let outcome = command(&mut stdout).and_then(|status| match stdout.flush() {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(status),
    });
    match outcome {
        Ok(Status::Fine) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Ok(Status::Faulty) | Err(Failure::Refused) => ExitCode::from(1),
        Err(Failure::Unusable(diagnostic)) => {
            report(*diagnostic);
            ExitCode::from(2)
        }
    }
}
