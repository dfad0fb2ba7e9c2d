//! The engine, as the options of either debugger set it up. The program shares their terminal.

use std::io::{self, BufRead, BufReader, Cursor, IsTerminal, Write};
use std::path::PathBuf;

use clap::{Args, ValueHint};
use lrgen_console::{Failure, Input};
use lrgen_mips::{DEFAULT_HISTORY, Debugger, Machine};

pub type Engine = Debugger<Box<dyn BufRead>, Screen>;

#[derive(Args, Clone, Debug)]
pub struct Setup {
    /// What the program reads [default: the terminal, or nothing if commands are piped in]
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    input: Option<PathBuf>,

    /// Stop with an error after this many instructions
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,

    /// How many instructions can be undone, at under 60 bytes each
    #[arg(long, value_name = "N", default_value_t = DEFAULT_HISTORY)]
    history: usize,
}

impl Setup {
    /// Its machine has no program yet.
    pub fn engine(&self) -> Result<Engine, Failure> {
        let input: Box<dyn BufRead> = match &self.input {
            Some(path) => Box::new(Cursor::new(Input::read(Some(path))?.bytes)),
            None if io::stdin().is_terminal() => Box::new(BufReader::new(io::stdin())),
            None => Box::new(io::empty()),
        };
        let mut engine = Debugger::new(Machine::new(input, Screen { is_within_line: false }));
        engine.set_step_limit(self.max_steps);
        engine.set_history_limit(self.history);
        Ok(engine)
    }
}

/// Standard output, for the program.
#[derive(Debug)]
pub struct Screen {
    is_within_line: bool,
}

impl Screen {
    /// Lets the debugger's next words start a line.
    pub fn end_line(&mut self) {
        if self.is_within_line {
            // If this fails, so do those words, and that is reported.
            let _ = self.write_all(b"\n");
        }
    }
}

impl Write for Screen {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let count = io::stdout().write(bytes)?;
        self.is_within_line =
            bytes[..count].last().map_or(self.is_within_line, |&end| end != b'\n');
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}
