//! The `wlpp` command.

mod execute;
mod source;
mod translate;

use std::process::ExitCode;

use clap::Parser;
use lrgen_console::Completions;

/// The compiler for WLPP and WLP4, the languages of CS 241.
#[derive(Parser)]
#[command(name = "wlpp", version, max_term_width = 100, after_help = AFTER_HELP)]
enum Command {
    Scan(translate::Scan),
    Parse(translate::Parse),
    Check(translate::Check),
    Build(translate::Build),
    Runtime(translate::Runtime),
    Run(execute::Run),
    Debug(execute::Debug),
    Completions(Completions),
}

const AFTER_HELP: &str = "\
Examples:
  wlpp run sort.wlp4 --array 3,1,2
  wlpp build sort.wlp4 --emit mips -o sort.mips

Exit status: 0 fine, 1 the program is at fault, 2 wrong usage or an unusable file.";

fn main() -> ExitCode {
    lrgen_console::course::run(|command, out| match command {
        Command::Scan(command) => command.run(out),
        Command::Parse(command) => command.run(out),
        Command::Check(command) => command.run(out),
        Command::Build(command) => command.run(out),
        Command::Runtime(command) => command.run(out),
        Command::Run(command) => command.run(out),
        Command::Debug(command) => command.run(out),
        Command::Completions(command) => command.run::<Command>(out),
    })
}
