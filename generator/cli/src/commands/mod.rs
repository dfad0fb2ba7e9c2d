//! One module for each command: its arguments, the stages that it runs, and what it prints.

mod automaton_file;
mod check;
mod classify;
mod course;
mod generate;
mod import;
mod new;
mod parse;
mod regex;
mod report;
mod sample;
mod scan;
mod sets;
mod study;
mod table;
#[cfg(test)]
mod tests;
mod transform;

use clap::{Parser, Subcommand};
use lrgen_console::{Completions, Outcome, Stdout};

/// A scanner and LR parser generator for Rust.
#[derive(Parser)]
#[command(name = "lrgen", version, max_term_width = 100, after_help = AFTER_HELP)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

const AFTER_HELP: &str = "\
A crate needs none of these commands: `lrgen::build(\"src/calc.cfg\")` in its build.rs generates
the parser.

Exit status: 0 fine, 1 the spec or the input is at fault, 2 wrong usage or an unusable file.";

#[derive(Subcommand)]
pub enum Command {
    New(new::New),
    Check(check::Check),
    #[command(name = "gen")]
    Generate(generate::Generate),
    Scan(scan::Scan),
    Parse(parse::ParseCommand),
    Sets(sets::Sets),
    Table(table::TableCommand),
    Classify(classify::Classify),
    Transform(transform::Transform),
    Sample(sample::Sample),
    Regex(regex::Regex),
    Import(import::Import),
    Report(report::Report),
    Course(course::Course),
    Completions(Completions),
}

impl Command {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        match self {
            Command::New(command) => command.run(out),
            Command::Check(command) => command.run(out),
            Command::Generate(command) => command.run(out),
            Command::Scan(command) => command.run(out),
            Command::Parse(command) => command.run(out),
            Command::Sets(command) => command.run(out),
            Command::Table(command) => command.run(out),
            Command::Classify(command) => command.run(out),
            Command::Transform(command) => command.run(out),
            Command::Sample(command) => command.run(out),
            Command::Regex(command) => command.run(out),
            Command::Import(command) => command.run(out),
            Command::Report(command) => command.run(out),
            Command::Course(command) => command.run(out),
            Command::Completions(command) => command.run::<Cli>(out),
        }
    }
}
