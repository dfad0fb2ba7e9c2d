//! The commands that write a stage of a program.

use std::io::Write;
use std::path::PathBuf;

use clap::{Args, ValueEnum, ValueHint};
use lrgen_console::{Failure, Outcome, Status, Stdout, write_binary, write_output};
use lrgen_cs241::files::protect_source;
use lrgen_cs241::wlpp::check::check;
use lrgen_cs241::wlpp::listing::{Form, listing};
use lrgen_cs241::wlpp::parse::{parse, scan};
use lrgen_cs241::wlpp::{Language, generate, intermediate, link, llvm};
use lrgen_mips::words_to_bytes;

use crate::source::{LanguageOption, LevelOption, Source};

#[derive(Args)]
struct File {
    /// Source text, or a .wlppi, .wlp4i or .wlp4ti tree [default: standard input]
    #[arg(value_hint = ValueHint::FilePath)]
    file: Option<PathBuf>,

    #[command(flatten)]
    language: LanguageOption,
}

impl File {
    fn read(&self) -> Result<Source, Failure> {
        Source::read(self.file.as_deref(), self.language)
    }
}

/// List the tokens, as the course's scanners do
#[derive(Args)]
pub struct Scan {
    #[command(flatten)]
    file: File,
}

impl Scan {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        let source = self.file.read()?;
        for token in source.run(|| scan(&source.sources, source.file, source.language))? {
            writeln!(out, "{} {}", token.kind, token.text)?;
        }
        Ok(Status::Fine)
    }
}

/// Write the parse tree, as a .wlppi or .wlp4i file
#[derive(Args)]
pub struct Parse {
    #[command(flatten)]
    file: File,

    /// Write `.EMPTY` as the right side of an empty rule
    #[arg(long)]
    sectioned: bool,
}

impl Parse {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        let source = self.file.read()?;
        let tree = source.run(|| parse(&source.sources, source.file, source.language))?;
        let form = if self.sectioned { Form::Sectioned } else { Form::Classic };
        out.write_all(listing(&tree, form).as_bytes())?;
        Ok(Status::Fine)
    }
}

/// Check scopes and types
#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    file: File,

    /// Write the tree with its types, as a .wlp4ti file; implies --lang wlp4
    #[arg(long)]
    typed: bool,
}

impl Check {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        let language = self.file.language.or(self.typed.then_some(Language::Wlp4));
        let source = Source::read(self.file.file.as_deref(), language)?.or_wlp4();
        let tree = source.run(|| parse(&source.sources, source.file, source.language))?;
        let checked = source.run(|| check(&tree))?;
        if self.typed {
            out.write_all(listing(&tree, Form::Typed(&checked.types)).as_bytes())?;
        }
        Ok(Status::Fine)
    }
}

/// Compile a program
#[derive(Args)]
pub struct Build {
    #[command(flatten)]
    file: File,

    /// Where to write [default: standard output]
    #[arg(short, long, value_name = "OUT", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,

    /// What to write [default: what the ending of OUT says, else asm]
    #[arg(long, value_name = "KIND")]
    emit: Option<Emit>,

    #[command(flatten)]
    level: LevelOption,
}

#[derive(Clone, Copy, ValueEnum)]
enum Emit {
    /// Assembly language that imports the runtime library
    Asm,
    /// That assembled, to link with a runtime library
    Merl,
    /// Machine code with the runtime library, which runs as it is
    Mips,
    /// The optimiser's control-flow graph
    Ir,
    /// LLVM IR with a `main`, for clang
    #[value(alias = "ll")]
    Llvm,
}

impl Build {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        let (output, level) = (self.output.as_deref(), self.level.level);
        protect_source(self.file.file.as_deref(), output)?;
        let source = self.file.read()?.or_wlp4();
        let assembly = || source.compile(|program| generate(&program, &source.sources, level));
        match self.emit.or_else(|| self.emit_by_ending()).unwrap_or(Emit::Asm) {
            Emit::Asm => write_output(output, assembly()?.text.as_bytes(), out)?,
            Emit::Merl => write_binary(output, &link::merl(&assembly()?).to_bytes(), out)?,
            Emit::Mips => {
                write_binary(output, &words_to_bytes(&source.link(&assembly()?)?.code), out)?;
            }
            Emit::Ir => {
                let text = source.compile(|program| intermediate(&program, level).to_string())?;
                write_output(output, text.as_bytes(), out)?;
            }
            Emit::Llvm => {
                let text = source.compile(|program| {
                    llvm::generate(&intermediate(&program, level), &source.sources)
                })?;
                write_output(output, text.as_bytes(), out)?;
            }
        }
        Ok(Status::Fine)
    }

    fn emit_by_ending(&self) -> Option<Emit> {
        Emit::from_str(self.output.as_ref()?.extension()?.to_str()?, false).ok()
    }
}

/// Write the runtime library as a MERL file, for `mips link`
#[derive(Args)]
pub struct Runtime {
    /// Where to write [default: standard output]
    #[arg(short, long, value_name = "OUT", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
}

impl Runtime {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        write_binary(self.output.as_deref(), &link::runtime().to_bytes(), out)?;
        Ok(Status::Fine)
    }
}
