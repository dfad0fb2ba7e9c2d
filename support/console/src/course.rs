//! The convention of CS 241's scripts: standard error holds `ERROR` exactly if something is wrong.

use std::io::{BufWriter, Write};
use std::process::ExitCode;

use lrgen_source::{Diagnostic, MOST_DIAGNOSTICS, Sources, Style, render, render_briefly};

use crate::status::run_reporting;
use crate::{Failure, Outcome, Status, Stdout};

/// Reads the arguments, and runs `command` as [`crate::run`] does.
pub fn run<A: clap::Parser>(command: impl FnOnce(A, &mut Stdout) -> Outcome) -> ExitCode {
    // Otherwise clap answers a bare command with its help and status 2, but with no error.
    let parser = A::command().arg_required_else_help(false);
    match parser.try_get_matches().and_then(|matches| A::from_arg_matches(&matches)) {
        Ok(arguments) => run_reporting(|stdout| command(arguments, stdout), report_alone),
        Err(wrong) if wrong.use_stderr() => {
            report_usage(&wrong);
            ExitCode::from(2)
        }
        Err(help) => run_reporting(|_| Ok(help.print().map(|()| Status::Fine)?), report_alone),
    }
}

/// Reports every diagnostic: the first ones in full, and any others on one line each.
pub fn report(diagnostics: impl IntoIterator<Item = Diagnostic>, sources: &Sources) {
    let mut stderr = BufWriter::new(anstream::stderr().lock());
    for (index, diagnostic) in diagnostics.into_iter().enumerate() {
        let gap = if (1..=MOST_DIAGNOSTICS).contains(&index) { "\n" } else { "" };
        let text = if index < MOST_DIAGNOSTICS {
            render(&diagnostic, sources, Style::Coloured)
        } else {
            render_briefly(&diagnostic, sources)
        };
        let text = if diagnostic.is_error() { shout(&text) } else { text };
        if writeln!(stderr, "{gap}{text}").is_err() {
            // There is nowhere left to say that standard error cannot be written.
            return;
        }
    }
}

/// Reports a diagnostic that points at no source.
pub fn report_alone(diagnostic: Diagnostic) {
    report([diagnostic], &Sources::default());
}

/// Reports why an input is of no use.
pub fn refuse(diagnostic: Diagnostic) -> Failure {
    report_alone(diagnostic);
    Failure::Refused
}

pub fn report_usage(wrong: &clap::Error) {
    let _ = write!(anstream::stderr(), "{}", shout(&wrong.render().ansi().to_string()));
}

/// `message` opens with the word `error`, perhaps in colour.
fn shout(message: &str) -> String {
    message.replacen("error", "ERROR", 1)
}
