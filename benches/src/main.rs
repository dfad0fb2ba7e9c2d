//! Times lrgen's generated code beside its peers, and prints a table for each kind of work.

mod cpu;
mod emulator;
mod json;
mod race;
mod table;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;

use crate::race::{Input, Race};

#[derive(Parser)]
#[command(about)]
struct Arguments {
    /// Files to use in place of the generated data; each goes to the races for its extension
    files: Vec<PathBuf>,

    /// Run only the rows whose "RACE INPUT" holds this text, such as "scan" or "JSON canada"
    #[arg(short, long, default_value = "", hide_default_value = true)]
    filter: String,

    /// How often each contender runs on each input; its best run counts
    #[arg(short, long, default_value_t = 30, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,

    /// Time this contender alone, for a profiler
    #[arg(long, value_name = "CONTENDER")]
    only: Option<String>,
}

fn main() -> ExitCode {
    match run(&Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &Arguments) -> Result<(), String> {
    race::keep_heap();
    let mut has_run = false;
    let is_chosen = |name: &str| arguments.only.as_ref().is_none_or(|only| only == name);
    for mut race in json::races() {
        race.contenders.retain(|contender| is_chosen(contender.name));
        let inputs = inputs(&race, arguments)?;
        if inputs.is_empty() || race.contenders.is_empty() {
            continue;
        }
        let rows = inputs.iter().map(|input| race.run(input, arguments.rounds));
        let rows = rows.collect::<Result<Vec<_>, _>>()?;
        let names: Vec<&str> = race.contenders.iter().map(|contender| contender.name).collect();
        println!("{}", table::render(&format!("{}, MB/s", race.name), &names, &rows));
        has_run = true;
    }
    if arguments.files.is_empty()
        && let Some(table) = emulator::race(&arguments.filter, is_chosen, arguments.rounds)?
    {
        println!("{table}");
        has_run = true;
    }
    if has_run { Ok(()) } else { Err("no race fits these files and options".to_owned()) }
}

fn inputs(race: &Race, arguments: &Arguments) -> Result<Vec<Input>, String> {
    let mut inputs = if arguments.files.is_empty() { (race.generate)() } else { Vec::new() };
    for path in &arguments.files {
        if path.extension().is_some_and(|extension| extension == race.extension) {
            let text = std::fs::read_to_string(path)
                .map_err(|error| format!("cannot read {}: {error}", path.display()))?;
            let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
            inputs.push(Input { name, text });
        }
    }
    inputs.retain(|input| format!("{} {}", race.name, input.name).contains(&arguments.filter));
    Ok(inputs)
}
