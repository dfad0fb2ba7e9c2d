//! What follows a grammar in the files of the course CS 241: derivations and parse tables.

pub mod derivation;
pub mod given_table;
pub mod listing;
pub mod machine;
mod sections;
pub mod slr;
