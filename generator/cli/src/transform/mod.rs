//! Rewrites a grammar into another form with the same sentences. Nothing here prints.

mod chomsky;
mod factor;
mod layers;
mod names;
mod recursion;
mod rules;
mod simplify;
#[cfg(test)]
mod tests;

use clap::ValueEnum;
use lrgen::grammar::Grammar;

pub use rules::{Rules, Step};

use crate::budget::Spent;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Form {
    /// Every rule takes part in some sentence
    Reduced,
    /// Only a start symbol that no rule uses may derive ε
    NoEpsilon,
    /// No alternative is a lone nonterminal
    NoUnit,
    /// No rule derives a string that starts with itself
    NoLeftRecursion,
    /// The alternatives of a rule start with distinct symbols
    LeftFactored,
    /// Chomsky normal form: an alternative is two nonterminals or one terminal
    Cnf,
    /// A rule for each level of operators, in place of precedence declarations
    Layered,
}

/// `rules` are those of `grammar`, and their start symbol derives a sentence.
pub fn transform(rules: &mut Rules, grammar: &Grammar, form: Form) -> Result<(), Spent> {
    simplify::reduce(rules)?;
    match form {
        Form::Reduced => return Ok(()),
        Form::NoEpsilon => simplify::remove_epsilon(rules)?,
        Form::NoUnit => simplify::remove_units(rules)?,
        Form::NoLeftRecursion => recursion::remove(rules)?,
        Form::LeftFactored => factor::factor(rules)?,
        Form::Cnf => chomsky::normalise(rules)?,
        Form::Layered => layers::layer(rules, grammar)?,
    }
    simplify::reduce(rules)
}
