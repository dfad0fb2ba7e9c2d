//! What both debuggers say alike.

use lrgen_mips::Stop;
use lrgen_source::{Diagnostic, nearest, printable};

use super::setup::Engine;

/// How many lines or words a listing shows on each side of the current one.
pub const CONTEXT: usize = 5;

/// How many of the calls in progress are shown.
pub const MOST_CALLS: usize = 32;

/// A line for a stop that needs no knowledge of the program, and else nothing.
pub fn reason(stop: &Stop, engine: &Engine) -> &'static str {
    match stop {
        Stop::Breakpoint(_) => "breakpoint\n",
        Stop::Interrupted => "interrupted\n",
        Stop::StartOfHistory if engine.machine().steps() > 0 => {
            "no earlier step is remembered: `--history` sets how many are, and `set` forgets all\n"
        }
        Stop::StartOfHistory => "no earlier step is remembered\n",
        _ => "",
    }
}

pub fn arrow(is_current: bool) -> &'static str {
    if is_current { "=>" } else { "  " }
}

/// The lines of `source` around the `current` one.
pub fn listing(source: &str, current: usize) -> String {
    let near = (1..).zip(source.lines()).filter(|(number, _)| current.abs_diff(*number) <= CONTEXT);
    let row = |(number, text): (usize, &str)| {
        let row = format!("{} {number:4}  {}", arrow(number == current), printable(text));
        format!("{}\n", row.trim_end())
    };
    near.map(row).collect()
}

/// `kind` is what `name` should have been, such as a label.
pub fn unknown<'a>(kind: &str, name: &str, known: impl Iterator<Item = &'a str>) -> Diagnostic {
    let error = Diagnostic::error(format!("there is no {kind} `{name}` here"));
    match nearest(name, known) {
        Some(meant) => error.help(format!("did you mean `{meant}`?")),
        None => error,
    }
}
