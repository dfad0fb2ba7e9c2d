//! The error of the public interface.

use std::path::Path;
use std::{fmt, io};

use lrgen_source::{Diagnostic, Sources, Style, render_all};

use crate::collections::CollectVec;

/// Why no module was written: mistakes in a spec, or a file that cannot be read or written.
///
/// `Display` gives the whole report, with source lines. So does `Debug`, which is what a build
/// script shows when its `main` returns the error.
#[derive(Clone)]
pub struct Error {
    report: String,
}

impl Error {
    pub(super) fn new(diagnostics: &[Diagnostic], sources: &Sources) -> Error {
        Error { report: render_all(diagnostics, sources, Style::Plain) }
    }

    pub(super) fn without_source(diagnostic: Diagnostic) -> Error {
        Error::new(&[diagnostic], &Sources::default())
    }

    pub(super) fn io(verb: &str, path: &Path, error: &io::Error) -> Error {
        Error::without_source(Diagnostic::error(format!(
            "cannot {verb} {}: {error}",
            path.display()
        )))
    }

    /// One error that reports all of `errors`, if there are any.
    pub(super) fn gather(errors: impl IntoIterator<Item = Error>) -> Result<(), Error> {
        let reports: Vec<String> = errors.into_iter().map(|error| error.report).collect_vec();
        if reports.is_empty() { Ok(()) } else { Err(Error { report: reports.join("\n\n") }) }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.report)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "lrgen failed\n\n{self}")
    }
}

impl std::error::Error for Error {}
