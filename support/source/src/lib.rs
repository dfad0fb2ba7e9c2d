//! Source files and messages about them, shared by lrgen's tools.
//!
//! This crate is a part of those tools, which pin its exact version. It has no stable interface.
#![doc(hidden)]

mod diagnostic;
mod render;
mod sources;
mod spelling;

pub use diagnostic::{Diagnostic, Edit, Fix, Label, Note, Severity, has_errors};
pub use render::{Style, render};
pub use sources::{FileId, Location, Sources, Span};
pub use spelling::nearest;
