//! Decides what is emitted for each mode.

use super::bitmaps::{self, Bitmap};
use super::graph::Graph;
use super::keywords::{self, KeywordTable};
use super::{back_ups, chains, favourites, runs, singles};
use crate::collections::{Id, IdVec, Map};
use crate::emit::{Pass, Passes};
use crate::grammar::TerminalId;
use crate::scanner::{Dfa, DfaStateId, Lexicon, Matcher, ModeId, Scanner, TokenRuleId};
use crate::spec::Backend;

pub struct Plan<'a> {
    pub lexicon: &'a Lexicon,
    pub modes: IdVec<ModeId, ModePlan>,
    pub bitmaps: Vec<Bitmap>,
    pub passes: Passes,
}

pub struct ModePlan {
    /// Accepts a hashed keyword as the rule that covers it.
    pub dfa: Dfa,
    /// By the rule that covers them.
    pub keywords: Map<TokenRuleId, KeywordTable>,
    /// The part of `dfa` that becomes code.
    pub graph: Option<Graph>,
    /// The number that the start state has in the tables.
    pub base: usize,
}

impl<'a> Plan<'a> {
    /// `lexicon` has the rules of `scanner`, with what the DFA is to yield for each.
    pub fn new(
        scanner: &Scanner,
        lexicon: &'a Lexicon,
        backend: Backend,
        passes: Passes,
    ) -> Plan<'a> {
        // States beyond these stay in the tables, which bounds rustc's time.
        let mut budget = match backend {
            Backend::Auto => 600,
            Backend::Direct => 3000,
            Backend::Table => 0,
        };
        let (mut next_base, mut bitmaps) = (1, Vec::new());
        let modes = scanner.modes.entries().map(|(id, mode)| {
            let (dfa, keywords) = match passes.has(Pass::HashKeywords) {
                true => keywords::extract(lexicon, mode),
                false => (mode.dfa.clone(), Map::new()),
            };
            let mut plan = ModePlan { dfa, keywords, graph: None, base: next_base };
            next_base += plan.dfa.states.len();
            // Half of what is left is kept for the later modes.
            let share = if id.index() + 1 == scanner.modes.len() { budget } else { budget / 2 };
            if share > 0 {
                let graph = fast_path(lexicon, &plan, share, passes, &mut bitmaps);
                budget -= graph.nodes.len();
                plan.graph = Some(graph);
            }
            plan
        });
        Plan { lexicon, modes: modes.collect(), bitmaps, passes }
    }
}

impl ModePlan {
    /// The number of `state` in the tables.
    pub fn number(&self, state: DfaStateId) -> usize {
        self.base + state.index()
    }

    /// Whether nothing is left to do once the DFA has matched the rule, but to yield or skip it.
    pub fn is_plain(&self, lexicon: &Lexicon, id: TokenRuleId) -> bool {
        let rule = &lexicon.rules[id];
        rule.mode_change.is_none()
            && !matches!(rule.matcher, Matcher::Nested { .. })
            && !self.keywords.contains_key(&id)
    }

    pub fn plain_terminal(&self, lexicon: &Lexicon, id: TokenRuleId) -> Option<TerminalId> {
        lexicon.rules[id].terminal.filter(|_| self.is_plain(lexicon, id))
    }
}

fn fast_path(
    lexicon: &Lexicon,
    mode: &ModePlan,
    budget: usize,
    passes: Passes,
    bitmaps: &mut Vec<Bitmap>,
) -> Graph {
    let mut graph = Graph::new(&mode.dfa, !lexicon.bytes, budget);
    if passes.has(Pass::ExtractRuns) {
        runs::extract(&mut graph);
    }
    if passes.has(Pass::MapClasses) {
        bitmaps::extract(&mut graph, &mode.dfa, bitmaps);
    }
    if passes.has(Pass::FuseChains) {
        chains::fuse(&mut graph);
    }
    if passes.has(Pass::ResolveBackUps) {
        back_ups::resolve(&mut graph);
    }
    if passes.has(Pass::LookUpSingles) {
        singles::extract(&mut graph, |rule| mode.plain_terminal(lexicon, rule));
    }
    if passes.has(Pass::FavourNames) {
        let is_skip = |rule| lexicon.rules[rule].terminal.is_none();
        favourites::extract(&mut graph, |rule| is_skip(rule) && mode.is_plain(lexicon, rule));
    }
    graph
}
