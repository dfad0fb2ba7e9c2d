//! A debugger's dialogue: commands are typed, with editing and history, or piped in.

use std::io::{self, BufRead, Cursor, IsTerminal, Read, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use clap::Parser;
use lrgen_console::course::{report_alone, report_usage};
use lrgen_console::{Failure, Outcome, Status, Stdout};
use lrgen_source::{Diagnostic, decode, printable, read_bytes};
use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;
use signal_hook::consts::SIGINT;

/// Far longer than any command, and an end to reading a binary file as one.
const LONGEST_LINE: u64 = 1 << 20;

/// What a command has to say.
#[derive(Debug)]
pub enum Reply {
    Text(String),
    /// The command moved the program, so an empty line repeats it.
    Moved(String),
    /// An error, and the text to show after it.
    Error(Diagnostic, String),
    Quit,
    /// The session cannot go on.
    Failed(Failure),
}

impl From<Diagnostic> for Reply {
    fn from(error: Diagnostic) -> Reply {
        Reply::Error(error, String::new())
    }
}

enum Commands {
    Typed(Box<DefaultEditor>),
    Piped(Box<dyn BufRead>),
}

/// Reads lines as commands `C`, a multicall parser, until one quits or the input ends.
///
/// On a terminal Ctrl-C raises `interrupt`. Piped commands are echoed, and any error among them
/// makes the status faulty.
pub fn converse<C: Parser>(
    prompt: &str,
    interrupt: &Arc<AtomicBool>,
    out: &mut Stdout,
    mut obey: impl FnMut(C) -> Reply,
) -> Outcome {
    let mut commands = match io::stdin().is_terminal() {
        true => Commands::Typed(open_terminal(interrupt)?.into()),
        false => Commands::Piped(open_script().map_err(unreadable)?),
    };
    let (mut has_erred, mut last_move) = (false, String::new());
    loop {
        out.flush()?;
        let line = match &mut commands {
            Commands::Typed(editor) => read_typed(editor, prompt, &last_move)?,
            Commands::Piped(script) => read_piped(script, prompt, out)?,
        };
        let Some(line) = line else { break };
        if line.trim().is_empty() || line.trim_start().starts_with('#') {
            continue;
        }
        last_move.clear();
        interrupt.store(false, Ordering::Relaxed);
        match C::try_parse_from(line.split_whitespace()).map(&mut obey) {
            Ok(Reply::Quit) => break,
            Ok(Reply::Failed(failure)) => return Err(failure),
            Ok(Reply::Text(text)) => out.write_all(text.as_bytes())?,
            Ok(Reply::Moved(text)) => {
                out.write_all(text.as_bytes())?;
                last_move = line;
            }
            Ok(Reply::Error(error, text)) => {
                report_alone(error);
                out.write_all(text.as_bytes())?;
                has_erred = true;
            }
            Err(help) if !help.use_stderr() => write!(out, "{help}")?,
            Err(wrong) => {
                report_usage(&wrong);
                has_erred = true;
            }
        }
    }
    Ok(Status::fine_if(matches!(commands, Commands::Typed(_)) || !has_erred))
}

fn open_terminal(interrupt: &Arc<AtomicBool>) -> Result<DefaultEditor, Failure> {
    signal_hook::flag::register(SIGINT, Arc::clone(interrupt)).map_err(unreadable)?;
    DefaultEditor::new().map_err(unreadable)
}

fn read_typed(
    editor: &mut DefaultEditor,
    prompt: &str,
    default: &str,
) -> Result<Option<String>, Failure> {
    match editor.readline(prompt) {
        Ok(line) if line.trim().is_empty() => Ok(Some(default.to_owned())),
        Ok(line) => editor.add_history_entry(&line).map(|_| Some(line)).map_err(unreadable),
        Err(ReadlineError::Interrupted) => Ok(Some(String::new())),
        Err(ReadlineError::Eof) => Ok(None),
        Err(error) => Err(unreadable(error)),
    }
}

/// Another program may wait for each answer, so lines are taken as they come. Only UTF-16 has to be
/// decoded as a whole, as its lines do not end at a byte.
fn open_script() -> io::Result<Box<dyn BufRead>> {
    let mut stdin = io::stdin().lock();
    if !matches!(
        stdin.fill_buf()?,
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] | [1..=0x7F, 0, ..]
    ) {
        return Ok(Box::new(stdin));
    }
    Ok(Box::new(Cursor::new(decode(&read_bytes(stdin)?)?)))
}

fn read_piped(
    script: &mut impl BufRead,
    prompt: &str,
    out: &mut Stdout,
) -> Result<Option<String>, Failure> {
    let mut bytes = Vec::new();
    if script.take(LONGEST_LINE).read_until(b'\n', &mut bytes).map_err(unreadable)? == 0 {
        return Ok(None);
    }
    let line = printable(decode(&bytes).map_err(unreadable)?.trim().replace('\t', " ").as_str());
    if !line.is_empty() {
        writeln!(out, "{prompt}{line}")?;
        out.flush()?;
    }
    Ok(Some(line))
}

fn unreadable(error: impl std::fmt::Display) -> Failure {
    Diagnostic::error(format!("cannot read commands: {error}")).into()
}
