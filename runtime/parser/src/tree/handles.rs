//! Nodes and leaves: each is a reference to its tree and an index.

use core::hash::{Hash, Hasher};
use core::ptr;

use super::slot::{Class, FIRST_LABEL, Kind, Slot};
use super::{Language, LeafKind, Tree};
use crate::Span;

pub(crate) struct Place<'t, L: Language> {
    pub(super) tree: &'t Tree<'t, L>,
    pub(super) index: usize,
}

/// An inner element of a tree. Two are equal if they are the same element of the same tree.
///
/// `{:?}` shows its kind and span, and `{:#?}` all that it holds.
pub struct Node<'t, L: Language>(pub(crate) Place<'t, L>);

/// A token, trivia, or text that is no token. Two are equal if they are the same element of the
/// same tree.
pub struct Leaf<'t, L: Language>(pub(crate) Place<'t, L>);

/// A node or a leaf.
pub enum Element<'t, L: Language> {
    /// A node.
    Node(Node<'t, L>),
    /// A leaf.
    Leaf(Leaf<'t, L>),
}

/// Names a node or a leaf without borrowing its tree, to key a table with.
///
/// It holds for one tree, its clones and its [owned](Tree::into_owned) form.
/// [`Tree::element`] leads back. The order of ids means nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ElementId(pub(super) u32);

impl<'t, L: Language> Place<'t, L> {
    pub(crate) fn slot(self) -> &'t Slot {
        &self.tree.slots[self.index]
    }

    /// Where the run of its subtree starts.
    pub(super) fn first(self) -> usize {
        self.index - self.slot().size as usize
    }

    pub(super) fn place(self) -> Self {
        self
    }

    pub(super) fn element(self) -> Element<'t, L> {
        match self.slot().kind.class() {
            Class::Node => Element::Node(Node(self)),
            _ => Element::Leaf(Leaf(self)),
        }
    }
}

impl<'t, L: Language> Node<'t, L> {
    /// The rule or the `#[node]` that it stands for.
    pub fn kind(self) -> L::NodeKind {
        L::NODES[self.0.slot().kind.number()]
    }

    /// Whether it holds what recovery gave up. Its kind is then `NodeKind::Error`.
    pub fn is_error(self) -> bool {
        self.0.slot().kind == Kind::ERROR
    }

    pub(super) fn place(self) -> Place<'t, L> {
        self.0
    }
}

impl<'t, L: Language> Leaf<'t, L> {
    /// What it is.
    pub fn kind(self) -> LeafKind<L::TokenKind, L::SkipKind> {
        let kind = self.0.slot().kind;
        match kind.class() {
            Class::Token => LeafKind::Token(L::TOKENS[kind.number()]),
            Class::Missing => LeafKind::Missing(L::TOKENS[kind.number()]),
            Class::Skip => LeafKind::Skip(L::SKIPS[kind.number()]),
            Class::Space => LeafKind::Space,
            Class::Invalid | Class::Node => LeafKind::Invalid,
        }
    }

    /// Whether it is a [`LeafKind::Skip`] or a [`LeafKind::Space`].
    pub fn is_trivia(self) -> bool {
        self.0.slot().kind.is_trivia()
    }

    /// Whether it is a [`LeafKind::Missing`].
    pub fn is_missing(self) -> bool {
        self.0.slot().kind.class() == Class::Missing
    }

    pub(super) fn place(self) -> Place<'t, L> {
        self.0
    }
}

impl<'t, L: Language> Element<'t, L> {
    /// The node, if it is one.
    pub fn as_node(self) -> Option<Node<'t, L>> {
        if let Element::Node(node) = self { Some(node) } else { None }
    }

    /// The leaf, if it is one.
    pub fn as_leaf(self) -> Option<Leaf<'t, L>> {
        if let Element::Leaf(leaf) = self { Some(leaf) } else { None }
    }

    pub(crate) fn place(self) -> Place<'t, L> {
        let (Element::Node(Node(place)) | Element::Leaf(Leaf(place))) = self;
        place
    }
}

impl<'t, L: Language> From<Node<'t, L>> for Element<'t, L> {
    fn from(node: Node<'t, L>) -> Self {
        Element::Node(node)
    }
}

impl<'t, L: Language> From<Leaf<'t, L>> for Element<'t, L> {
    fn from(leaf: Leaf<'t, L>) -> Self {
        Element::Leaf(leaf)
    }
}

macro_rules! with_place {
    ($($handle:ident),*) => {$(
        impl<'t, L: Language> $handle<'t, L> {
            /// What tells it from all else in its tree.
            pub fn id(self) -> ElementId {
                ElementId(self.place().index as u32)
            }

            /// Where it is. Trivia lies within a node only between its tokens, or in the root.
            pub fn span(self) -> Span {
                let place = self.place();
                let (tree, before) = (place.tree, place.first().checked_sub(1));
                let start = before.map_or(0, |before| tree.end_of(&tree.slots[before]));
                Span { start, end: tree.end_of(place.slot()) }
            }

            /// The input in its span.
            pub fn text(self) -> &'t L::Text {
                &self.place().tree.text()[self.span().range()]
            }

            /// Its label in its parent's alternative.
            pub fn label(self) -> Option<&'static str> {
                let number = self.place().slot().label.checked_sub(FIRST_LABEL)?;
                Some(L::LABELS[usize::from(number)])
            }
        }
    )*};
}
with_place!(Node, Leaf, Element);

// Deriving these would ask the same of `L`.
macro_rules! by_identity {
    ($($handle:ident),*) => {$(
        impl<L: Language> Clone for $handle<'_, L> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<L: Language> Copy for $handle<'_, L> {}

        impl<L: Language> PartialEq for $handle<'_, L> {
            fn eq(&self, other: &Self) -> bool {
                ptr::eq(self.place().slot(), other.place().slot())
            }
        }

        impl<L: Language> Eq for $handle<'_, L> {}

        impl<L: Language> Hash for $handle<'_, L> {
            fn hash<H: Hasher>(&self, state: &mut H) {
                self.place().index.hash(state);
            }
        }
    )*};
}
by_identity!(Place, Node, Leaf, Element);
