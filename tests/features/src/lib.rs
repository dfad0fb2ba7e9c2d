//! Compiles the specs in `specs/`, and tries each feature of the generated code.
#![cfg(test)]
#![forbid(unsafe_code)]

mod attributes;
mod finishers;
mod own_tokens;
mod passes;
mod push;
mod recovery;
mod soft;
mod trees;
mod written;
