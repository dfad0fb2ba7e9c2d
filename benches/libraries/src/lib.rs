//! The peers that are slow to build. Each contender gives `None` if it rejects the text.

pub mod chumsky;
pub mod lrpar;
pub mod pest;
pub mod tree_sitter;
pub mod winnow;
