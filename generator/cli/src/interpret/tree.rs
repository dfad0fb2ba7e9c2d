//! A parse tree in one vector, so that no depth can overflow a stack, even when it is dropped.

use std::iter;

use lrgen::grammar::{Grammar, ProductionId};

use super::Token;

#[derive(Clone, Debug)]
pub enum Node {
    Leaf(Token),
    /// Its descendants are the nodes from `first` up to itself.
    Branch {
        production: ProductionId,
        first: usize,
    },
}

/// Which nonterminal a derivation expands next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Leftmost,
    Rightmost,
}

/// The nodes in postorder, which is that of an LR parser's steps. After an error it is a forest.
#[derive(Clone, Debug, Default)]
pub struct Tree {
    nodes: Vec<Node>,
}

impl Tree {
    pub fn shift(&mut self, token: Token) {
        self.nodes.push(Node::Leaf(token));
    }

    pub fn reduce(&mut self, production: ProductionId, grammar: &Grammar) {
        let body = &grammar.productions[production].body;
        let first = body.iter().fold(self.nodes.len(), |end, _| self.first(end - 1));
        self.nodes.push(Node::Branch { production, first });
    }

    /// Drops the newest tree of the forest.
    pub fn discard(&mut self) {
        self.nodes.truncate(self.first(self.root()));
    }

    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    pub fn root(&self) -> usize {
        self.nodes.len() - 1
    }

    /// The children of a node, from the last to the first.
    pub fn children_reversed(&self, node: usize) -> impl Iterator<Item = usize> {
        let first = self.first(node);
        let before = move |end: usize| (end > first).then(|| end - 1);
        iter::successors(before(node), move |&child| before(self.first(child)))
    }

    /// The productions in the order in which a derivation applies them.
    pub fn derivation(&self, order: Order) -> impl Iterator<Item = ProductionId> {
        let mut pending = vec![self.root()];
        iter::from_fn(move || {
            loop {
                let node = pending.pop()?;
                let Node::Branch { production, .. } = self.nodes[node] else { continue };
                let older = pending.len();
                pending.extend(self.children_reversed(node));
                if order == Order::Rightmost {
                    pending[older..].reverse();
                }
                return Some(production);
            }
        })
    }

    fn first(&self, node: usize) -> usize {
        match self.nodes[node] {
            Node::Leaf(_) => node,
            Node::Branch { first, .. } => first,
        }
    }
}
