//! All that only generated code calls. Checked-in output depends on it, so it may grow but never
//! change: a different contract needs a `v2` beside it. Either is noted in `release.rs`.

pub mod attributes;
mod column;
pub mod parse;
pub mod scan;

pub use column::Column;
