//! Running a program, for every command that does.

mod arguments;
mod source_map;

use std::io::{self, BufRead, BufWriter, IsTerminal, Write};

use clap::Args;
use lrgen_console::Failure;
use lrgen_mips::{Fault, FaultKind, Machine, Step};
use lrgen_source::Diagnostic;

pub use self::arguments::Arguments;
pub use self::source_map::{ModuleMap, SourceMap, Spot};

#[derive(Args, Clone, Copy, Debug, Default)]
pub struct Options {
    /// Stop with an error after this many instructions
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,

    /// Print the number of instructions executed, on standard error
    #[arg(long)]
    stats: bool,

    /// Print each instruction and its effect, on standard error
    #[arg(long)]
    trace: bool,
}

/// Runs a loaded program to its end, or to the fault that this gives.
pub fn execute<R: BufRead, W: Write>(
    machine: &mut Machine<R, W>,
    map: &SourceMap,
    options: Options,
) -> Result<Option<Fault>, Failure> {
    execute_guarded(machine, map, options, |_| u64::MAX)
}

/// As [`execute`], in stretches of as many instructions as `safe_steps` allows. If it allows none,
/// the run ends as at the step limit.
pub fn execute_guarded<R: BufRead, W: Write>(
    machine: &mut Machine<R, W>,
    map: &SourceMap,
    options: Options,
    safe_steps: impl Fn(&Machine<R, W>) -> u64,
) -> Result<Option<Fault>, Failure> {
    let fault = loop {
        let steps =
            safe_steps(machine).min(options.max_steps.unwrap_or(u64::MAX) - machine.steps());
        let fault = match options.trace {
            true => trace(machine, map, machine.steps() + steps)?,
            false => machine.run(Some(steps)).err(),
        };
        if steps == 0 || !matches!(fault.as_ref().map(Fault::kind), Some(FaultKind::StepLimit(_))) {
            break fault;
        }
    };
    fault.as_ref().map_or(Ok(()), check_output)?;
    if options.stats {
        writeln!(io::stderr(), "instructions: {}", machine.steps())?;
    }
    Ok(fault)
}

/// Output that cannot be written is no fault of the program, and ends the command.
pub fn check_output(fault: &Fault) -> Result<(), Failure> {
    match *fault.kind() {
        FaultKind::Output(kind) => Err(io::Error::from(kind).into()),
        _ => Ok(()),
    }
}

/// What follows the words for a fault that is a limit of the user's.
pub fn limit_note(fault: &Fault) -> &'static str {
    match fault.kind() {
        FaultKind::StepLimit(_) => "; raise `--max-steps` to allow more",
        _ => "",
    }
}

/// One line, which starts with the place in the source if that is known.
pub fn explain<R: BufRead, W: Write>(
    fault: &Fault,
    machine: &Machine<R, W>,
    map: &SourceMap,
) -> Diagnostic {
    let (spot, note) = (map.locate(fault.pc(), machine), limit_note(fault));
    Diagnostic::error(match (spot.place_before_end(), spot.place()) {
        (Some(last), _) => {
            format!("{last}: the program runs past its end, with no `jr $31`: {fault}")
        }
        (_, Some(place)) => format!("{place}: {fault}{note}"),
        _ => format!("{fault}{note}"),
    })
}

fn trace<R: BufRead, W: Write>(
    machine: &mut Machine<R, W>,
    map: &SourceMap,
    max_steps: u64,
) -> io::Result<Option<Fault>> {
    let is_watched = io::stderr().is_terminal();
    let mut log = BufWriter::new(io::stderr().lock());
    let fault = loop {
        if machine.steps() == max_steps {
            break machine.run(Some(0)).err();
        }
        match machine.step() {
            Ok(Some(step)) => {
                let line = trace_line(&step, map.locate(step.pc(), machine));
                writeln!(log, "{}", line.trim_end())?;
            }
            ending => break ending.err(),
        }
        if is_watched {
            log.flush()?;
        }
    };
    log.flush().map(|()| fault)
}

fn trace_line(step: &Step, spot: Spot) -> String {
    let line = spot.line().map_or(String::new(), |line| format!("line {line:<5}"));
    format!("{:#010x}  {line}{:22}{}", step.pc(), step.instruction(), step.change())
}
