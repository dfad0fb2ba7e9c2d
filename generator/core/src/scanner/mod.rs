//! The scanner generator: token rules, to an NFA, to a DFA, to the minimal DFA.

mod lexicon;

pub use lexicon::{Lexicon, Matcher, Mode, ModeChange, ModeId, TokenRule, TokenRuleId};
