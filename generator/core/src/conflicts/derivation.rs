//! Example sentences with their trees.

use std::ops::Range;

use crate::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use crate::lr::{Analysis, Decision, ItemId, StateId, Verdict};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Examples {
    /// Whether the derivations are two trees of one sentence. Otherwise there is one for each
    /// action, and the grammar may or may not be ambiguous.
    pub is_ambiguous: bool,
    /// Reductions come before the shift.
    pub derivations: Vec<Derivation>,
    pub lookahead: TerminalId,
}

/// A whole sentence, and a tree for which the parser takes one of a conflict's actions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    /// The item that the parser acts on: complete for a reduction.
    pub action: ItemId,
    pub sentence: Vec<TerminalId>,
    /// How many terminals the parser has read when it has to choose.
    pub point: usize,
    /// Children before their parents, from left to right. The last is the root.
    pub nodes: Vec<Node>,
    /// The node of `action`. Accepting has none.
    pub contender: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    pub production: ProductionId,
    /// The part of the sentence that it covers.
    pub range: Range<usize>,
    pub children: Vec<Child>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Child {
    /// A place in the sentence.
    Terminal(usize),
    /// A place among the nodes.
    Node(usize),
}

impl Examples {
    /// One if the grammar is shown to be ambiguous, and else one for each action.
    pub fn sentences(&self) -> impl Iterator<Item = &[TerminalId]> {
        let count = if self.is_ambiguous { 1 } else { self.derivations.len() };
        self.derivations[..count].iter().map(|derivation| &derivation.sentence[..])
    }
}

impl Derivation {
    /// The terminal at `position`, or the end of input.
    pub(super) fn terminal(&self, grammar: &Grammar, position: usize) -> TerminalId {
        self.sentence.get(position).copied().unwrap_or(grammar.end())
    }

    /// The place of the root among the grammar's entry points.
    pub(super) fn entry(&self, grammar: &Grammar) -> usize {
        let root = self.nodes.last().map(|root| grammar.productions[root.production].head);
        grammar.starts.iter().position(|&start| Some(start) == root).expect("a root is an entry")
    }

    /// Whether precedence has removed an action that this tree needs.
    pub(super) fn is_overruled(&self, grammar: &Grammar, analysis: &Analysis) -> bool {
        let mut stack = vec![analysis.table.starts[self.entry(grammar)]];
        let push = |stack: &mut Vec<StateId>, symbol| {
            let target = analysis.automaton[stack[stack.len() - 1]].target(symbol);
            stack.push(target.expect("the automaton has a path for every tree"));
        };
        let mut read = 0;
        for node in &self.nodes {
            for &terminal in &self.sentence[read..node.range.end] {
                if analysis.table.rows[stack[stack.len() - 1]].shift(terminal).is_none() {
                    return true;
                }
                push(&mut stack, Symbol::Terminal(terminal));
            }
            read = node.range.end;
            let cell = (stack[stack.len() - 1], self.terminal(grammar, read));
            if decisions(analysis, cell).any(|decision| match decision.verdict {
                Verdict::Reduce => false,
                Verdict::Error => true,
                Verdict::Shift | Verdict::PreferredShift => decision.production == node.production,
            }) {
                return true;
            }
            stack.truncate(stack.len() - node.children.len());
            push(&mut stack, Symbol::Nonterminal(grammar.productions[node.production].head));
        }
        false
    }
}

fn decisions(analysis: &Analysis, cell: (StateId, TerminalId)) -> impl Iterator<Item = &Decision> {
    let first = analysis.decisions.partition_point(|each| (each.state, each.terminal) < cell);
    analysis.decisions[first..].iter().take_while(move |each| (each.state, each.terminal) == cell)
}
