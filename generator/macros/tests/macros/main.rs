//! Grammars that compile and run, and what rustc says of those that do not.

mod calculator;
mod compiler;
mod inline;
mod messages;
