//! What `option tree` makes of a spec: the kinds of node, the labels, and the typed views.

use crate::collections::{IdVec, define_id};
use crate::grammar::{ProductionId, TerminalId};

define_id!(pub ViewId);
define_id!(pub LabelId);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Schema {
    pub views: IdVec<ViewId, View>,
    pub labels: IdVec<LabelId, String>,
    /// The names of the skips that have one.
    pub skips: Vec<String>,
    pub shapes: IdVec<ProductionId, Outcome>,
}

/// What a production adds to a tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    /// Without one, its children lie flat in the parent.
    pub node: Option<ViewId>,
    /// For each symbol of the body.
    pub marks: Vec<Mark<LabelId>>,
}

/// What a symbol does to the elements that it puts into a node.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mark<Label> {
    #[default]
    Plain,
    /// They are punctuation, which takes no label from further out.
    Mute,
    /// Replaces any label from further in.
    Label(Label),
}

impl<Label: Clone> Mark<Label> {
    /// The mark of an element of a symbol that has the mark `outer`.
    pub fn under(self, outer: &Self) -> Self {
        match (&self, outer) {
            (Mark::Mute, _) | (_, Mark::Plain) => self,
            _ => outer.clone(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct View {
    /// A Rust identifier, without `r#`.
    pub name: String,
    pub docs: String,
    pub form: ViewForm,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ViewForm {
    /// A kind of node.
    Struct(Vec<Accessor>),
    Enum(Vec<ViewId>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Accessor {
    /// A Rust identifier, without `r#`.
    pub name: String,
    /// Without one, it finds the children that have none.
    pub label: Option<LabelId>,
    pub is_list: bool,
    pub yields: Yield,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Yield {
    View(ViewId),
    Token(TerminalId),
    AnyNode,
    AnyToken,
    AnyElement,
}
