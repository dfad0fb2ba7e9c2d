//! Which children each kind of node can have, and how many.
//!
//! Helpers lie flat and may hold themselves, so their contents are a least fixed point. Counts
//! stop at two, which makes it finite.

use crate::collections::{IdVec, Map, Set};
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol};
use crate::spec::{LabelId, Mark, Outcome, ViewId};

const MANY: u8 = 2;

#[derive(Clone, Default, PartialEq)]
pub struct Content {
    pub labelled: Map<LabelId, Children>,
    /// The most that there can be of each symbol without a label.
    pub unlabelled: Map<Symbol, u8>,
    /// All that would take a label from further out.
    open: Children,
    /// The unlabelled that would not.
    mute: Map<Symbol, u8>,
}

#[derive(Clone, Default, PartialEq)]
pub struct Children {
    pub symbols: Set<Symbol>,
    pub most: u8,
}

/// How two counts become one: by a sum in a sequence, and by the greater among alternatives.
type Join = fn(u8, u8) -> u8;

const BOTH: Join = |a, b| (a + b).min(MANY);
const EITHER: Join = u8::max;

pub fn of_nodes(grammar: &Grammar, shapes: &IdVec<ProductionId, Outcome>) -> Map<ViewId, Content> {
    let mut helpers: IdVec<NonterminalId, Content> =
        vec![Content::default(); grammar.nonterminals.len()].into();
    let of_production = |id: ProductionId, helpers: &IdVec<NonterminalId, Content>| {
        let mut content = Content::default();
        for (&symbol, &mark) in grammar.productions[id].body.iter().zip(&shapes[id].marks) {
            let part = match symbol {
                Symbol::Nonterminal(id) if grammar.nonterminals[id].is_helper => {
                    helpers[id].clone()
                }
                _ => Content::of_symbol(symbol),
            };
            content.join(&part.under(mark), BOTH);
        }
        content
    };
    let mut is_growing = true;
    while std::mem::take(&mut is_growing) {
        // Expansion makes a helper after those that hold it.
        for id in Vec::from_iter(grammar.productions.ids()).into_iter().rev() {
            let head = grammar.productions[id].head;
            if grammar.nonterminals[head].is_helper {
                let mut content = of_production(id, &helpers);
                content.join(&helpers[head], EITHER);
                is_growing |= content != helpers[head];
                helpers[head] = content;
            }
        }
    }
    let mut nodes: Map<ViewId, Content> = Map::new();
    for (id, shape) in shapes.entries() {
        if let Some(view) = shape.node {
            nodes.entry(view).or_default().join(&of_production(id, &helpers), EITHER);
        }
    }
    nodes
}

impl Content {
    fn of_symbol(symbol: Symbol) -> Content {
        let open = Children { symbols: [symbol].into(), most: 1 };
        Content { unlabelled: [(symbol, 1)].into(), open, ..Content::default() }
    }

    fn under(self, mark: Mark<LabelId>) -> Content {
        match mark {
            Mark::Plain => self,
            Mark::Label(label) => Content {
                labelled: [(label, self.open.clone())].into(),
                unlabelled: self.mute.clone(),
                ..self
            },
            Mark::Mute => {
                let mut mute = self.unlabelled;
                let labelled = self.labelled.into_values().flat_map(|children| children.symbols);
                mute.extend(labelled.map(|symbol| (symbol, MANY)));
                Content { unlabelled: mute.clone(), mute, ..Content::default() }
            }
        }
    }

    fn join(&mut self, other: &Content, join: Join) {
        for (&label, children) in &other.labelled {
            self.labelled.entry(label).or_default().join(children, join);
        }
        self.open.join(&other.open, join);
        for (ours, theirs) in
            [(&mut self.unlabelled, &other.unlabelled), (&mut self.mute, &other.mute)]
        {
            for (&symbol, &count) in theirs {
                let most = ours.entry(symbol).or_default();
                *most = join(*most, count);
            }
        }
    }
}

impl Children {
    fn join(&mut self, other: &Children, join: Join) {
        self.symbols.extend(other.symbols.iter().copied());
        self.most = join(self.most, other.most);
    }
}
