//! What a build script calls. The only part of this crate that touches files or prints.

mod builder;
mod error;
mod roots;
#[cfg(test)]
mod tests;

pub use builder::{Builder, build};
pub use error::Error;
