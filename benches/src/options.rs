//! The command line.

use std::path::PathBuf;

use clap::{Parser, value_parser};

#[derive(Parser)]
#[command(about)]
pub struct Options {
    /// Files to use in place of the generated texts. Each goes to the races for its extension, and
    /// a folder's files count as one input
    pub files: Vec<PathBuf>,

    /// Run only the rows whose "TABLE ROW" starts with one of these texts, such as "scan" or "parse JSON"
    #[arg(short, long)]
    filter: Vec<String>,

    /// Time these contenders alone, as for a profiler
    #[arg(long, value_name = "CONTENDER")]
    only: Vec<String>,

    /// How often each contender runs on each input; its best run counts
    #[arg(short, long, default_value_t = 30, value_parser = value_parser!(u32).range(1..))]
    pub rounds: u32,

    /// The size of each generated text, in kB
    #[arg(short, long, default_value_t = 1500, value_parser = value_parser!(u16).range(1..))]
    size: u16,

    /// Leave out the costs of building, which take minutes
    #[arg(long)]
    no_builds: bool,

    /// Write every figure to this file, as tab-separated values
    #[arg(long, value_name = "FILE")]
    pub save: Option<PathBuf>,

    /// Draw the races with logos and LALRPOP in this file, as SVG
    #[arg(long, value_name = "FILE")]
    pub chart: Option<PathBuf>,
}

impl Options {
    pub fn bytes(&self) -> usize {
        usize::from(self.size) * 1000
    }

    pub fn has_builds(&self) -> bool {
        !self.no_builds && self.files.is_empty()
    }

    pub fn has_row(&self, table: &str, row: &str) -> bool {
        let name = format!("{table} {row}");
        self.filter.is_empty() || self.filter.iter().any(|filter| name.starts_with(filter))
    }

    pub fn has_contender(&self, name: &str) -> bool {
        self.only.is_empty() || self.only.iter().any(|only| only == name)
    }
}
