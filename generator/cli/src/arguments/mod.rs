//! Arguments that several commands take, and the files that they name.

mod destination;
mod input;
mod limits;
mod parser;
mod spec;

use clap::ValueEnum;

pub use destination::Destination;
pub use input::{InputArgument, name_of, text_of};
pub use limits::{DrawingArgument, LimitArguments};
pub use parser::{AlgorithmArgument, StartArgument};
pub use spec::SpecArguments;

pub const FORMAT_HELP: &str = "How to print the result; the JSON object holds the messages too";

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    Json,
}
