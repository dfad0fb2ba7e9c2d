//! Compiles generated code, and holds it against the interpreters.
#![cfg(test)]
#![forbid(unsafe_code)]

mod parsers;
mod scanners;
