//! One file for each command: its arguments, the stages that it runs, and what it prints.

mod check;
mod classify;
mod course;
mod generate;
mod import;
mod parse;
mod regex;
mod report;
mod sample;
mod scan;
mod sets;
mod study;
mod table;
mod transform;

use clap::Subcommand;
use lrgen_console::{Outcome, Stdout};

#[derive(Subcommand)]
pub enum Command {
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
}

impl Command {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        match self {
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
        }
    }
}
