//! Explains conflicts in the user's terms.

mod report;

pub use report::report;
