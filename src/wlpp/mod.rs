//! The compiler for WLPP and WLP4.

pub mod ir;
pub mod program;
