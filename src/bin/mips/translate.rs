//! The commands that write machine code: `asm`, `link` and `relocate`.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::{Args, ValueHint};
use lrgen_console::course::{refuse, report};
use lrgen_console::{Input, Outcome, Status, Stdout, write_binary};
use lrgen_cs241::asm::Dialect;
use lrgen_cs241::files::{
    assemble_file, protect_source, read_archive, read_module, read_source, refuse_file,
};
use lrgen_cs241::numbers;
use lrgen_mips::{Linker, Module, Symbol, words_to_bytes};
use lrgen_source::{Diagnostic, Sources};

#[derive(Args)]
struct Output {
    /// The file to write, whole or not at all [default: standard output]
    #[arg(short, long, value_name = "OUT", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
}

impl Output {
    fn write(&self, bytes: &[u8], out: &mut Stdout) -> Outcome {
        write_binary(self.output.as_deref(), bytes, out).map(|()| Status::Fine)
    }

    fn write_code(&self, module: &Module, name: &str, address: u32, out: &mut Stdout) -> Outcome {
        let code = module.relocate(address).map_err(|error| refuse_file(name, error))?;
        self.write(&words_to_bytes(&code), out)
    }
}

/// Assemble a program to machine code, or to MERL
#[derive(Args)]
pub struct Asm {
    /// The assembly file [default: standard input]
    #[arg(value_hint = ValueHint::FilePath)]
    file: Option<PathBuf>,

    #[command(flatten)]
    output: Output,

    /// Write MERL, and allow `.import` and `.export`
    #[arg(long)]
    merl: bool,

    /// List each label and its value on standard error
    #[arg(long)]
    symbols: bool,
}

impl Asm {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        protect_source(self.file.as_deref(), self.output.output.as_deref())?;
        let mut sources = Sources::default();
        let file = read_source(&Input::read(self.file.as_deref())?, &mut sources)?;
        let (dialect, start) =
            if self.merl { (Dialect::Merl, Module::CODE_START) } else { (Dialect::Plain, 0) };
        let assembly = assemble_file(&sources, file, dialect)?;
        if self.symbols {
            let lines = assembly.labels.iter().map(|(name, at)| format!("{name} {}\n", start + at));
            io::stderr().write_all(lines.collect::<String>().as_bytes())?;
        }
        match dialect {
            Dialect::Merl => self.output.write(&assembly.module.to_bytes(), out),
            Dialect::Plain => self.output.write_code(&assembly.module, sources.name(file), 0, out),
        }
    }
}

/// Link MERL files, and what they need of archives, into one MERL file
#[derive(Args)]
pub struct Link {
    /// MERL files, and `ar` archives of them
    #[arg(required = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    files: Vec<PathBuf>,

    #[command(flatten)]
    output: Output,
}

impl Link {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        let mut linker = Linker::new();
        let mut archives = 0;
        for path in &self.files {
            let input = Input::read(Some(path))?;
            if let Some(archive) = read_archive(&input)? {
                linker.add_archive(&input.name, archive);
                archives += 1;
            } else {
                linker.add_module(input.name.as_str(), read_module(&input)?);
            }
        }
        if archives == self.files.len() {
            let error = Diagnostic::error("there is no module to link");
            return Err(error.note("an archive supplies only what a module imports").into());
        }
        let linked = linker.link().map_err(|error| refuse(Diagnostic::error(error.to_string())))?;
        report(linked.unresolved().iter().map(unresolved), &Sources::default());
        self.output.write(&linked.module().to_bytes(), out)
    }
}

/// No error, since a later link or a dynamic library may supply the symbol.
fn unresolved(symbol: &Symbol) -> Diagnostic {
    let (name, modules) = (symbol.name(), symbol.modules().join(", "));
    Diagnostic::warning(format!("`{name}`, imported by {modules}, is still unresolved"))
}

/// Strip a MERL file to the machine code that runs at an address
#[derive(Args)]
pub struct Relocate {
    /// Where the code will be loaded
    #[arg(value_parser = numbers::address)]
    address: u32,

    /// The MERL file [default: standard input]
    #[arg(value_hint = ValueHint::FilePath)]
    file: Option<PathBuf>,

    #[command(flatten)]
    output: Output,
}

impl Relocate {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        let input = Input::read(self.file.as_deref())?;
        self.output.write_code(&read_module(&input)?, &input.name, self.address, out)
    }
}
