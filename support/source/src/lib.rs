//! Source files and messages about them, shared by lrgen's tools.
//!
//! This crate is a part of those tools, which pin its exact version. It has no stable interface.
#![doc(hidden)]

mod character;
mod diagnostic;
mod diff;
mod excerpt;
mod render;
mod sources;
mod spelling;
mod text;
mod write;

pub use character::{cure_for_pasted, is_invisible, name_character, plain_twin, printable};
pub use diagnostic::{Diagnostic, Edit, Fix, Label, Note, Severity, has_errors};
pub use render::{MOST_DIAGNOSTICS, Style, render, render_all, render_briefly};
pub use sources::{FileId, Location, Sources, Span};
pub use spelling::nearest;
pub use text::{MOST_BYTES, decode, read_bytes, read_text, without_mark};
pub use write::write_if_changed;
