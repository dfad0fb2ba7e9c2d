//! Where direct code has scanned the next token. It scans as late as it can, which fuses a shift
//! with the reductions that follow it.

use crate::collections::IdVec;
use crate::emit::Pass;
use crate::emit::parser::Plan;
use crate::grammar::{NonterminalId, Symbol};
use crate::lr::StateId;

pub struct Lookahead {
    /// The symbol that leads to each state. A start has none.
    pub incoming: IdVec<StateId, Option<Symbol>>,
    /// Whether the token is scanned whenever a goto on this nonterminal is taken.
    pub at_goto: IdVec<NonterminalId, bool>,
    is_needed: IdVec<StateId, bool>,
}

impl Lookahead {
    pub fn new(plan: &Plan<'_>) -> Lookahead {
        let (grammar, choices) = (&plan.spec.grammar, &plan.choices);
        let is_needed = |state| {
            // An empty symbol starts where the next token does.
            !plan.passes.has(Pass::ScanLate)
                || choices.sole_reduction(state).is_none_or(|id| {
                    let production = &grammar.productions[id];
                    production.body.is_empty() && plan.layout.of_head(production.head).start
                })
        };
        let mut lookahead = Lookahead {
            incoming: choices.incoming(),
            at_goto: vec![false; grammar.nonterminals.len()].into(),
            is_needed: choices.table.rows.ids().map(is_needed).collect(),
        };
        while lookahead.spread(plan) {}
        lookahead
    }

    /// Returns whether it reached another nonterminal.
    fn spread(&mut self, plan: &Plan<'_>) -> bool {
        let mut changed = false;
        for &state in &plan.choices.reachable {
            if self.on_leaving(state) {
                for &(production, _) in &plan.choices.row(state).reductions {
                    let head = plan.spec.grammar.productions[production].head;
                    changed |= !std::mem::replace(&mut self.at_goto[head], true);
                }
            }
        }
        changed
    }

    pub fn on_entering(&self, state: StateId) -> bool {
        matches!(self.incoming[state], Some(Symbol::Nonterminal(head)) if self.at_goto[head])
    }

    pub fn on_leaving(&self, state: StateId) -> bool {
        self.is_needed[state] || self.on_entering(state)
    }
}
