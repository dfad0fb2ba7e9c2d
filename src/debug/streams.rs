//! The input and output of a program that shares them with a debugger.

use std::io::{self, BufRead, BufReader, Cursor, IsTerminal, Write};
use std::path::PathBuf;

use clap::Args;
use lrgen_console::{Failure, Input};
use lrgen_mips::{Debugger, Machine};

pub type DebuggedMachine = Machine<Box<dyn BufRead>, Screen>;
pub type Engine = Debugger<Box<dyn BufRead>, Screen>;

#[derive(Args, Clone, Debug)]
pub struct Streams {
    /// What the program reads [default: the terminal, or nothing if commands are piped in]
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
}

impl Streams {
    pub fn machine(&self) -> Result<DebuggedMachine, Failure> {
        let input: Box<dyn BufRead> = match &self.input {
            Some(path) => Box::new(Cursor::new(Input::read(Some(path))?.bytes)),
            None if io::stdin().is_terminal() => Box::new(BufReader::new(io::stdin())),
            None => Box::new(io::empty()),
        };
        Ok(Machine::new(input, Screen { is_within_line: false }))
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
