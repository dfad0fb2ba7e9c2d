//! Lua to postfix code.

pub mod descent;
pub(crate) mod tokens;
