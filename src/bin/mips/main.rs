//! The `mips` command.

mod inspect;
mod translate;

use std::process::ExitCode;

use clap::Parser;

/// The MIPS tools of CS 241: assembler, linker, loader, emulator and debugger.
#[derive(Parser)]
#[command(name = "mips", version, max_term_width = 100, after_help = AFTER_HELP)]
enum Command {
    Asm(translate::Asm),
    Link(translate::Link),
    Relocate(translate::Relocate),
    Disasm(inspect::Disasm),
    Dump(inspect::Dump),
}

const AFTER_HELP: &str = "\
Exit status: 0 fine, 1 the input or the program is at fault, 2 wrong usage or an unusable file.";

fn main() -> ExitCode {
    lrgen_console::course::run(|command, out| match command {
        Command::Asm(command) => command.run(out),
        Command::Link(command) => command.run(out),
        Command::Relocate(command) => command.run(out),
        Command::Disasm(command) => command.run(out),
        Command::Dump(command) => command.run(out),
    })
}
