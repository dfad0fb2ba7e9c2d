//! Explains conflicts in the user's terms.

mod report;
#[cfg(test)]
mod tests;

pub use report::report;
