//! `lrgen regex`

mod build;
mod query;
pub mod scan;
mod session;

use clap::{Args, Subcommand};
use lrgen::limits::Limit;
use lrgen_console::{Outcome, Stdout};

use self::build::{Complement, Pair, Stage, Step};
use self::query::{Equivalence, Find, Match, Recognise, ToPattern};
use crate::arguments::limit;
use crate::automata::Operation;

/// Show, run, combine and compare the automata of patterns and .dfa files
#[derive(Args)]
#[command(after_help = AFTER_HELP)]
pub struct Regex {
    #[command(subcommand)]
    verb: Verb,

    /// Change a limit, as in max_dfa_states=500000; may be repeated
    #[arg(long = "limit", value_name = "NAME=N", value_parser = limit)]
    #[arg(global = true, display_order = 101)]
    limits: Vec<(Limit, usize)>,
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
    /// Judge the inputs in a .dfa file, as the recogniser of CS 241 does
    Run(Recognise),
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
            Verb::Run(verb) => verb.run(session, out),
        }
    }
}
