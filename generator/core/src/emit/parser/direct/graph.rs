//! The automaton as blocks of code, and the jumps between them.

use super::lookahead::Lookahead;
use super::menus::{MenuId, Menus};
use super::returns::Returns;
use crate::collections::{CollectVec, Map};
use crate::emit::parser::Plan;
use crate::grammar::{NonterminalId, ProductionId, TerminalId};
use crate::lr::StateId;

/// Where a parser goes on once it has made a nonterminal.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Next {
    State(StateId),
    /// Chooses the state by the one on top of the stack.
    Goto(NonterminalId),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Node {
    /// Chooses the first state by the entry point.
    Entry,
    At(Next),
    /// Scans the next token, for reductions that did not need it, before going on.
    Scan(NonterminalId, Next),
    /// Shifts the token, for any of the states that share this menu.
    Menu(MenuId),
    ScanForMenu(MenuId),
}

/// What a state does for some terminals. Shifts and reductions end in a jump.
pub enum Move {
    /// Goes to the state that a token leads to, or to a menu of those.
    Shift(Node),
    Reduce {
        production: ProductionId,
        pops: usize,
        then: Node,
    },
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
    menus: Menus<'a>,
    /// Each with the indices of its successors.
    pub nodes: Vec<(Node, Vec<usize>)>,
}

impl<'a> Graph<'a> {
    pub fn new(plan: &'a Plan<'a>) -> Self {
        let returns = Returns::new(&plan.spec.grammar, &plan.choices, plan.passes);
        let nodes = vec![(Node::Entry, Vec::new())];
        let mut graph = Graph {
            plan,
            lookahead: Lookahead::new(plan),
            returns,
            menus: Menus::new(plan),
            nodes,
        };
        let mut indices = Map::new();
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
            Node::Entry => self.plan.choices.table.starts.iter().map(at).collect_vec(),
            Node::Scan(_, next) => vec![Node::At(next)],
            Node::At(Next::Goto(head)) => self.returns.gotos[head].keys().map(at).collect_vec(),
            Node::ScanForMenu(menu) => vec![Node::Menu(menu)],
            Node::At(Next::State(_)) | Node::Menu(_) => (self.arms(node).iter())
                .filter_map(|arm| match &arm.action {
                    Move::Shift(then) | Move::Reduce { then, .. } => Some(*then),
                    Move::Accept | Move::Fail => None,
                })
                .collect_vec(),
        }
    }

    /// Empty for a node that does not look at the token.
    pub fn arms(&self, node: Node) -> Vec<Arm> {
        match node {
            Node::At(Next::State(state)) => self.arms_of_state(state),
            Node::Menu(menu) => {
                let others = Arm { terminals: vec![], action: Move::Fail };
                self.menus.shifts[menu].iter().map(shift).chain([others]).collect_vec()
            }
            _ => Vec::new(),
        }
    }

    fn arms_of_state(&self, state: StateId) -> Vec<Arm> {
        let choices = &self.plan.choices;
        let (row, menu) = (choices.row(state), self.menus.of[state]);
        let offered = menu.map_or(&[][..], |menu| self.menus.shifts[menu]);
        let (mut arms, mut shared) = (Vec::new(), Vec::new());
        for own in &row.shifts {
            match offered.binary_search(own) {
                Ok(_) => shared.push(own.0),
                Err(_) => arms.push(shift(own)),
            }
        }
        for (production, on) in choices.other_reductions(state) {
            arms.push(Arm {
                terminals: on.iter().collect_vec(),
                action: self.reduce(*production, state),
            });
        }
        if row.accepts {
            arms.push(Arm { terminals: vec![self.plan.spec.grammar.end()], action: Move::Accept });
        }
        if !row.forbidden.is_empty() {
            arms.push(Arm { terminals: row.forbidden.clone(), action: Move::Fail });
        }
        let mut others = choices.default(state).map_or(Move::Fail, |id| self.reduce(id, state));
        if let Some(menu) = menu {
            if shared.len() < offered.len() || choices.default(state).is_some() {
                arms.push(Arm { terminals: shared, action: Move::Shift(Node::Menu(menu)) });
            } else if arms.is_empty()
                && !self.lookahead.on_entering(state)
                && choices.softened(state).next().is_none()
            {
                others = Move::Shift(Node::ScanForMenu(menu));
            } else {
                others = Move::Shift(Node::Menu(menu));
            }
        }
        arms.push(Arm { terminals: vec![], action: others });
        arms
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
            Node::Scan(..) | Node::ScanForMenu(_) => true,
            Node::At(Next::State(state)) => {
                let leaves_it = |arm: &Arm| matches!(arm.action, Move::Shift(Node::ScanForMenu(_)));
                self.lookahead.on_leaving(state)
                    && !self.lookahead.on_entering(state)
                    && !self.arms(node).iter().any(leaves_it)
            }
            Node::Entry | Node::At(Next::Goto(_)) | Node::Menu(_) => false,
        }
    }
}

fn shift(&(on, target): &(TerminalId, StateId)) -> Arm {
    Arm { terminals: vec![on], action: Move::Shift(Node::At(Next::State(target))) }
}
