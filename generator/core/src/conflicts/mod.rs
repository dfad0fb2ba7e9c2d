//! Explains conflicts in the user's terms.

mod expected;
mod report;
#[cfg(test)]
mod tests;

pub use expected::are_expected;
pub use report::report;
