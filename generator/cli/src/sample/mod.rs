//! Random sentences of a grammar. Nothing here prints.

mod sentence;
mod text;

pub use sentence::Sentences;
pub use text::source_text;
