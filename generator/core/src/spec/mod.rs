//! Reads a spec, in any notation, into a [`Spec`].

mod options;
mod semantics;

pub use options::{Backend, Options};
pub use semantics::{Action, ActionId, Binding, Code, Context, Semantics, Value, ValueType};

use crate::grammar::Grammar;
use crate::scanner::Lexicon;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// lrgen's own language.
    Native,
    /// `E -> E + T | T`
    Textbook,
}

/// A spec with its names resolved and its rules expanded.
#[derive(Clone, Debug)]
pub struct Spec {
    pub notation: Notation,
    pub options: Options,
    /// Always has the terminals, even where there are no rules.
    pub grammar: Grammar,
    /// Without one, the input is terminal names separated by white space.
    pub lexicon: Option<Lexicon>,
    pub semantics: Semantics,
}
