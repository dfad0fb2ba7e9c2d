//! Writes a spec's scanner and parser as a Rust module.

pub mod column;
pub mod flow;
pub mod scanner;
