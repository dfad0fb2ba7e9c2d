//! Input, output and exit statuses, shared by lrgen's commands. No build script depends on it.
//!
//! This crate is a part of those commands, which pin its exact version. It has no stable interface.
#![doc(hidden)]

mod completions;
pub mod course;
mod input;
mod messages;
mod output;
mod status;

pub use completions::Completions;
pub use input::Input;
pub use messages::report;
pub use output::{Stdout, write_binary, write_output};
pub use status::{Failure, Outcome, Status, run};

use std::path::Path;

/// The file that an argument names, unless it is left out or `-`, which mean a standard stream.
fn named_file(argument: Option<&Path>) -> Option<&Path> {
    argument.filter(|path| path.as_os_str() != "-")
}
