//! What the methods of typed views call.

use crate::tree::slot::{Class, FIRST_LABEL};
use crate::tree::{Element, Language, Node};

/// The children with the label of this number, less missing tokens.
pub fn labelled<L: Language>(
    node: Node<'_, L>,
    label: u16,
) -> impl DoubleEndedIterator<Item = Element<'_, L>> + Clone {
    node.children().filter(move |child| {
        let slot = child.place().slot();
        slot.label == FIRST_LABEL + label && slot.kind.class() != Class::Missing
    })
}

pub fn unlabelled<L: Language>(
    node: Node<'_, L>,
) -> impl DoubleEndedIterator<Item = Element<'_, L>> + Clone {
    node.children().filter(|child| child.place().slot().label < FIRST_LABEL)
}
