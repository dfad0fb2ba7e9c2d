//! The source debugger's commands.

use clap::Parser;

use crate::numbers::word;

const HELP: &str = "\
{subcommands}

A LINE is a number or a procedure's name. A PLACE is a variable (x), or a word that one points to
(*p, p[3]). An empty line repeats the last move, and Ctrl-C stops a running program.";

#[derive(Clone, Debug, Parser)]
#[command(multicall = true, disable_help_flag = true, help_template = HELP, max_term_width = 100)]
#[command(subcommand_value_name = "COMMAND")]
pub enum Command {
    /// Run to the next statement, into calls too; COUNT times
    #[command(visible_alias = "s")]
    Step { count: Option<u32> },
    /// Step, but over calls
    #[command(visible_alias = "n")]
    Next { count: Option<u32> },
    /// Run until the current procedure returns, and show its result
    Finish,
    /// Run to a breakpoint, a watchpoint, a fault or the end
    #[command(visible_alias = "c", alias = "run")]
    Continue,
    /// Undo a step; COUNT times
    Back { count: Option<u32> },
    /// Step backwards, but over calls
    Previous { count: Option<u32> },
    /// Run backwards to a breakpoint, a watchpoint or the start
    Rewind,
    /// Stop before LINE; alone, list the breakpoints and watchpoints
    #[command(visible_alias = "b")]
    Break { line: Option<String> },
    /// Stop when PLACE changes
    Watch { place: String },
    /// Remove the breakpoint at a LINE or the watchpoint on a PLACE; alone, remove all
    Delete { what: Option<String> },
    /// Show PLACE, or the COUNT words that it points to; alone, show all variables
    #[command(visible_alias = "p", alias = "locals")]
    Print { place: Option<String>, count: Option<u32> },
    /// Give PLACE a VALUE; earlier steps can then no longer be undone
    Set {
        place: String,
        #[arg(value_parser = value, allow_negative_numbers = true)]
        value: u32,
    },
    /// Show the calls in progress, with their arguments
    #[command(visible_alias = "bt", alias = "backtrace")]
    Where,
    /// Look at the variables and source of the call that has this NUMBER in `where`
    Frame { number: usize },
    /// Show the source around the current statement
    #[command(visible_alias = "l")]
    List,
    /// Leave the debugger
    #[command(visible_alias = "q", alias = "exit")]
    Quit,
}

fn value(text: &str) -> Result<u32, String> {
    if text == "NULL" { Ok(crate::wlpp::program::NULL.cast_unsigned()) } else { word(text) }
}
