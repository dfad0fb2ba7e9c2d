//! Times lrgen's generated code beside its peers, prints a table for each kind of work, and then
//! says which targets are met.

mod build;
mod chart;
mod cpu;
#[cfg(feature = "emulator")]
mod emulator;
mod growth;
mod markdown;
mod options;
mod race;
mod source;
mod table;
mod targets;
mod tools;
mod workloads;

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::Parser;

use crate::options::Options;
use crate::table::Table;

/// Measures the rows that the options choose, which may be none.
type Section = fn(&Options) -> Result<Table, String>;

const SECTIONS: &[Section] = &[
    workloads::scan,
    #[cfg(feature = "portable")]
    workloads::portable,
    workloads::parse,
    #[cfg(feature = "libraries")]
    workloads::libraries,
    #[cfg(feature = "libraries")]
    workloads::tree,
    workloads::tiny,
    growth::measure,
    #[cfg(feature = "emulator")]
    emulator::race,
    build::measure,
];

fn main() -> ExitCode {
    match run(&Options::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}

fn run(options: &Options) -> Result<(), String> {
    race::keep_heap();
    let mut tables = Vec::new();
    for section in SECTIONS {
        let table = section(options)?;
        if !table.rows.is_empty() {
            print(&(markdown::table(&table) + "\n"))?;
            tables.push(table);
        }
    }
    if tables.is_empty() {
        return Err("no race fits these files and options".to_owned());
    }
    print(&targets::summary(&tables))?;
    if let Some(path) = &options.save {
        write(path, &table::tab_separated(&tables))?;
    }
    if let Some(path) = &options.chart {
        write(path, &chart::draw(&tables).ok_or("no race of the chart has run")?)?;
    }
    Ok(())
}

fn print(text: &str) -> Result<(), String> {
    io::stdout().write_all(text.as_bytes()).map_err(|error| format!("cannot print: {error}"))
}

fn write(path: &Path, text: &str) -> Result<(), String> {
    std::fs::write(path, text).map_err(|error| format!("cannot write {}: {error}", path.display()))
}
