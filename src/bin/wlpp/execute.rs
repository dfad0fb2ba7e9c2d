//! The commands that compile a program and run it.

use std::io::{self, BufRead, Write};
use std::path::PathBuf;

use clap::{Args, ValueHint};
use lrgen_console::course::report;
use lrgen_console::{Failure, Outcome, Status, Stdout};
use lrgen_cs241::debug::Setup;
use lrgen_cs241::debug::source::{Subject, debug};
use lrgen_cs241::run::{Arguments, ModuleMap, Options, SourceMap, execute_guarded};
use lrgen_cs241::wlpp::guard::StackGuard;
use lrgen_cs241::wlpp::link::Image;
use lrgen_cs241::wlpp::program::Program;
use lrgen_cs241::wlpp::{Level, fault, generate};
use lrgen_mips::{Machine, Register};
use lrgen_source::Diagnostic;

use crate::source::{LanguageOption, LevelOption, Source};

#[derive(Args)]
struct Launch {
    /// Source text, or a .wlppi, .wlp4i or .wlp4ti tree
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,

    #[command(flatten)]
    arguments: Arguments,

    #[command(flatten)]
    language: LanguageOption,
}

impl Launch {
    fn compile(&self, level: Level) -> Result<(Source, Program, Image), Failure> {
        let source = Source::read(Some(&self.file), self.language)?.or_wlp4();
        let (assembly, program) =
            source.compile(|program| (generate(&program, &source.sources, level), program))?;
        let image = source.link(&assembly)?;
        Ok((source, program, image))
    }

    /// Says what stood in for the arguments that were not given.
    fn missing_arguments(&self, program: &Program) -> Option<String> {
        let [first, second, ..] = &program.procedures.last()?.variables[..] else { return None };
        let (a, b) = (&first.name, &second.name);
        Some(match (program.takes_array(), self.arguments.is_array()) {
            (true, None) => format!("no `--array` was given, so `{a}` was empty"),
            (_, None) => format!("no arguments were given, so `{a}` and `{b}` started as 0"),
            (_, Some(false)) if !self.arguments.has_second() => {
                format!("only one argument was given, so `{b}` started as 0")
            }
            _ => return None,
        })
    }

    fn load<R: BufRead, W: Write>(
        &self,
        (source, program, image): &(Source, Program, Image),
        machine: &mut Machine<R, W>,
    ) -> Result<(), Failure> {
        machine.load(0, &image.code).map_err(|why| source.refuse(why))?;
        let (error, help) = match (program.takes_array(), self.arguments.is_array()) {
            (true, None) => return Arguments::array(Vec::new()).pass(machine),
            (true, Some(false)) => ("`wain` takes an array", "pass it as in `--array 3,1,2`"),
            (false, Some(true)) => ("`wain` takes two integers", "pass them after the file"),
            _ => return self.arguments.pass(machine),
        };
        Err(Diagnostic::error(error).help(help).into())
    }
}

/// Compile and run a program, and show what `wain` returns
#[derive(Args)]
#[command(after_help = "Examples:\n  wlpp run gcd.wlpp 12 -18\n  wlpp run sort.wlp4 --array 3,1,2")]
pub struct Run {
    #[command(flatten)]
    launch: Launch,

    #[command(flatten)]
    level: LevelOption,

    #[command(flatten)]
    options: Options,
}

impl Run {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        let compiled = self.launch.compile(self.level.level)?;
        let mut machine = Machine::new(io::stdin().lock(), out);
        self.launch.load(&compiled, &mut machine)?;
        let (source, program, image) = &compiled;
        let (guard, map) = (StackGuard::new(program, image, &machine), line_map(source, image));
        let ending = execute_guarded(&mut machine, &map, self.options, |now| guard.safe_steps(now));
        if let Some(fault) = ending? {
            let error = fault::explain(&fault, &machine, image, &source.sources, guard);
            let note = self.launch.missing_arguments(program);
            report([note.into_iter().fold(error, Diagnostic::note)], &source.sources);
            return Ok(Status::Faulty);
        }
        let result = machine.register(Register::RESULT).cast_signed();
        writeln!(io::stderr(), "wain returned {result}")?;
        Ok(Status::Fine)
    }
}

fn line_map(source: &Source, image: &Image) -> SourceMap {
    let line = |word| image.span_at(4 * word).map_or(0, |span| source.sources.line(span) as u32);
    let lines = (0..image.code.len() as u32).map(line).collect();
    let map = ModuleMap::new(image.code.len(), Vec::new());
    SourceMap::new(map.with_source(source.sources.clone(), source.file, lines), 0)
}

/// Step through the statements of a program, forwards and backwards; `help` there lists the commands
#[derive(Args)]
pub struct Debug {
    #[command(flatten)]
    launch: Launch,

    #[command(flatten)]
    setup: Setup,
}

impl Debug {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        let compiled = self.launch.compile(Level::Plain)?;
        let mut engine = self.setup.engine()?;
        self.launch.load(&compiled, engine.machine_mut())?;
        let (source, program, image) = &compiled;
        debug(Subject { program, sources: &source.sources, image }, engine, out)
    }
}
