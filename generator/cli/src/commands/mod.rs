//! One file for each command: its arguments, the stages that it runs, and what it prints.

mod check;
mod generate;
mod import;
mod parse;
mod scan;

use clap::Subcommand;
use lrgen_console::{Outcome, Stdout};

#[derive(Subcommand)]
pub enum Command {
    Check(check::Check),
    #[command(name = "gen")]
    Generate(generate::Generate),
    Scan(scan::Scan),
    Parse(parse::ParseCommand),
    Import(import::Import),
}

impl Command {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        match self {
            Command::Check(command) => command.run(out),
            Command::Generate(command) => command.run(out),
            Command::Scan(command) => command.run(out),
            Command::Parse(command) => command.run(out),
            Command::Import(command) => command.run(out),
        }
    }
}
