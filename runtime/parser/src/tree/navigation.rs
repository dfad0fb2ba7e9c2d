//! From an element to its neighbours, each step in constant time.

use core::iter::{FusedIterator, successors};
use core::ops::Range;

use super::handles::Place;
use super::{Element, Language, Leaf, Node, Tree};

impl<'t, L: Language> Place<'t, L> {
    fn parent(self) -> Option<Node<'t, L>> {
        let up = self.slot().up as usize;
        (up > 0).then(|| Node(self.tree.place(self.index + up)))
    }

    fn next_sibling(self) -> Option<Self> {
        let slot = self.slot();
        (slot.up > 1).then(|| self.tree.place(self.index + slot.across as usize))
    }

    fn previous_sibling(self) -> Option<Self> {
        (self.parent()?.0.first() < self.first()).then(|| self.tree.place(self.first() - 1))
    }

    /// Its first child and its last.
    fn outer_children(self) -> Option<(Self, Self)> {
        let last = (self.slot().size > 0).then(|| self.tree.place(self.index - 1))?;
        Some((self.tree.place(last.index - last.slot().across as usize), last))
    }
}

macro_rules! with_siblings {
    ($($handle:ident),*) => {$(
        impl<'t, L: Language> $handle<'t, L> {
            /// The element after it in its parent, trivia included.
            pub fn next_sibling(self) -> Option<Element<'t, L>> {
                self.place().next_sibling().map(Place::element)
            }

            /// The element before it in its parent, trivia included.
            pub fn previous_sibling(self) -> Option<Element<'t, L>> {
                self.place().previous_sibling().map(Place::element)
            }
        }
    )*};
}
with_siblings!(Node, Leaf, Element);

impl<'t, L: Language> Node<'t, L> {
    /// The node that holds it, unless it is the root.
    pub fn parent(self) -> Option<Self> {
        self.0.parent()
    }

    /// This node, its parent, and so on to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Self> + Clone {
        successors(Some(self), |node| node.parent())
    }

    /// Its nodes and leaves in order, trivia included.
    pub fn children(self) -> Children<'t, L> {
        Children(self.0.outer_children())
    }

    /// Those of its children that are nodes.
    pub fn child_nodes(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        self.children().filter_map(Element::as_node)
    }

    /// All the leaves below it in order, trivia included.
    pub fn tokens(self) -> Leaves<'t, L> {
        Leaves { tree: self.0.tree, indices: self.0.first()..self.0.index }
    }
}

impl<'t, L: Language> Leaf<'t, L> {
    /// The node that holds it.
    pub fn parent(self) -> Node<'t, L> {
        Node(self.0.tree.place(self.0.index + self.0.slot().up as usize))
    }

    /// The leaf after it in the whole tree, past any nodes that end between the two.
    pub fn next_token(self) -> Option<Self> {
        let tree = self.0.tree;
        Leaves { tree, indices: self.0.index + 1..tree.slots.len() }.next()
    }

    /// The leaf before it in the whole tree.
    pub fn previous_token(self) -> Option<Self> {
        Leaves { tree: self.0.tree, indices: 0..self.0.index }.next_back()
    }
}

impl<'t, L: Language> Element<'t, L> {
    /// The node that holds it, unless it is the root.
    pub fn parent(self) -> Option<Node<'t, L>> {
        self.place().parent()
    }
}

/// The iterator of [`Node::children`].
pub struct Children<'t, L: Language>(Option<(Place<'t, L>, Place<'t, L>)>);

impl<'t, L: Language> Iterator for Children<'t, L> {
    type Item = Element<'t, L>;

    fn next(&mut self) -> Option<Self::Item> {
        let (first, last) = self.0?;
        self.0 = first.next_sibling().filter(|_| first != last).map(|next| (next, last));
        Some(first.element())
    }
}

impl<L: Language> DoubleEndedIterator for Children<'_, L> {
    fn next_back(&mut self) -> Option<Self::Item> {
        let (first, last) = self.0?;
        self.0 = last.previous_sibling().filter(|_| first != last).map(|next| (first, next));
        Some(last.element())
    }
}

impl<L: Language> FusedIterator for Children<'_, L> {}

impl<L: Language> Clone for Children<'_, L> {
    fn clone(&self) -> Self {
        Children(self.0)
    }
}

/// The iterator of [`Node::tokens`].
pub struct Leaves<'t, L: Language> {
    tree: &'t Tree<'t, L>,
    indices: Range<usize>,
}

impl<'t, L: Language> Iterator for Leaves<'t, L> {
    type Item = Leaf<'t, L>;

    fn next(&mut self) -> Option<Self::Item> {
        self.indices.find_map(|index| self.tree.place(index).element().as_leaf())
    }
}

impl<L: Language> DoubleEndedIterator for Leaves<'_, L> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.indices.by_ref().rev().find_map(|index| self.tree.place(index).element().as_leaf())
    }
}

impl<L: Language> FusedIterator for Leaves<'_, L> {}

impl<L: Language> Clone for Leaves<'_, L> {
    fn clone(&self) -> Self {
        Leaves { tree: self.tree, indices: self.indices.clone() }
    }
}
