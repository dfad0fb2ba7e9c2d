//! Finds the rules that can never win.

use lrgen_source::Diagnostic;

use super::samples::Samples;
use super::{Lexicon, Matcher, Nfa, Subsets, TokenRule, TokenRuleId};
use crate::collections::IdVec;

#[derive(Clone)]
enum Standing {
    Unmatched,
    /// So far another rule always wins: `winner` on `text`, for one.
    Shadowed {
        winner: TokenRuleId,
        text: Vec<u8>,
    },
    Wins,
}

/// How each rule has fared in the modes seen so far. To win in one of them is enough.
pub(super) struct Standings(IdVec<TokenRuleId, Standing>);

impl Standings {
    pub fn new(lexicon: &Lexicon) -> Standings {
        Standings(IdVec::filled(Standing::Unmatched, lexicon.rules.len()))
    }

    pub fn record(&mut self, nfa: &Nfa, subsets: &Subsets) {
        for winner in subsets.dfa.states.iter().filter_map(|state| state.accept) {
            self.0[winner] = Standing::Wins;
        }
        let mut matched = subsets.sets.iter().flat_map(|set| nfa.accepted(set));
        if !matched.any(|rule| matches!(self.0[rule], Standing::Unmatched)) {
            return;
        }
        let samples = Samples::new(&subsets.dfa);
        for &state in &samples.order {
            let Some(winner) = subsets.dfa.states[state].accept else { continue };
            for loser in nfa.accepted(&subsets.sets[state]) {
                if let Standing::Unmatched = self.0[loser] {
                    self.0[loser] = Standing::Shadowed { winner, text: samples.text(state) };
                }
            }
        }
    }

    pub fn warnings(&self, lexicon: &Lexicon) -> impl Iterator<Item = Diagnostic> {
        self.0.iter().zip(lexicon.rules.iter()).filter_map(|(standing, rule)| match standing {
            Standing::Wins => None,
            Standing::Unmatched => Some(never_wins(rule).label(rule.span, "no text matches this")),
            Standing::Shadowed { winner, text } => {
                Some(shadowed(rule, &lexicon.rules[*winner], text))
            }
        })
    }
}

fn never_wins(rule: &TokenRule) -> Diagnostic {
    Diagnostic::warning(format!("`{}` can never be scanned", rule.name))
}

fn shadowed(rule: &TokenRule, winner: &TokenRule, text: &[u8]) -> Diagnostic {
    let text = match std::str::from_utf8(text) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", text.escape_ascii()),
    };
    let warning = never_wins(rule)
        .label(rule.span, "another rule wins on every text that this matches")
        .label(winner.span, format!("`{}` wins on {text}", winner.name));
    match (&rule.matcher, &winner.matcher) {
        (Matcher::Pattern(_), Matcher::Pattern(_)) => warning.help(format!(
            "among equally long matches the earlier pattern wins: move `{}` before `{}`",
            rule.name, winner.name
        )),
        (Matcher::Pattern(_), _) => {
            warning.note("among equally long matches a literal wins over a pattern")
        }
        _ => warning.note("of two equal literals the earlier wins"),
    }
}
