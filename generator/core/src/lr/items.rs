//! LR(0) items: productions with a dot.

use std::ops::Index;

use crate::collections::{BitSet, Id, IdVec, Sorter, define_id};
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol};

define_id! {
    /// Ordered by production, then by dot. The added start rules come last.
    pub ItemId
}

impl ItemId {
    /// The item with the dot one symbol further. The dot must not be at the end.
    #[must_use]
    #[inline(always)]
    pub fn advanced(self) -> ItemId {
        ItemId(self.0 + 1)
    }

    /// The item with the dot one symbol back. The dot must not be at the start.
    #[must_use]
    pub fn retreated(self) -> ItemId {
        ItemId(self.0 - 1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Item {
    /// `None` for the rule that is added for each entry point, whose body is `start $`.
    pub production: Option<ProductionId>,
    /// How many symbols stand before the dot.
    pub dot: usize,
    /// The symbol after the dot.
    pub next: Option<Symbol>,
    /// Whether all that stands after the dot can be empty.
    pub rest_is_nullable: bool,
}

/// All the items of a grammar.
#[derive(Clone, Debug)]
pub struct Items {
    items: IdVec<ItemId, Item>,
    initial: IdVec<NonterminalId, Vec<ItemId>>,
    complete: IdVec<ProductionId, ItemId>,
    starts: Vec<ItemId>,
    nullable: BitSet<NonterminalId>,
}

impl Items {
    pub(super) fn new(grammar: &Grammar) -> Items {
        let mut items = Items {
            items: IdVec::default(),
            initial: IdVec::filled(Vec::new(), grammar.nonterminals.len()),
            complete: IdVec::default(),
            starts: Vec::new(),
            nullable: grammar.nullable(),
        };
        for (id, production) in grammar.productions.entries() {
            let initial = items.add(Some(id), &production.body);
            items.initial[production.head].push(initial);
            items.complete.push(ItemId::new(initial.index() + production.body.len()));
        }
        for &start in &grammar.starts {
            let body = [Symbol::Nonterminal(start), Symbol::Terminal(grammar.end())];
            let initial = items.add(None, &body);
            items.starts.push(initial);
        }
        items
    }

    fn add(&mut self, production: Option<ProductionId>, body: &[Symbol]) -> ItemId {
        let initial = ItemId::new(self.items.len());
        let last_solid = body.iter().rposition(|symbol| !symbol.is_in(&self.nullable));
        for dot in 0..=body.len() {
            let rest_is_nullable = last_solid.is_none_or(|solid| solid < dot);
            let next = body.get(dot).copied();
            self.items.push(Item { production, dot, next, rest_is_nullable });
        }
        initial
    }

    /// The productions of `nonterminal`, each with the dot at its start.
    pub fn initial(&self, nonterminal: NonterminalId) -> &[ItemId] {
        &self.initial[nonterminal]
    }

    /// `production` with the dot at its end.
    pub fn complete(&self, production: ProductionId) -> ItemId {
        self.complete[production]
    }

    /// The symbols after the dot.
    pub fn rest(&self, item: ItemId) -> impl Iterator<Item = Symbol> {
        self.items.iter().skip(item.index()).map_while(|item| item.next)
    }

    /// For each entry point, its added rule with the dot at the start.
    pub(super) fn starts(&self) -> &[ItemId] {
        &self.starts
    }

    pub(super) fn is_nullable(&self, nonterminal: NonterminalId) -> bool {
        self.nullable.contains(nonterminal)
    }
}

impl Index<ItemId> for Items {
    type Output = Item;

    #[inline(always)]
    fn index(&self, item: ItemId) -> &Item {
        &self.items[item]
    }
}

/// Closes kernels, and keeps its working memory from one to the next.
pub(super) struct Closer<'a> {
    items: &'a Items,
    closure: Sorter<ItemId>,
    pending: Vec<&'a [ItemId]>,
}

impl<'a> Closer<'a> {
    pub fn new(items: &'a Items) -> Self {
        Closer { items, closure: Sorter::new(items.items.len()), pending: Vec::new() }
    }

    /// The kernel and all that it predicts, sorted.
    pub fn close(&mut self, kernel: &[ItemId]) -> Vec<ItemId> {
        self.add(kernel);
        while let Some(predicted) = self.pending.pop() {
            self.add(predicted);
        }
        self.closure.take_sorted()
    }

    /// The items of one nonterminal come all together, so one that is known ends the work.
    fn add(&mut self, mut items: &[ItemId]) {
        while let [item, ref rest @ ..] = *items
            && self.closure.insert(item)
        {
            if let Some(Symbol::Nonterminal(next)) = self.items[item].next {
                self.pending.push(self.items.initial(next));
            }
            items = rest;
        }
    }
}
