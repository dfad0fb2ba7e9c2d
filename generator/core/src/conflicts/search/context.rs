//! A short way from an item out to an entry point, on which a given lookahead follows the item.
//!
//! This is the paper's *shortest lookahead-sensitive path*, but sought backwards, by A*, so that
//! only the states near the conflict are visited. Once the lookahead has its place, any way will
//! do, and the search keeps to the shortest text that leads to its state.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::guide::Guide;
use crate::collections::{Id, Interner};
use crate::grammar::TerminalId;
use crate::lr::{ItemId, StateId};

#[derive(Clone, Copy)]
pub struct Source {
    pub item: ItemId,
    /// What must come after the item's production.
    pub lookahead: Option<TerminalId>,
}

#[derive(Clone, Copy)]
pub enum Route<'a> {
    /// Any way to one of these states.
    To(&'a [StateId]),
    /// Exactly this stack.
    Along(&'a [StateId]),
}

pub struct Context {
    /// That of the source which was chosen.
    pub item: ItemId,
    /// The items around it, from the inside. One has the lookahead that its rest must start with.
    pub parents: Vec<(ItemId, Option<TerminalId>)>,
    /// The parser's stack.
    pub states: Vec<StateId>,
}

#[derive(Clone, Copy)]
struct Visit {
    state: StateId,
    /// The place of `state` in a given stack, and else 0.
    height: usize,
    item: ItemId,
    /// The lookahead, until it has its place.
    pending: Option<TerminalId>,
    length: usize,
    previous: Option<usize>,
}

struct Search<'a> {
    guide: &'a Guide<'a>,
    route: Route<'a>,
    visits: Vec<Visit>,
    queue: BinaryHeap<Reverse<(usize, usize)>>,
}

pub fn find(guide: &Guide, sources: &[Source], route: Route) -> Option<Context> {
    let mut search = Search { guide, route, visits: Vec::new(), queue: BinaryHeap::new() };
    let (states, height) = match route {
        Route::To(states) => (states, 0),
        Route::Along(stack) => (&stack[stack.len() - 1..], stack.len() - 1),
    };
    for &Source { item, lookahead: pending } in sources {
        let length = guide.rest_length(item);
        for &state in states {
            search.push(Visit { state, height, item, pending, length, previous: None });
        }
    }
    let mut seen: Interner<usize, usize> = Interner::new();
    while let Some(Reverse((_, index))) = search.queue.pop() {
        let Visit { state, height, item, pending, .. } = search.visits[index];
        let (dot, head) = (guide.items[item].dot, guide.head(item));
        // At their start, the productions of a nonterminal all have the same way out.
        let class = head.filter(|_| dot == 0).map_or(item, |head| guide.items.initial(head)[0]);
        let known = seen.len();
        if seen.intern(&[state.index(), height, class.index(), pending.is_some().into()]) < known {
            continue;
        }
        if dot > 0 {
            search.retreat(index);
        } else if let Some(head) = head {
            guide.parents(state, head).for_each(|parent| search.climb(index, parent));
        } else if pending.is_none() {
            return Some(search.context(index));
        }
    }
    None
}

impl Search<'_> {
    fn push(&mut self, visit: Visit) {
        let Search { guide, .. } = *self;
        if let (Some(head), Some(pending)) = (guide.head(visit.item), visit.pending)
            && !guide.sets.follow[head].contains(pending)
        {
            return;
        }
        guide.spend(1);
        let before = guide.approaches[visit.state].0;
        self.queue.push(Reverse((visit.length + before, self.visits.len())));
        self.visits.push(visit);
    }

    fn retreat(&mut self, index: usize) {
        let (guide, visit) = (self.guide, self.visits[index]);
        let (item, height) = (visit.item.retreated(), visit.height.saturating_sub(1));
        let symbol = guide.items[item].next.expect("the dot has passed a symbol");
        let states = match self.route {
            Route::Along(stack) => &stack[height..=height],
            Route::To(_) if visit.pending.is_some() => &guide.predecessors[visit.state],
            Route::To(_) => guide.approaches[visit.state].1.as_slice(),
        };
        for &state in states {
            let length = visit.length + guide.transition_length(state, symbol);
            self.push(Visit { state, height, item, length, previous: Some(index), ..visit });
        }
    }

    fn climb(&mut self, index: usize, parent: ItemId) {
        let visit = Visit { item: parent, previous: Some(index), ..self.visits[index] };
        let rest = parent.advanced();
        let Some(pending) = visit.pending else {
            return self
                .push(Visit { length: visit.length + self.guide.rest_length(rest), ..visit });
        };
        if let Some(lead) = self.guide.rest_lead(rest, pending) {
            self.push(Visit { pending: None, length: visit.length + lead.length, ..visit });
        }
        if self.guide.items[rest].rest_is_nullable {
            self.push(visit);
        }
    }

    fn context(&self, last: usize) -> Context {
        let mut outer = self.visits[last];
        let (mut parents, mut states) = (Vec::new(), vec![outer.state]);
        while let Some(inner) = outer.previous.map(|index| self.visits[index]) {
            if self.guide.items[inner.item].dot > 0 {
                states.push(inner.state);
            } else {
                parents.push((outer.item, inner.pending.filter(|_| outer.pending.is_none())));
            }
            outer = inner;
        }
        parents.reverse();
        Context { item: outer.item, parents, states }
    }
}
