//! The compiler for WLPP and WLP4.

pub mod assembly;
pub mod ir;
pub mod link;
pub mod plain;
pub mod program;
