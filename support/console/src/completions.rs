//! The subcommand that prints a script for a shell.

use std::io::Write;

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use crate::{Outcome, Status, Stdout};

/// Print a script that completes this command in a shell
#[derive(Args)]
pub struct Completions {
    /// The shell that is to read the script
    shell: Shell,
}

impl Completions {
    pub fn run<C: CommandFactory>(&self, out: &mut Stdout) -> Outcome {
        // The generator panics where a write fails, so it gets a buffer.
        let (mut command, mut script) = (C::command(), Vec::new());
        let name = command.get_name().to_owned();
        clap_complete::generate(self.shell, &mut command, name, &mut script);
        out.write_all(&script)?;
        Ok(Status::Fine)
    }
}
