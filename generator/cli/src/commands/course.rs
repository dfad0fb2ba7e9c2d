//! `lrgen course`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::{Args, Subcommand, ValueEnum, ValueHint};
use lrgen::grammar::Grammar;
use lrgen::pipeline::{Overrides, Pipeline};
use lrgen::spec::course::{File, Form, read_file};
use lrgen_console::course::{refuse, report};
use lrgen_console::{Failure, Input, Outcome, Status, Stdout};
use lrgen_source::{Diagnostic, FileId, Sources, read_text};

use super::automaton_file;
use crate::arguments::{LimitArguments, name_of, text_of};
use crate::course::derivation::{self, Derivation};
use crate::course::given_table::Given;
use crate::course::machine::{self, Stop};
use crate::course::{listing, slr};
use crate::show::with_pasted;

/// Check, convert and run the files of the course CS 241
#[derive(Args)]
#[command(arg_required_else_help = false)]
#[command(after_help = "Example:\n  lrgen course slr sums.cfg | lrgen course parse - input.txt")]
pub struct Course {
    #[command(subcommand)]
    task: Task,
}

#[derive(Subcommand)]
enum Task {
    /// Check a grammar and its derivations, and list them as cfgcheck does
    Check(FileArgument),
    /// Rewrite a grammar and its derivations in another layout
    Convert {
        #[command(flatten)]
        file: FileArgument,
        /// The layout to write
        #[arg(long, value_name = "LAYOUT", value_enum)]
        to: Layout,
    },
    /// Write a grammar, in any notation, with its SLR(1) table
    Slr {
        #[command(flatten)]
        file: FileArgument,
        /// The layout to write [default: slr1 for a sectioned grammar, else lr1]
        #[arg(long, value_name = "LAYOUT", value_enum)]
        to: Option<TableLayout>,
        #[command(flatten)]
        limits: LimitArguments,
    },
    /// Parse with the table of a .lr1 or .slr1 file
    Parse {
        #[command(flatten)]
        file: FileArgument,
        /// The terminals to parse, in place of those in FILE; - is standard input
        #[arg(value_hint = ValueHint::FilePath)]
        input: Option<PathBuf>,
        /// Give up after this many reductions in a row
        #[arg(long, value_name = "N", default_value_t = 1_000_000)]
        max_reductions: usize,
    },
    /// Judge the inputs in a .dfa file, as cs241.DFA does
    Dfa(FileArgument),
}

#[derive(Args)]
struct FileArgument {
    /// The file to read; - is standard input
    #[arg(value_name = "FILE", default_value = "-", value_hint = ValueHint::FilePath)]
    path: PathBuf,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Layout {
    /// Counted, with indented leftmost derivations
    Cfg,
    /// Counted, with reversed rightmost derivations
    CfgR,
    /// With .CFG and .DERIVATION sections
    Sectioned,
}

#[derive(Clone, Copy, ValueEnum)]
enum TableLayout {
    /// Counted
    Lr1,
    /// Sectioned
    Slr1,
}

/// The text of a file, ready to be quoted in messages.
struct Source {
    sources: Sources,
    id: FileId,
}

impl Course {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        match &self.task {
            Task::Check(file) => {
                let (grammar, form, derivations) = Source::read(&file.path)?.derivations()?;
                out.write_all(listing::summary(&grammar, &derivations, form).as_bytes())?;
                Ok(Status::Fine)
            }
            Task::Convert { file, to } => convert(&Source::read(&file.path)?, *to, out),
            Task::Slr { file, to, limits } => write_table(&file.path, *to, limits, out),
            Task::Parse { file, input, max_reductions } => {
                parse(&file.path, input.as_deref(), *max_reductions, out)
            }
            Task::Dfa(file) => judge(&file.path, out),
        }
    }
}

impl Source {
    fn read(path: &Path) -> Result<Source, Failure> {
        let (name, text) = named_text(path)?;
        let mut sources = Sources::default();
        let id = sources.add(name, text);
        Ok(Source { sources, id })
    }

    fn accept<T>(&self, result: Result<T, Diagnostic>) -> Result<T, Failure> {
        result.map_err(|error| {
            report([with_pasted(error, &self.sources)], &self.sources);
            Failure::Refused
        })
    }

    fn file(&self) -> Result<File<'_>, Failure> {
        self.accept(read_file(self.id, self.sources.text(self.id)))
    }

    fn derivations(&self) -> Result<(Grammar, Form, Vec<Derivation>), Failure> {
        let File { grammar, form, lines } = self.file()?;
        let derivations = self.accept(derivation::read(&grammar, form, lines))?;
        Ok((grammar, form, derivations))
    }
}

fn named_text(path: &Path) -> Result<(PathBuf, String), Failure> {
    let input = Input::read(Some(path))?;
    let text = text_of(&input, "a file of the course").map_err(refuse)?;
    Ok((name_of(&input, path).to_owned(), text))
}

fn convert(source: &Source, layout: Layout, out: &mut Stdout) -> Outcome {
    let (mut grammar, _, derivations) = source.derivations()?;
    let form = if layout == Layout::Sectioned { Form::Sectioned } else { Form::Counted };
    if form == Form::Sectioned {
        source.accept(listing::require_rules(&grammar))?;
    }
    listing::respell(&mut grammar, form);
    out.write_all(listing::grammar(&grammar, form).as_bytes())?;
    for derivation in &derivations {
        match layout {
            Layout::CfgR => listing::write_postorder(&grammar, derivation, out)?,
            _ => listing::write_preorder(&grammar, derivation, form, out)?,
        }
    }
    if form == Form::Sectioned {
        writeln!(out, ".END")?;
    }
    Ok(Status::Fine)
}

fn write_table(
    path: &Path,
    layout: Option<TableLayout>,
    limits: &LimitArguments,
    out: &mut Stdout,
) -> Outcome {
    let (name, text) = named_text(path)?;
    let form = match layout {
        Some(TableLayout::Lr1) => Form::Counted,
        Some(TableLayout::Slr1) => Form::Sectioned,
        None => lrgen::spec::course::form_of(&text).unwrap_or(Form::Counted),
    };
    let mut pipeline = Pipeline::default();
    let overrides = Overrides { limits: limits.over(&[]), ..Overrides::default() };
    let spec = pipeline.spec(&name, text, &mut read_text, &overrides);
    let file = spec.and_then(|spec| slr::file(spec, form, &mut pipeline));
    report(pipeline.diagnostics, &pipeline.sources);
    out.write_all(file.ok_or(Failure::Refused)?.as_bytes())?;
    Ok(Status::Fine)
}

fn parse(path: &Path, input: Option<&Path>, max_reductions: usize, out: &mut Stdout) -> Outcome {
    if path.as_os_str() == "-" && input == Some(path) {
        return Err(
            Diagnostic::error("the table and the input cannot both be standard input").into()
        );
    }
    let source = Source::read(path)?;
    let input = input.map(named_text).transpose()?;
    let File { grammar, form, lines } = source.file()?;
    let mut given = source.accept(Given::read(&grammar, form, lines))?;
    if let Some((_, text)) = &input {
        given.input = text.split_whitespace().collect();
    }
    let result = machine::parse(&given, max_reductions, &mut *out);
    // The steps go before the message. A failure to write them shows in the last flush.
    let _ = out.flush();
    match result {
        Ok(()) => Ok(Status::Fine),
        Err(Stop::Rejected(correct)) => {
            // There is nowhere left to say that standard error cannot be written.
            let _ = writeln!(io::stderr(), "ERROR at {}", correct + 1);
            Ok(Status::Faulty)
        }
        Err(Stop::Faulty(error)) => source.accept(Err(*error)),
        Err(Stop::Unwritable(error)) => Err(error.into()),
    }
}

fn judge(path: &Path, out: &mut Stdout) -> Outcome {
    let mut sources = Sources::default();
    match automaton_file::read(path, &mut sources) {
        Ok(file) => {
            file.inputs.iter().try_for_each(|input| writeln!(out, "{}", file.verdict(input)))?;
            Ok(Status::Fine)
        }
        Err(stop) => {
            report([stop.fault()?], &sources);
            Ok(Status::Faulty)
        }
    }
}
