//! Runs the program in a file, or else a REPL, in which Tab completes a word.

mod entry;
mod layout;
mod program;
#[cfg(test)]
mod tests;

use std::error::Error;
use std::process::ExitCode;
use std::{env, fs, io};

use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::history::DefaultHistory;
use rustyline::{Config, Context, Editor, Helper, highlight, hint, validate};

use program::{Variables, run};

lrgen_runtime::include_grammar!(mod indent);

fn main() -> ExitCode {
    let outcome = match env::args().nth(1) {
        Some(path) => run_file(&path).map_err(|error| format!("{path}:{error}")),
        None => repl().map_err(|error| error.to_string()),
    };
    let Err(message) = outcome else { return ExitCode::SUCCESS };
    eprintln!("{message}");
    ExitCode::FAILURE
}

fn run_file(path: &str) -> Result<(), Box<dyn Error>> {
    let src = fs::read_to_string(path).map_err(|error| format!(" {error}"))?;
    run(&src, &mut Variables::new(), &mut io::stdout())
}

fn repl() -> rustyline::Result<()> {
    let config = Config::builder().auto_add_history(true).build();
    let mut editor: Editor<Session, DefaultHistory> = Editor::with_config(config)?;
    editor.set_helper(Some(Session::default()));
    loop {
        let is_fresh = editor.helper().is_none_or(|session| session.entry.is_empty());
        let line = editor.readline(if is_fresh { ">>> " } else { "... " });
        let session = editor.helper_mut().expect("it was set above");
        match line {
            Ok(line) => session.add_line(&line),
            Err(ReadlineError::Interrupted) => session.entry.clear(),
            Err(ReadlineError::Eof) => {
                session.run_entry();
                return Ok(());
            }
            Err(error) => return Err(error),
        }
    }
}

#[derive(Default)]
struct Session {
    variables: Variables,
    /// The lines that have not run yet.
    entry: String,
}

impl Session {
    fn add_line(&mut self, line: &str) {
        self.entry += line.trim_end();
        self.entry.push('\n');
        if !entry::wants_more(&self.entry) {
            self.run_entry();
        }
    }

    fn run_entry(&mut self) {
        if let Err(error) = run(&self.entry, &mut self.variables, &mut io::stdout()) {
            eprintln!("{error}");
        }
        self.entry.clear();
    }
}

impl Completer for Session {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let text = format!("{}{}", self.entry, &line[..cursor]);
        let (typed, words) = entry::completions(&text, &self.variables);
        Ok((cursor - typed.len(), words))
    }
}

impl Helper for Session {}
impl highlight::Highlighter for Session {}
impl validate::Validator for Session {}
impl hint::Hinter for Session {
    type Hint = String;
}
