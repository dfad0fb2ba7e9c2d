//! The automaton as blocks of code, and the jumps between them.

use std::collections::HashMap;

use super::super::Plan;
use super::lookahead::Lookahead;
use super::returns::Returns;
use crate::grammar::{NonterminalId, ProductionId, TerminalId};
use crate::lr::StateId;

/// Where a parser goes on once it has made a nonterminal.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Next {
    State(StateId),
    /// Chooses the state by the one on top of the stack.
    Goto(NonterminalId),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Node {
    /// Chooses the first state by the entry point.
    Entry,
    At(Next),
    /// Scans the next token, for reductions that did not need it, before going on.
    Scan(NonterminalId, Next),
}

/// What a state does for some terminals. Shifts and reductions end in a jump.
pub enum Move {
    Shift(StateId),
    Reduce { production: ProductionId, pops: usize, then: Node },
    Accept,
    Fail,
}

/// The last arm of a state has no terminals: it is for all the others.
pub struct Arm {
    pub terminals: Vec<TerminalId>,
    pub action: Move,
}

pub struct Graph<'a> {
    pub plan: &'a Plan<'a>,
    pub lookahead: Lookahead,
    pub returns: Returns,
    /// Each with the indices of its successors.
    pub nodes: Vec<(Node, Vec<usize>)>,
}

impl<'a> Graph<'a> {
    pub fn new(plan: &'a Plan<'a>) -> Self {
        let returns = Returns::new(&plan.spec.grammar, &plan.choices, plan.passes);
        let nodes = vec![(Node::Entry, Vec::new())];
        let mut graph = Graph { plan, lookahead: Lookahead::new(plan), returns, nodes };
        let mut indices = HashMap::new();
        let mut next = 0;
        while let Some(&(node, _)) = graph.nodes.get(next) {
            for successor in graph.successors(node) {
                let index = *indices.entry(successor).or_insert_with(|| {
                    graph.nodes.push((successor, Vec::new()));
                    graph.nodes.len() - 1
                });
                graph.nodes[next].1.push(index);
            }
            next += 1;
        }
        graph
    }

    fn successors(&self, node: Node) -> Vec<Node> {
        let at = |&state: &StateId| Node::At(Next::State(state));
        match node {
            Node::Entry => self.plan.choices.table.starts.iter().map(at).collect(),
            Node::Scan(_, next) => vec![Node::At(next)],
            Node::At(Next::Goto(head)) => self.returns.gotos[head].keys().map(at).collect(),
            Node::At(Next::State(state)) => (self.arms(state).iter())
                .filter_map(|arm| match &arm.action {
                    Move::Shift(target) => Some(at(target)),
                    Move::Reduce { then, .. } => Some(*then),
                    Move::Accept | Move::Fail => None,
                })
                .collect(),
        }
    }

    pub fn arms(&self, state: StateId) -> Vec<Arm> {
        let choices = &self.plan.choices;
        let row = choices.row(state);
        let shifts = row.shifts.iter().map(|&(on, target)| (vec![on], Move::Shift(target)));
        let reductions = (choices.other_reductions(state))
            .map(|(production, on)| (on.iter().collect(), self.reduce(*production, state)));
        let accept = row.accepts.then(|| (vec![self.plan.spec.grammar.end()], Move::Accept));
        let forbidden = (!row.forbidden.is_empty()).then(|| (row.forbidden.clone(), Move::Fail));
        let default = choices.default(state).map_or(Move::Fail, |id| self.reduce(id, state));
        let arms =
            shifts.chain(reductions).chain(accept).chain(forbidden).chain([(vec![], default)]);
        arms.map(|(terminals, action)| Arm { terminals, action }).collect()
    }

    fn reduce(&self, production: ProductionId, state: StateId) -> Move {
        let Some(way_back) = self.returns.of(production, state) else { return Move::Fail };
        let head = self.plan.spec.grammar.productions[production].head;
        let next = way_back.target.map_or(Next::Goto(head), Next::State);
        let must_scan = self.lookahead.at_goto[head] && !self.lookahead.on_leaving(state);
        let then = if must_scan { Node::Scan(head, next) } else { Node::At(next) };
        Move::Reduce { production, pops: way_back.pops, then }
    }

    pub fn scans(&self, node: Node) -> bool {
        match node {
            Node::Scan(..) => true,
            Node::At(Next::State(state)) => {
                self.lookahead.on_leaving(state) && !self.lookahead.on_entering(state)
            }
            Node::Entry | Node::At(Next::Goto(_)) => false,
        }
    }
}
