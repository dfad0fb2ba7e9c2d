//! A scanner and LR parser generator: one grammar file and one line in `build.rs`.
//!
//! Write a spec, say `src/sum.cfg`:
//!
//! ```text
//! skip r"\s+";
//! token NUMBER = r"[0-9]+";
//!
//! pub sum: u64 =
//!     | left:sum "+" right:NUMBER => { left + right.parse::<u64>()? }
//!     | only:NUMBER               => { only.parse()? }
//!     ;
//! ```
//!
//! Make this crate a build-dependency, and call [`build`] in `build.rs`:
//!
//! ```no_run
//! lrgen::build("src/sum.cfg");
//! ```
//!
//! Then, with `lrgen-runtime` as a dependency, `lrgen_runtime::include_grammar!(mod sum);`
//! declares a module in which `sum::parse_sum("1 + 2")` gives `Ok(3)`.
#![deny(missing_docs)]

mod advice;
mod script;

pub use script::{Builder, Error, build};

// The stages. They are public for the command and the macro alone, which pin this crate's exact version.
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
pub mod pipeline;
#[doc(hidden)]
pub mod scanner;
#[doc(hidden)]
pub mod spec;
