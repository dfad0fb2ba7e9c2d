//! The debugger's commands.

use clap::Parser;

use crate::numbers::word;

const HELP: &str = "\
{subcommands}

A PLACE is a label, a line (12), an address (0x1c), a register ($3), or a word that a register
points to (-4($30)). An empty line repeats the last move, and Ctrl-C stops a running program.";

#[derive(Clone, Debug, Parser)]
#[command(multicall = true, disable_help_flag = true, help_template = HELP, max_term_width = 100)]
#[command(subcommand_value_name = "COMMAND")]
pub enum Command {
    /// Execute one instruction, or COUNT
    #[command(visible_alias = "s")]
    Step { count: Option<u32> },
    /// Step, and count a whole call as one instruction
    #[command(visible_alias = "n")]
    Next { count: Option<u32> },
    /// Run until the current call returns
    Finish,
    /// Run to a breakpoint, a watchpoint or the end
    #[command(visible_alias = "c", alias = "run")]
    Continue,
    /// Undo one instruction, or COUNT
    Back { count: Option<u32> },
    /// Run backwards to a breakpoint, a watchpoint or the start
    Rewind,
    /// Stop before the instruction at PLACE; alone, list the breakpoints
    #[command(visible_alias = "b")]
    Break {
        #[arg(allow_hyphen_values = true)]
        place: Option<String>,
    },
    /// Stop when PLACE changes; alone, list the watchpoints
    Watch {
        #[arg(allow_hyphen_values = true)]
        place: Option<String>,
    },
    /// Remove the breakpoint and watchpoint at PLACE; alone, remove all
    Delete {
        #[arg(allow_hyphen_values = true)]
        place: Option<String>,
    },
    /// Show the register or word at PLACE, or COUNT words from there
    #[command(visible_alias = "p", alias = "x", alias = "memory")]
    Print {
        #[arg(allow_hyphen_values = true)]
        place: String,
        count: Option<u32>,
    },
    /// Give PLACE a VALUE; earlier steps can then no longer be undone
    Set {
        #[arg(allow_hyphen_values = true)]
        place: String,
        #[arg(value_parser = word, allow_negative_numbers = true)]
        value: u32,
    },
    /// Show all registers
    #[command(visible_alias = "r")]
    Registers,
    /// Show the newest 16 words of the stack, or COUNT
    Stack { count: Option<u32> },
    /// Show the calls in progress
    #[command(alias = "bt")]
    Where,
    /// Show the code around the next instruction
    #[command(visible_alias = "l")]
    List,
    /// Leave the debugger
    #[command(visible_alias = "q", alias = "exit")]
    Quit,
}
