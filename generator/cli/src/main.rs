//! The `lrgen` command.

mod arguments;
mod automata;
mod budget;
mod commands;
mod course;
mod destination;
mod draw;
mod import;
mod interpret;
mod json;
mod progress;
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

use crate::commands::Cli;

fn main() -> ExitCode {
    // The course's scripts look for `ERROR`, after wrong usage too.
    if std::env::args_os().nth(1).is_some_and(|command| command == "course") {
        return with_big_stack(|| lrgen_console::course::run(|cli: Cli, out| cli.command.run(out)));
    }
    let Cli { command } = Cli::parse();
    with_big_stack(|| lrgen_console::run(|out| command.run(out)))
}
