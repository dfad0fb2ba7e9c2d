//! Compiles the specs in `specs/`, and tries each feature of the generated code.
#![forbid(unsafe_code)]

pub mod strict;

#[cfg(test)]
mod attributes;
#[cfg(test)]
mod finishers;
#[cfg(test)]
mod own_tokens;
#[cfg(test)]
mod passes;
#[cfg(test)]
mod push;
#[cfg(test)]
mod recovery;
#[cfg(test)]
mod released;
#[cfg(test)]
mod soft;
#[cfg(test)]
mod trees;
#[cfg(test)]
mod written;
