//! Builds a derivation from the conflict outwards, and fills what is left open with shortest texts.

use std::collections::VecDeque;

use super::context::Context;
use super::guide::Guide;
use crate::collections::{CollectVec, Id};
use crate::conflicts::derivation::{Child, Derivation, Node};
use crate::grammar::{ProductionId, Symbol, TerminalId};
use crate::lr::ItemId;

/// A shortest tree can be exponential in the size of the grammar.
const MOST_NODES: usize = 20_000;

/// A piece of a tree in postfix order.
#[derive(Clone, Copy)]
pub enum Part {
    /// A shortest tree of the symbol, among those that start with the terminal if there is one.
    Text(Symbol, Option<TerminalId>),
    Reduce(ProductionId),
    /// Holds a place that the search has yet to fill.
    Gap,
    /// Where the parser has to choose.
    Point,
}

pub struct Outline<'a> {
    guide: &'a Guide<'a>,
    action: ItemId,
    settled: VecDeque<Part>,
    /// What follows `settled`.
    open: VecDeque<Part>,
}

impl<'a> Outline<'a> {
    pub fn new(guide: &'a Guide<'a>, action: ItemId) -> Self {
        let mut outline =
            Outline { guide, action, settled: [Part::Point].into(), open: VecDeque::new() };
        outline.prepend(action);
        outline.open.extend(rest(guide, action, None));
        outline
    }

    /// Puts all there is in the place of the symbol after the dot of `parent`.
    pub fn enclose(&mut self, parent: ItemId, first: Option<TerminalId>) {
        self.prepend(parent);
        self.open.extend(rest(self.guide, parent.advanced(), first));
    }

    pub fn append_gap(&mut self) {
        self.open.push_back(Part::Gap);
    }

    /// Replaces the first open symbol or gap.
    pub fn replace(&mut self, settled: Option<Part>, rest_of: Option<ItemId>, has_gap: bool) {
        while let Some(reduction @ Part::Reduce(_)) = self.open.pop_front() {
            self.settled.push_back(reduction);
        }
        self.settled.extend(settled);
        let parts = rest_of.into_iter().flat_map(|item| rest(self.guide, item, None));
        let parts = parts.chain(has_gap.then_some(Part::Gap)).collect_vec();
        parts.into_iter().rev().for_each(|part| self.open.push_front(part));
    }

    /// `None` if the tree is too large.
    pub fn finish(mut self, context: &Context) -> Option<Derivation> {
        context.parents.iter().for_each(|&(parent, first)| self.enclose(parent, first));
        let Outline { guide, action, settled, open } = self;
        // The last part is the end of input.
        let mut parts = settled.into_iter().chain(open).rev().skip(1).collect_vec();
        let (mut sentence, mut nodes) = (Vec::new(), Vec::new());
        let (mut trees, mut point, mut nodes_before) = (Vec::new(), 0, 0);
        while let Some(part) = parts.pop() {
            match part {
                Part::Text(Symbol::Terminal(terminal), _) => {
                    trees.push((sentence.len(), Child::Terminal(sentence.len())));
                    sentence.push(terminal);
                }
                Part::Text(Symbol::Nonterminal(id), first) => {
                    let item = match first {
                        Some(first) => guide.lead(id, first)?.item,
                        None => {
                            initial(guide, guide.items.complete(guide.shortest.production(id)?))
                        }
                    };
                    parts.extend(parts_from(guide, initial(guide, item), item, first).rev());
                }
                Part::Reduce(production) => {
                    let kept = trees.len() - guide.grammar.productions[production].body.len();
                    let start = trees.get(kept).map_or(sentence.len(), |tree| tree.0);
                    let children = trees.drain(kept..).map(|tree| tree.1).collect_vec();
                    trees.push((start, Child::Node(nodes.len())));
                    nodes.push(Node { production, range: start..sentence.len(), children });
                }
                Part::Point => (point, nodes_before) = (sentence.len(), nodes.len()),
                Part::Gap => unreachable!("the search ends only when it has filled every gap"),
            }
            if nodes.len() > MOST_NODES {
                return None;
            }
        }
        guide.spend(nodes.len());
        let contender = match guide.items[action].next {
            None => Some(nodes_before),
            Some(_) => {
                nodes.iter().position(|node| node.children.contains(&Child::Terminal(point)))
            }
        };
        Some(Derivation { action, sentence, point, nodes, contender })
    }

    fn prepend(&mut self, mut item: ItemId) {
        while self.guide.items[item].dot > 0 {
            item = item.retreated();
            let symbol = self.guide.items[item].next.expect("the dot has passed a symbol");
            self.settled.push_front(Part::Text(symbol, None));
        }
    }
}

fn initial(guide: &Guide, item: ItemId) -> ItemId {
    ItemId::new(item.index() - guide.items[item].dot)
}

/// The symbols after the dot, with a text that starts with `first`, and then the reduction.
fn rest(guide: &Guide, item: ItemId, first: Option<TerminalId>) -> std::vec::IntoIter<Part> {
    let lead = first.and_then(|first| guide.rest_lead(item, first));
    parts_from(guide, item, lead.map_or(item, |lead| lead.item), first)
}

/// As `rest`, where `first` comes from the symbol after the dot of `leading`.
fn parts_from(
    guide: &Guide,
    item: ItemId,
    leading: ItemId,
    first: Option<TerminalId>,
) -> std::vec::IntoIter<Part> {
    let texts =
        guide.rest(item).map(|(at, symbol)| Part::Text(symbol, first.filter(|_| at == leading)));
    Vec::from_iter(texts.chain(guide.items[item].production.map(Part::Reduce))).into_iter()
}
