//! The commands that show binary files: `disasm` and `dump`.

use std::io::Write;
use std::path::PathBuf;

use clap::{Args, ValueHint};
use lrgen_console::{Input, Outcome, Status, Stdout};
use lrgen_cs241::files::{Kind, read_archive, read_module, read_words};
use lrgen_mips::{disassemble, disassemble_module};
use lrgen_source::printable;

/// Turn machine code or MERL into assembly that gives the same bytes
#[derive(Args)]
pub struct Disasm {
    /// The binary file [default: standard input]
    #[arg(value_hint = ValueHint::FilePath)]
    file: Option<PathBuf>,

    /// Show every word as code, even in a file that starts as MERL does
    #[arg(long)]
    raw: bool,
}

impl Disasm {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        let input = Input::read(self.file.as_deref())?;
        let listing = match Kind::of(&input) {
            Kind::Merl if !self.raw => disassemble_module(&read_module(&input)?),
            _ => disassemble(&read_words(&input)?),
        };
        out.write_all(listing.as_bytes())?;
        Ok(Status::Fine)
    }
}

/// List the header, code and table of a MERL file, or of each in an archive
#[derive(Args)]
pub struct Dump {
    /// The MERL file or archive [default: standard input]
    #[arg(value_hint = ValueHint::FilePath)]
    file: Option<PathBuf>,
}

impl Dump {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        let input = Input::read(self.file.as_deref())?;
        if let Some(archive) = read_archive(&input)? {
            for (name, module) in archive.members() {
                write!(out, "{}:\n{module}", printable(name))?;
            }
        } else {
            write!(out, "{}", read_module(&input)?)?;
        }
        Ok(Status::Fine)
    }
}
