//! What the searches steer by: the lengths of shortest texts, and shortest ways to each state.

use std::cell::{Cell, OnceCell};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::collections::{Id, IdVec};
use crate::grammar::{Grammar, NonterminalId, Sets, Shortest, Symbol, TerminalId};
use crate::lr::{Analysis, ItemId, Items, StateId};

/// What is added for `error`, which no input holds, and for a shift that precedence has removed.
const DETOUR: usize = 40;
/// Lengths stop here, so that their sums cannot overflow.
const LONGEST: usize = 1 << 14;

/// A shortest text that starts with a given terminal.
#[derive(Clone, Copy)]
pub struct Lead {
    pub length: usize,
    /// The terminal comes from the symbol after the dot. Those passed over are empty.
    pub item: ItemId,
}

pub struct Guide<'a> {
    pub grammar: &'a Grammar,
    pub analysis: &'a Analysis,
    pub items: &'a Items,
    pub sets: Sets,
    pub shortest: Shortest<'a>,
    pub predecessors: IdVec<StateId, Vec<StateId>>,
    /// The length of a shortest text that leads to each state, and the state before it.
    pub approaches: IdVec<StateId, (usize, Option<StateId>)>,
    /// By `index`, the items that have a symbol next, and nothing but empty text before it.
    openings: Vec<Vec<ItemId>>,
    leads: IdVec<TerminalId, OnceCell<IdVec<NonterminalId, Option<Lead>>>>,
    steps: Cell<usize>,
}

impl<'a> Guide<'a> {
    pub fn new(grammar: &'a Grammar, analysis: &'a Analysis) -> Self {
        let mut guide = Guide {
            grammar,
            analysis,
            items: analysis.automaton.items(),
            sets: grammar.sets(),
            shortest: grammar.shortest_with(DETOUR),
            predecessors: analysis.automaton.predecessors(),
            approaches: IdVec::default(),
            openings: Vec::new(),
            leads: IdVec::filled(OnceCell::new(), grammar.terminals.len()),
            steps: Cell::new(0),
        };
        guide.approaches = guide.find_approaches();
        guide.openings = guide.find_openings();
        guide
    }

    /// The work done so far. A step is about that of queueing one configuration.
    pub fn steps(&self) -> usize {
        self.steps.get()
    }

    pub fn spend(&self, steps: usize) {
        self.steps.set(self.steps.get() + steps);
    }

    pub fn symbol_count(&self) -> usize {
        self.grammar.terminals.len() + self.grammar.nonterminals.len()
    }

    /// Numbers the symbols of both kinds.
    pub fn index(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(id) => id.index(),
            Symbol::Nonterminal(id) => self.grammar.terminals.len() + id.index(),
        }
    }

    /// `None` for an added start rule.
    pub fn head(&self, item: ItemId) -> Option<NonterminalId> {
        self.items[item].production.map(|id| self.grammar.productions[id].head)
    }

    pub fn length(&self, symbol: Symbol) -> usize {
        self.shortest.length(symbol).map_or(LONGEST, |length| length.min(LONGEST))
    }

    /// The symbols after the dot, and their items.
    pub fn rest(&self, mut item: ItemId) -> impl Iterator<Item = (ItemId, Symbol)> {
        std::iter::from_fn(move || {
            let symbol = self.items[item].next?;
            item = item.advanced();
            Some((item.retreated(), symbol))
        })
    }

    pub fn rest_length(&self, item: ItemId) -> usize {
        self.rest(item).map(|(_, symbol)| self.length(symbol)).sum::<usize>().min(LONGEST)
    }

    /// The items of `state` that have `nonterminal` next.
    pub fn parents(
        &self,
        state: StateId,
        nonterminal: NonterminalId,
    ) -> impl Iterator<Item = ItemId> {
        let automaton = &self.analysis.automaton;
        let target = automaton[state].target(Symbol::Nonterminal(nonterminal));
        let kernel = target.map_or(&[][..], |target| &automaton[target].kernel);
        kernel.iter().map(|item| item.retreated())
    }

    pub fn openings(&self, symbol: Symbol) -> &[ItemId] {
        &self.openings[self.index(symbol)]
    }

    pub fn transition_length(&self, from: StateId, symbol: Symbol) -> usize {
        let row = &self.analysis.table.rows[from];
        let is_removed = matches!(symbol, Symbol::Terminal(id) if row.shift(id).is_none());
        self.length(symbol) + if is_removed { DETOUR } else { 0 }
    }

    pub fn lead(&self, nonterminal: NonterminalId, first: TerminalId) -> Option<Lead> {
        self.leads[first].get_or_init(|| self.find_leads(first))[nonterminal]
    }

    /// The length of a shortest text of `symbol` that starts with `first`.
    pub fn lead_length(&self, symbol: Symbol, first: TerminalId) -> Option<usize> {
        match symbol {
            Symbol::Terminal(terminal) => (terminal == first).then(|| self.length(symbol)),
            Symbol::Nonterminal(id) => self.lead(id, first).map(|lead| lead.length),
        }
    }

    /// For the symbols after the dot of `item`.
    pub fn rest_lead(&self, item: ItemId, first: TerminalId) -> Option<Lead> {
        let leads = self.front(item).filter_map(|(item, symbol)| {
            let length = self.lead_length(symbol, first)? + self.rest_length(item.advanced());
            Some(Lead { length, item })
        });
        leads.min_by_key(|lead| lead.length)
    }

    /// The rest of `item`, up to the first symbol that cannot be empty.
    fn front(&self, item: ItemId) -> impl Iterator<Item = (ItemId, Symbol)> {
        let mut is_open = true;
        self.rest(item).take_while(move |&(_, symbol)| {
            std::mem::replace(&mut is_open, symbol.is_in(&self.sets.nullable))
        })
    }

    fn find_openings(&self) -> Vec<Vec<ItemId>> {
        let mut openings = vec![Vec::new(); self.symbol_count()];
        for &initial in self.grammar.nonterminals.ids().flat_map(|id| self.items.initial(id)) {
            self.front(initial).for_each(|(item, symbol)| openings[self.index(symbol)].push(item));
        }
        openings
    }

    fn find_leads(&self, first: TerminalId) -> IdVec<NonterminalId, Option<Lead>> {
        let mut leads = IdVec::filled(None, self.grammar.nonterminals.len());
        let uses = |symbol, length: usize| {
            self.openings(symbol).iter().map(move |&item| {
                Reverse(((length + self.rest_length(item.advanced())).min(LONGEST), item))
            })
        };
        let first = Symbol::Terminal(first);
        let mut queue: BinaryHeap<_> = uses(first, self.length(first)).collect();
        while let Some(Reverse((length, item))) = queue.pop() {
            if let Some(head) = self.head(item).filter(|&head| leads[head].is_none()) {
                leads[head] = Some(Lead { length, item });
                queue.extend(uses(Symbol::Nonterminal(head), length));
            }
        }
        leads
    }

    fn find_approaches(&self) -> IdVec<StateId, (usize, Option<StateId>)> {
        let automaton = &self.analysis.automaton;
        let mut approaches = IdVec::filled((usize::MAX, None), automaton.len());
        automaton.starts().for_each(|start| approaches[start].0 = 0);
        let mut queue: BinaryHeap<_> = automaton.starts().map(|id| Reverse((0, id))).collect();
        while let Some(Reverse((length, state))) = queue.pop() {
            if length > approaches[state].0 {
                continue;
            }
            automaton[state].transitions().for_each(|(symbol, target)| {
                if approaches[target].0 > length {
                    let length = length + self.transition_length(state, symbol);
                    if length < approaches[target].0 {
                        approaches[target] = (length, Some(state));
                        queue.push(Reverse((length, target)));
                    }
                }
            });
        }
        approaches
    }
}
