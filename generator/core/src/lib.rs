//! A scanner and LR parser generator: one grammar file and one line in `build.rs`.

// The stages. They are public for the `lrgen` command alone, which pins this crate's exact version.
#[doc(hidden)]
pub mod collections;
#[doc(hidden)]
pub mod conflicts;
#[doc(hidden)]
pub mod emit;
#[doc(hidden)]
pub mod grammar;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod lr;
#[doc(hidden)]
pub mod scanner;
#[doc(hidden)]
pub mod spec;
