//! What `option` items set.

use crate::limits::Limits;
use crate::lr::Algorithm;

/// The form of the generated scanner and parser.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Backend {
    /// Code where the automaton is small enough, and else tables.
    #[default]
    Auto,
    /// Code: faster to run.
    Direct,
    /// Tables: faster to compile, and smaller.
    Table,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub algorithm: Algorithm,
    pub backend: Backend,
    pub limits: Limits,
}
