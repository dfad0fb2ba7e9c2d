//! The `mips` command.

mod execute;
mod inspect;
mod load;
mod translate;

use std::process::ExitCode;

use clap::Parser;
use lrgen_console::Completions;
use lrgen_cs241::run::Arguments;

/// The MIPS tools of CS 241: assembler, linker, loader, emulator and debugger.
#[derive(Parser)]
#[command(name = "mips", version, max_term_width = 100, after_help = AFTER_HELP)]
enum Command {
    Asm(translate::Asm),
    Link(translate::Link),
    Relocate(translate::Relocate),
    /// Ask for two integers and run a program, as the course's mips.twoints does
    Twoints(execute::CourseRun),
    /// Ask for an array and run a program, as the course's mips.array does
    Array(execute::CourseRun),
    /// Run a program on standard input, as the course's mips.stdin does
    Stdin(execute::CourseRun),
    Run(execute::Run),
    Debug(execute::Debug),
    Disasm(inspect::Disasm),
    Dump(inspect::Dump),
    Completions(Completions),
}

const AFTER_HELP: &str = "\
Exit status: 0 fine, 1 the input or the program is at fault, 2 wrong usage or an unusable file.";

fn main() -> ExitCode {
    lrgen_console::course::run(|command, out| match command {
        Command::Asm(command) => command.run(out),
        Command::Link(command) => command.run(out),
        Command::Relocate(command) => command.run(out),
        Command::Twoints(command) => command.run(execute::ask_integers, out),
        Command::Array(command) => command.run(execute::ask_array, out),
        Command::Stdin(command) => command.run(|_| Ok(Arguments::integers(0, 0)), out),
        Command::Run(command) => command.run(out),
        Command::Debug(command) => command.run(out),
        Command::Disasm(command) => command.run(out),
        Command::Dump(command) => command.run(out),
        Command::Completions(command) => command.run::<Command>(out),
    })
}
