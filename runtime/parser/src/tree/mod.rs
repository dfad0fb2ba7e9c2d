//! The lossless syntax trees of `option tree`.
//!
//! A generated module has aliases of these types with its [`Language`] filled in, and typed views
//! of the nodes in its submodule `nodes`.
//!
//! ```
//! use std::collections::HashMap;
//!
//! lrgen_macros::grammar! {
//!     mod list;
//!     option tree;
//!     skip " ";
//!     token NAME = r"[a-z]+";
//!     pub list = "(" items:(NAME | list)* ")";
//! }
//!
//! let tree = list::tree_list("(a (b c)");
//! assert_eq!(tree.errors().len(), 1);
//!
//! let lists = tree.root().descendants().filter_map(list::nodes::List::cast);
//! let lengths: HashMap<_, _> = lists.map(|it| (it.node().id(), it.items().count())).collect();
//!
//! let kept = tree.into_owned();
//! let inner = kept.token_at(4).unwrap().parent();
//! assert_eq!((inner.text(), lengths[&inner.id()]), ("(b c)", 2));
//! ```

mod dump;
mod handles;
mod kinds;
mod navigation;
pub(crate) mod slot;
mod walk;

use alloc::borrow::Cow;
#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Shared;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc as Shared;
use alloc::vec::Vec;

pub use handles::{Element, ElementId, Leaf, Node};
pub use kinds::{Language, LeafKind, Text};
pub use navigation::{Children, Leaves};
pub use walk::{Event, Walk};

use crate::{ParseError, Span};
use handles::Place;
use slot::Slot;

/// A syntax tree whose leaves spell out the input, and the errors in that input.
///
/// `Debug` shows all of it, an element to a line.
pub struct Tree<'src, L: Language> {
    src: Cow<'src, L::Text>,
    /// In post-order, so the root is last.
    slots: Vec<Slot>,
    /// Those of the user's own scanner cannot be cloned.
    errors: Shared<Vec<ParseError>>,
}

// Deriving this would ask the same of `L`.
impl<L: Language> Clone for Tree<'_, L> {
    fn clone(&self) -> Self {
        Tree { src: self.src.clone(), slots: self.slots.clone(), errors: self.errors.clone() }
    }
}

impl<'src, L: Language> Tree<'src, L> {
    pub(crate) fn new(src: &'src L::Text, slots: Vec<Slot>, errors: Vec<ParseError>) -> Self {
        Tree { src: Cow::Borrowed(src), slots, errors: Shared::new(errors) }
    }

    /// The input.
    pub fn text(&self) -> &L::Text {
        &self.src
    }

    /// The same tree with its own copy of the input, to keep for longer than that lives.
    pub fn into_owned(self) -> Tree<'static, L> {
        Tree { src: Cow::Owned(self.src.into_owned()), slots: self.slots, errors: self.errors }
    }

    /// The errors with their repairs, in the order of their places.
    pub fn errors(&self) -> &[ParseError] {
        &self.errors
    }

    /// The node of the entry point, which spans all the input. Where recovery could not finish the
    /// input it is an error node.
    pub fn root(&self) -> Node<'_, L> {
        Node(self.place(self.slots.len() - 1))
    }

    /// The element with this id. That of another tree gives some other element, or `None`.
    pub fn element(&self, id: ElementId) -> Option<Element<'_, L>> {
        let index = id.0 as usize;
        (index < self.slots.len()).then(|| self.place(index).element())
    }

    /// All the leaves in order, trivia included. Their texts make up the input.
    pub fn tokens(&self) -> Leaves<'_, L> {
        self.root().tokens()
    }

    /// Walks the whole tree.
    pub fn walk(&self) -> Walk<'_, L> {
        self.root().walk()
    }

    /// The leaf that holds the byte at `offset`, found by binary search.
    pub fn token_at(&self, offset: usize) -> Option<Leaf<'_, L>> {
        let index = self.slots.partition_point(|slot| self.end_of(slot) <= offset);
        (index < self.slots.len()).then(|| Leaf(self.place(index)))
    }

    /// The innermost node that holds all of `span`, if that is within the input. An empty span
    /// stands for the byte after it, and at the end of input for the root.
    pub fn covering_node(&self, span: impl Into<Span>) -> Option<Node<'_, L>> {
        let span = span.into();
        let innermost = self.token_at(span.start).map_or(self.root(), Leaf::parent);
        innermost.ancestors().find(|node| span.start.max(span.end) <= node.span().end)
    }

    fn place(&self, index: usize) -> Place<'_, L> {
        Place { tree: self, index }
    }

    fn end_of(&self, slot: &Slot) -> usize {
        if slot.end == slot::END_OF_INPUT { self.text().as_ref().len() } else { slot.end as usize }
    }
}
