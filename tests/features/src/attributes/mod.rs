//! Attribute grammars.

mod model;
pub mod on_demand;
mod random;
pub mod written;
