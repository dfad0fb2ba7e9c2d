//! `lrgen completions`

use std::io::Write;

use clap::{Args, CommandFactory};
use clap_complete::Shell;
use lrgen_console::{Outcome, Status, Stdout};

use super::Cli;

/// Print the script with which a shell completes this command
#[derive(Args)]
#[command(after_help = "Example:\n  source <(lrgen completions bash)")]
pub struct Completions {
    /// The shell to write it for
    shell: Shell,
}

impl Completions {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        // The library panics if it cannot write.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "lrgen", &mut script);
        out.write_all(&script)?;
        Ok(Status::Fine)
    }
}
