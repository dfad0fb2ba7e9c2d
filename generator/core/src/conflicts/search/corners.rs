//! Left corners: the symbols on the left edge of a symbol's trees, itself among them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use super::guide::Guide;
use crate::collections::{Map, Set};
use crate::grammar::{ProductionId, Symbol};

/// Visiting this many symbols takes as long as a step.
const SYMBOLS_IN_A_STEP: usize = 4;

pub struct LeftEdge {
    /// By `Guide::index`, the length of a shortest text between a corner's end and the symbol's.
    distances: Vec<Option<usize>>,
    pub corners: Vec<Symbol>,
    /// The empty productions of the corners.
    pub empty: Vec<ProductionId>,
    pub is_recursive: bool,
}

/// Works out what is asked for, once.
pub struct Corners<'a> {
    guide: &'a Guide<'a>,
    edges: Vec<Option<Rc<LeftEdge>>>,
    meetings: Map<[Symbol; 2], Rc<[Symbol]>>,
}

impl<'a> Corners<'a> {
    pub fn new(guide: &'a Guide<'a>) -> Self {
        Corners { guide, edges: vec![None; guide.symbol_count()], meetings: Map::new() }
    }

    pub fn edge(&mut self, symbol: Symbol) -> &Rc<LeftEdge> {
        let guide = self.guide;
        self.edges[guide.index(symbol)].get_or_insert_with(|| Rc::new(left_edge(guide, symbol)))
    }

    /// `None` if `corner` is not one of `whole`.
    pub fn distance(&mut self, corner: Symbol, whole: Symbol) -> Option<usize> {
        if let Symbol::Terminal(_) = whole {
            return (corner == whole).then_some(0);
        }
        let index = self.guide.index(corner);
        self.edge(whole).distances[index]
    }

    /// The common corners that one of the two symbols reaches without passing another.
    pub fn highest_common(&mut self, [one, other]: [Symbol; 2]) -> Rc<[Symbol]> {
        if let Some(known) = self.meetings.get(&[one, other]) {
            return known.clone();
        }
        let (guide, mut common) = (self.guide, Set::new());
        for (top, opposite) in [(one, other), (other, one)] {
            let (mut pending, mut seen) = (vec![top], Set::from([top]));
            while let Some(symbol) = pending.pop() {
                if self.distance(symbol, opposite).is_some() {
                    common.insert(symbol);
                } else if let Symbol::Nonterminal(id) = symbol {
                    let firsts =
                        guide.items.initial(id).iter().filter_map(|&at| guide.items[at].next);
                    pending.extend(firsts.filter(|&first| seen.insert(first)));
                }
            }
            guide.spend(seen.len() / SYMBOLS_IN_A_STEP);
        }
        self.meetings.entry([one, other]).or_insert(common.into_iter().collect()).clone()
    }
}

fn left_edge(guide: &Guide, whole: Symbol) -> LeftEdge {
    let distances = vec![None; guide.symbol_count()];
    let mut edge =
        LeftEdge { distances, corners: Vec::new(), empty: Vec::new(), is_recursive: false };
    let mut queue = BinaryHeap::from([Reverse((0, whole))]);
    while let Some(Reverse((distance, corner))) = queue.pop() {
        if edge.distances[guide.index(corner)].is_some() {
            edge.is_recursive |= corner == whole;
            continue;
        }
        edge.distances[guide.index(corner)] = Some(distance);
        edge.corners.push(corner);
        let Symbol::Nonterminal(id) = corner else { continue };
        for &item in guide.items.initial(id) {
            match guide.items[item].next {
                Some(first) => {
                    queue.push(Reverse((distance + guide.rest_length(item.advanced()), first)))
                }
                None => edge.empty.extend(guide.items[item].production),
            }
        }
    }
    guide.spend(edge.corners.len() / SYMBOLS_IN_A_STEP);
    edge
}
