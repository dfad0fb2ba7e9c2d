//! The commands that run a program: the course's three, `run` and `debug`.

use std::io::{self, BufRead, BufReader, Read, Stdin, Write};
use std::path::PathBuf;

use clap::{Args, ValueHint};
use lrgen_console::course::{refuse, report_alone};
use lrgen_console::{Failure, Outcome, Status, Stdout};
use lrgen_cs241::debug::Setup;
use lrgen_cs241::debug::machine::debug;
use lrgen_cs241::numbers;
use lrgen_cs241::run::{Arguments, Options, SourceMap, execute, explain};
use lrgen_mips::{MEMORY_SIZE, Machine};
use lrgen_source::Diagnostic;

use crate::load::{Program, load_as_it_is};

/// Far longer than any number, and an end to reading a binary file as one.
const LONGEST_ANSWER: u64 = 4096;

/// A message quotes no more characters of an answer.
const LONGEST_QUOTE: usize = 40;

/// Not locked, since the program itself may be read from standard input first.
fn keyboard() -> BufReader<Stdin> {
    BufReader::new(io::stdin())
}

/// Run a program, and show the registers at its end
#[derive(Args)]
#[command(after_help = "Examples:\n  mips run sum.asm 3 -4\n  mips run max.merl --array 3,1,2")]
pub struct Run {
    #[command(flatten)]
    program: Program,

    #[command(flatten)]
    options: Options,
}

impl Run {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        let mut machine = Machine::new(keyboard(), out);
        let map = self.program.load(&mut machine)?;
        run_and_dump(&mut machine, &map, self.options)
    }
}

/// Step through a program, forwards and backwards; `help` there lists the commands
#[derive(Args)]
pub struct Debug {
    #[command(flatten)]
    program: Program,

    #[command(flatten)]
    setup: Setup,
}

impl Debug {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        let mut engine = self.setup.engine()?;
        let map = self.program.load(engine.machine_mut())?;
        debug(engine, map, out)
    }
}

#[derive(Args)]
pub struct CourseRun {
    /// Machine code or MERL, which is loaded as it is, or assembly
    #[arg(value_hint = ValueHint::FilePath)]
    program: PathBuf,

    /// Where to load it
    #[arg(default_value = "0", value_parser = numbers::address)]
    address: u32,

    #[command(flatten)]
    options: Options,
}

type Questions = fn(&mut BufReader<Stdin>) -> Result<Arguments, Failure>;

impl CourseRun {
    pub fn run(&self, ask: Questions, out: &mut Stdout) -> Outcome {
        let mut machine = Machine::new(keyboard(), out);
        let map = load_as_it_is(&self.program, self.address, &mut machine)?;
        ask(machine.input_mut())?.pass(&mut machine)?;
        writeln!(io::stderr(), "Running MIPS program.")?;
        run_and_dump(&mut machine, &map, self.options)
    }
}

pub fn ask_integers(input: &mut BufReader<Stdin>) -> Result<Arguments, Failure> {
    let first = ask("value for register 1", input)?;
    Ok(Arguments::integers(first, ask("value for register 2", input)?))
}

pub fn ask_array(input: &mut BufReader<Stdin>) -> Result<Arguments, Failure> {
    let length = ask("length of array", input)?;
    if length.cast_unsigned() > MEMORY_SIZE / 4 {
        let error = Diagnostic::error(format!("memory cannot hold {length} elements"));
        return Err(refuse(
            error.note(format!("the course's machine has {} words", MEMORY_SIZE / 4)),
        ));
    }
    let elements = (0..length).map(|index| ask(&format!("array element {index}"), input));
    elements.collect::<Result<_, _>>().map(Arguments::array)
}

fn ask(what: &str, input: &mut impl BufRead) -> Result<i32, Failure> {
    io::stderr().write_all(format!("Enter {what}: ").as_bytes())?;
    let mut line = Vec::new();
    let read = input.take(LONGEST_ANSWER).read_until(b'\n', &mut line);
    read.map_err(|error| Failure::unreadable("<stdin>".as_ref(), &error))?;
    let answer = String::from_utf8_lossy(&line);
    numbers::integer(answer.trim_start_matches('\u{feff}')).map_err(|why| {
        let _ = writeln!(io::stderr());
        let shown: String = answer.trim().chars().take(LONGEST_QUOTE).collect();
        refuse(match line.is_empty() {
            true => Diagnostic::error(format!("the input ends before the {what}")),
            false => Diagnostic::error(format!("`{shown}` is not a 32-bit number"))
                .note(why)
                .help("write each number on a line of its own"),
        })
    })
}

fn run_and_dump<R: BufRead, W: Write>(
    machine: &mut Machine<R, W>,
    map: &SourceMap,
    options: Options,
) -> Outcome {
    let fault = execute(machine, map, options)?;
    // A closed standard error must not turn a fault into a success.
    let say = |text: &str| drop(io::stderr().write_all(text.as_bytes()));
    match &fault {
        None => say("MIPS program completed normally.\n"),
        Some(fault) => {
            say("MIPS emulator internal error.\n");
            report_alone(explain(fault, machine, map));
        }
    }
    say(&machine.register_dump());
    Ok(Status::fine_if(fault.is_none()))
}
