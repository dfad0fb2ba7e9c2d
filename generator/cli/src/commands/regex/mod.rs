//! `lrgen regex`

mod build;
mod query;
mod session;

use clap::{Args, Subcommand};
use lrgen_console::{Outcome, Stdout};

use self::build::{Complement, Pair, Stage, Step};
use self::query::{Equivalence, Find, Match, ToPattern};
use crate::arguments::LimitArguments;
use crate::automata::Operation;

/// Show, run, combine and compare the automata of patterns and .dfa files
#[derive(Args)]
#[command(after_help = AFTER_HELP)]
pub struct Regex {
    #[command(subcommand)]
    verb: Verb,

    #[command(flatten)]
    limits: LimitArguments,
}

const AFTER_HELP: &str = "\
A language is a file whose name ends in .dfa, or else a pattern in the regex crate's syntax.

Examples:
  lrgen regex dfa '(a|b)*abb'
  lrgen regex min '(a|b)*abb' --format svg -o abb.svg
  lrgen regex equiv '(a|b)*' answer.dfa";

#[derive(Subcommand)]
enum Verb {
    /// Thompson's ε-NFA
    Nfa(Stage),
    /// The ε-NFA with each state's ε-closure
    Closures(Stage),
    /// The NFA without ε-edges
    NoEpsilon(Stage),
    /// The DFA, as the table of the subset construction
    Dfa(Stage),
    /// The minimal DFA, with the states that it merges
    Min(Stage),
    /// The minimal DFA for the strings in either language
    Union(Pair),
    /// The minimal DFA for the strings in both languages
    Intersection(Pair),
    /// The minimal DFA for the strings in the first language only
    Difference(Pair),
    /// The minimal DFA for the strings that are not in a language
    Complement(Complement),
    /// Compare two languages, and give a shortest string that is in only one
    Equiv(Equivalence),
    /// Turn the minimal DFA back into a pattern
    Pattern(ToPattern),
    /// Say whether whole strings are in a language
    Match(Match),
    /// Print the leftmost longest matches in an input
    Find(Find),
}

impl Regex {
    pub fn run(&self, out: &mut Stdout) -> Outcome {
        let session = session::Session::new(&self.limits);
        match &self.verb {
            Verb::Nfa(stage) => stage.run(Step::Nfa, session, out),
            Verb::Closures(stage) => stage.run(Step::Closures, session, out),
            Verb::NoEpsilon(stage) => stage.run(Step::NoEpsilon, session, out),
            Verb::Dfa(stage) => stage.run(Step::Subsets, session, out),
            Verb::Min(stage) => stage.run(Step::Minimal, session, out),
            Verb::Union(pair) => pair.run(Operation::Union, session, out),
            Verb::Intersection(pair) => pair.run(Operation::Intersection, session, out),
            Verb::Difference(pair) => pair.run(Operation::Difference, session, out),
            Verb::Complement(verb) => verb.run(session, out),
            Verb::Equiv(verb) => verb.run(session, out),
            Verb::Pattern(verb) => verb.run(session, out),
            Verb::Match(verb) => verb.run(session, out),
            Verb::Find(verb) => verb.run(session, out),
        }
    }
}
