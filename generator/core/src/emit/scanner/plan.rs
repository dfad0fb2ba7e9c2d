//! Decides what is emitted for each mode.

use std::collections::BTreeMap;

use super::graph::Graph;
use super::keywords::{self, KeywordTable};
use super::{back_ups, chains, runs};
use crate::collections::{Id, IdVec};
use crate::scanner::{Dfa, DfaStateId, Lexicon, Matcher, ModeId, Scanner, TokenRuleId};
use crate::spec::Backend;

pub struct Plan<'a> {
    pub lexicon: &'a Lexicon,
    pub modes: IdVec<ModeId, ModePlan>,
}

pub struct ModePlan {
    /// Accepts a hashed keyword as the rule that covers it.
    pub dfa: Dfa,
    /// By the rule that covers them.
    pub keywords: BTreeMap<TokenRuleId, KeywordTable>,
    /// The part of `dfa` that becomes code.
    pub graph: Option<Graph>,
    /// The number that the start state has in the tables.
    pub base: usize,
}

impl<'a> Plan<'a> {
    pub fn new(scanner: &'a Scanner, backend: Backend) -> Plan<'a> {
        let lexicon = &scanner.lexicon;
        // States beyond these stay in the tables, which bounds rustc's time.
        let mut budget = match backend {
            Backend::Auto => 600,
            Backend::Direct => 3000,
            Backend::Table => 0,
        };
        let mut next_base = 1;
        let modes = scanner.modes.entries().map(|(id, mode)| {
            let (dfa, keywords) = keywords::extract(lexicon, mode);
            // Half of what is left is kept for the later modes.
            let share = if id.index() + 1 == scanner.modes.len() { budget } else { budget / 2 };
            let graph = (share > 0).then(|| fast_path(&dfa, !lexicon.bytes, share));
            budget -= graph.as_ref().map_or(0, |graph| graph.nodes.len());
            let base = next_base;
            next_base += dfa.states.len();
            ModePlan { dfa, keywords, graph, base }
        });
        Plan { lexicon, modes: modes.collect() }
    }

    /// Whether nothing is left to do once the DFA has matched `rule`, but to yield or skip it.
    pub fn is_plain(&self, mode: ModeId, id: TokenRuleId) -> bool {
        let rule = &self.lexicon.rules[id];
        rule.mode_change.is_none()
            && !matches!(rule.matcher, Matcher::Nested { .. })
            && !self.modes[mode].keywords.contains_key(&id)
    }
}

impl ModePlan {
    /// The number of `state` in the tables.
    pub fn number(&self, state: DfaStateId) -> usize {
        self.base + state.index()
    }
}

fn fast_path(dfa: &Dfa, is_text: bool, budget: usize) -> Graph {
    let mut graph = Graph::new(dfa, is_text, budget);
    runs::extract(&mut graph);
    chains::fuse(&mut graph);
    back_ups::resolve(&mut graph);
    graph
}
