//! The `lrgen` command.
//!
//! Imports run one way: `commands` and `arguments`, then the views (`show`, `report`, `draw`), then
//! the algorithms, which never print.

mod arguments;
mod automata;
mod budget;
mod commands;
mod course;
mod draw;
mod import;
mod interpret;
mod report;
mod rust_syntax;
mod sample;
mod scaffold;
mod show;
mod theory;
mod transform;

use std::process::ExitCode;

use clap::Parser;
use lrgen::pipeline::with_big_stack;
use lrgen_console::Status;

use crate::commands::Cli;

fn main() -> ExitCode {
    // The course's scripts look for `ERROR`, after wrong usage too.
    if std::env::args_os().nth(1).is_some_and(|command| command == "course") {
        return with_big_stack(|| lrgen_console::course::run(|cli: Cli, out| cli.command.run(out)));
    }
    match Cli::try_parse() {
        Ok(Cli { command }) => with_big_stack(|| lrgen_console::run(|out| command.run(out))),
        Err(wrong) if wrong.use_stderr() => wrong.exit(),
        // `exit` would pass over a full disk.
        Err(help) => lrgen_console::run(|_| Ok(help.print().map(|()| Status::Fine)?)),
    }
}
