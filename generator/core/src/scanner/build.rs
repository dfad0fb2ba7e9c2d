//! Runs the constructions for each mode.

use std::sync::OnceLock;

use lrgen_source::Diagnostic;

use super::samples::Samples;
use super::shadows::Standings;
use super::subsets::Explosion;
use super::swallowed;
use super::{
    Dfa, Lexicon, Matcher, Mode, ModeId, Nfa, Subsets, TokenRuleId, determinize, minimize,
};
use crate::collections::{Id, IdVec, Map};
use crate::grammar::TerminalId;
use crate::limits::{Exceeded, Limit, Limits};

/// The minimal DFA of each mode, and what the rules that they accept do.
#[derive(Clone, Debug)]
pub struct Scanner {
    pub lexicon: Lexicon,
    pub modes: IdVec<ModeId, ModeAutomaton>,
}

#[derive(Clone, Debug)]
pub struct ModeAutomaton {
    pub dfa: Dfa,
    /// For a literal, the rule that would win its text without it: a name's, for a keyword.
    pub runners_up: Map<TokenRuleId, TokenRuleId>,
    samples: OnceLock<Samples>,
}

/// Returns `None`, with an error, if a limit is exceeded. Warns of rules that can never win,
/// and of tokens that a skip swallows.
pub fn build(
    lexicon: &Lexicon,
    limits: &Limits,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Scanner> {
    let mut builder = Builder {
        lexicon,
        limits,
        standings: Standings::new(lexicon),
        swallowed: Map::new(),
        nfa_states: 0,
        dfa_states: 0,
    };
    match lexicon.modes.iter().map(|mode| builder.automaton(mode)).collect() {
        Ok(modes) => {
            diagnostics.extend(builder.standings.warnings(lexicon));
            diagnostics.extend(builder.swallowed.into_values());
            Some(Scanner { lexicon: lexicon.clone(), modes })
        }
        Err(error) => {
            diagnostics.push(error);
            None
        }
    }
}

struct Builder<'a> {
    lexicon: &'a Lexicon,
    limits: &'a Limits,
    standings: Standings,
    swallowed: Map<TokenRuleId, Diagnostic>,
    /// Sums over the modes so far: inheritance must not multiply the limits.
    nfa_states: usize,
    dfa_states: usize,
}

impl Builder<'_> {
    fn automaton(&mut self, mode: &Mode) -> Result<ModeAutomaton, Diagnostic> {
        let nfa =
            Nfa::new(&self.lexicon.contenders(mode), self.limits).map_err(|(rule, limit)| {
                self.too_large(limit, Some(rule))
                    .note("a counted repeat is copied once for each count")
            })?;
        let subsets =
            determinize(&nfa, self.limits).map_err(|explosion| self.exploded(&nfa, &explosion))?;
        self.nfa_states += nfa.states.len();
        self.dfa_states += subsets.sets.len();
        (self.limits.check(Limit::NfaStates, self.nfa_states))
            .and(self.limits.check(Limit::DfaStates, self.dfa_states))
            .map_err(|exceeded| self.too_large(exceeded, mode.rules.first().copied()))?;
        self.standings.record(&nfa, &subsets);
        swallowed::find(self.lexicon, &nfa, &subsets, &mut self.swallowed);
        Ok(ModeAutomaton {
            dfa: minimize(&subsets.dfa),
            runners_up: self.runners_up(&nfa, &subsets),
            samples: OnceLock::new(),
        })
    }

    fn runners_up(&self, nfa: &Nfa, subsets: &Subsets) -> Map<TokenRuleId, TokenRuleId> {
        let pairs = subsets.sets.iter().filter_map(|set| {
            let mut accepted = nfa.accepted(set);
            accepted.next().zip(accepted.next())
        });
        let is_literal = |rule| matches!(self.lexicon.rules[rule].matcher, Matcher::Literal(_));
        pairs.filter(|&(winner, _)| is_literal(winner)).collect()
    }

    fn too_large(&self, exceeded: Exceeded, rule: Option<TokenRuleId>) -> Diagnostic {
        let error = exceeded.diagnostic("the scanner");
        match rule {
            Some(rule) => error.label(self.lexicon.rules[rule].span, "the limit is reached here"),
            None => error,
        }
    }

    /// Blames the rule that has the most states in the last subset.
    fn exploded(&self, nfa: &Nfa, explosion: &Explosion) -> Diagnostic {
        let mut counts = Map::new();
        for &state in explosion.last.iter() {
            *counts.entry(nfa.owner(state)).or_insert(0) += 1;
        }
        let busiest = counts.into_iter().max_by_key(|&(_, count)| count).map(|(rule, _)| rule);
        self.too_large(explosion.exceeded, busiest).note(
            "a DFA tracks every way in which a pattern may be matching at once, \
             so a long counted repeat after a loop is costly",
        )
    }
}

impl Scanner {
    /// A short, readable text that scans as `terminal`, in `main` if it can.
    pub fn sample(&self, terminal: TerminalId) -> Option<Vec<u8>> {
        self.modes.iter().find_map(|mode| {
            let samples = mode.samples.get_or_init(|| Samples::new(&mode.dfa));
            samples.order.iter().find_map(|&state| {
                let rule = &self.lexicon.rules[mode.dfa.states[state].accept?];
                (rule.terminal == Some(terminal) && rule.finisher.is_none()).then(|| {
                    match &rule.matcher {
                        Matcher::Nested { open, close } => [open, &b" "[..], close].concat(),
                        _ => samples.text(state),
                    }
                })
            })
        })
    }

    pub(crate) fn main_mode(&self) -> ModeId {
        ModeId::new(0)
    }
}
