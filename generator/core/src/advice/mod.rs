//! What to change in a spec: fixes for its conflicts, and warnings about parts that do nothing.

mod fixes;
#[cfg(test)]
mod tests;
mod warnings;

pub use fixes::attach_fixes;
pub use warnings::warnings;
