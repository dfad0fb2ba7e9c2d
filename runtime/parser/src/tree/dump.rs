//! `Debug` for trees and their parts.

use core::fmt::{Debug, Formatter, Result};

use super::{Children, Element, Event, Language, Leaf, LeafKind, Leaves, Node, Tree, Walk};

/// Below this depth a line has its depth as a number, so that a dump's size stays linear.
const MOST_INDENTED: usize = 40;

impl<L: Language> Debug for Tree<'_, L> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        dump(self.root(), f)?;
        self.errors.iter().try_for_each(|error| write!(f, "\nerror: {error}"))
    }
}

fn dump<L: Language>(top: Node<'_, L>, f: &mut Formatter<'_>) -> Result {
    write!(f, "{top:?}")?;
    let mut depth = 1;
    for event in top.walk().skip(1) {
        let element: Element<'_, L> = match event {
            Event::Enter(node) => node.into(),
            Event::Leaf(leaf) => leaf.into(),
            Event::Leave(_) => {
                depth -= 1;
                continue;
            }
        };
        match depth {
            ..=MOST_INDENTED => write!(f, "\n{:1$}", "", 2 * depth)?,
            _ => write!(f, "\n[{depth}] ")?,
        }
        if let Some(label) = element.label() {
            write!(f, "{label}: ")?;
        }
        write!(f, "{element:?}")?;
        depth += usize::from(element.as_node().is_some());
    }
    Ok(())
}

impl<L: Language> Debug for Node<'_, L> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        if f.alternate() {
            dump(*self, f)
        } else {
            write!(f, "{:?}@{:?}", self.kind(), self.span())
        }
    }
}

impl<L: Language> Debug for Leaf<'_, L> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self.kind() {
            LeafKind::Missing(kind) => return write!(f, "missing {kind:?}@{:?}", self.span()),
            LeafKind::Token(kind) => write!(f, "{kind:?}")?,
            LeafKind::Skip(kind) => write!(f, "{kind:?}")?,
            LeafKind::Space => f.write_str("space")?,
            LeafKind::Invalid => f.write_str("invalid")?,
        }
        let bytes = self.text().as_ref();
        match core::str::from_utf8(bytes) {
            Ok(text) => write!(f, "@{:?} {text:?}", self.span()),
            Err(_) => write!(f, "@{:?} b\"{}\"", self.span(), bytes.escape_ascii()),
        }
    }
}

impl<L: Language> Debug for Element<'_, L> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Element::Node(node) => node.fmt(f),
            Element::Leaf(leaf) => leaf.fmt(f),
        }
    }
}

impl<L: Language> Debug for Event<'_, L> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Event::Enter(node) => write!(f, "Enter({node:?})"),
            Event::Leaf(leaf) => write!(f, "Leaf({leaf:?})"),
            Event::Leave(node) => write!(f, "Leave({node:?})"),
        }
    }
}

macro_rules! as_lists {
    ($($iterator:ident),*) => {$(
        impl<L: Language> Debug for $iterator<'_, L> {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result {
                f.debug_list().entries(self.clone()).finish()
            }
        }
    )*};
}
as_lists!(Children, Leaves, Walk);
