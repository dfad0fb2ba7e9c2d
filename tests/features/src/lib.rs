//! Compiles the specs in `specs/`, and tries each feature of the generated code.
#![cfg(test)]
#![forbid(unsafe_code)]

mod finishers;
mod passes;
mod recovery;
mod soft;
mod trees;
mod written;
