//! A walk in pre-order, which needs no stack.

use core::iter::FusedIterator;

use super::{Element, Language, Leaf, Node};

/// A step of a [`Walk`].
pub enum Event<'t, L: Language> {
    /// The children of this node come next.
    Enter(Node<'t, L>),
    /// A leaf.
    Leaf(Leaf<'t, L>),
    /// The children of this node are done.
    Leave(Node<'t, L>),
}

/// The iterator of [`Node::walk`].
pub struct Walk<'t, L: Language> {
    top: Node<'t, L>,
    next: Option<Event<'t, L>>,
}

impl<'t, L: Language> Node<'t, L> {
    /// Enters this node, visits all that it holds in order, and leaves it.
    pub fn walk(self) -> Walk<'t, L> {
        Walk { top: self, next: Some(Event::Enter(self)) }
    }

    /// This node and all the nodes below it, each before its children.
    pub fn descendants(self) -> impl Iterator<Item = Self> + Clone {
        self.walk()
            .filter_map(|event| if let Event::Enter(node) = event { Some(node) } else { None })
    }
}

impl<'t, L: Language> Walk<'t, L> {
    /// Passes over the rest of the innermost node that has been entered and not left, so that
    /// leaving it comes next.
    pub fn skip_subtree(&mut self) {
        self.next = match self.next {
            Some(Event::Enter(node)) if node != self.top => node.parent().map(Event::Leave),
            Some(Event::Leaf(leaf)) => Some(Event::Leave(leaf.parent())),
            other => other,
        };
    }
}

impl<'t, L: Language> Iterator for Walk<'t, L> {
    type Item = Event<'t, L>;

    fn next(&mut self) -> Option<Self::Item> {
        let event = self.next?;
        let (following, holder) = match event {
            Event::Enter(node) => (node.children().next(), Some(node)),
            Event::Leaf(leaf) => (leaf.next_sibling(), Some(leaf.parent())),
            Event::Leave(node) if node == self.top => (None, None),
            Event::Leave(node) => (node.next_sibling(), node.parent()),
        };
        self.next = match following {
            Some(Element::Node(node)) => Some(Event::Enter(node)),
            Some(Element::Leaf(leaf)) => Some(Event::Leaf(leaf)),
            None => holder.map(Event::Leave),
        };
        Some(event)
    }
}

impl<L: Language> FusedIterator for Walk<'_, L> {}

impl<L: Language> Clone for Walk<'_, L> {
    fn clone(&self) -> Self {
        Walk { top: self.top, next: self.next }
    }
}

impl<L: Language> Clone for Event<'_, L> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<L: Language> Copy for Event<'_, L> {}

impl<L: Language> PartialEq for Event<'_, L> {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Event::Enter(a), Event::Enter(b)) | (Event::Leave(a), Event::Leave(b)) => a == b,
            (Event::Leaf(a), Event::Leaf(b)) => a == b,
            _ => false,
        }
    }
}

impl<L: Language> Eq for Event<'_, L> {}
