//! A shortest string of terminals for each nonterminal, by Knuth's generalisation of Dijkstra's
//! algorithm (1977): a production is weighed once all the nonterminals in its body have been.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use crate::collections::{CollectVec, IdVec};

#[derive(Clone, Debug)]
pub struct Shortest<'g> {
    grammar: &'g Grammar,
    error_length: usize,
    /// The length, and the production to start with. Following these productions never recurs.
    best: IdVec<NonterminalId, Option<(usize, ProductionId)>>,
}

impl Grammar {
    pub fn shortest(&self) -> Shortest<'_> {
        self.shortest_with(1)
    }

    /// The terminal `error` counts as `error_length` terminals, so that it can be avoided.
    pub fn shortest_with(&self, error_length: usize) -> Shortest<'_> {
        let mut uses = IdVec::filled(Vec::new(), self.nonterminals.len());
        let mut unweighed = IdVec::filled(0_usize, self.productions.len());
        let mut lengths = IdVec::filled(0_usize, self.productions.len());
        let mut ready = BinaryHeap::new();
        for (id, production) in self.productions.entries() {
            for &symbol in &production.body {
                match symbol {
                    Symbol::Terminal(terminal) if Some(terminal) == self.error => {
                        lengths[id] += error_length;
                    }
                    Symbol::Terminal(_) => lengths[id] += 1,
                    Symbol::Nonterminal(nonterminal) => {
                        uses[nonterminal].push(id);
                        unweighed[id] += 1;
                    }
                }
            }
            if unweighed[id] == 0 {
                ready.push(Reverse((lengths[id], id)));
            }
        }

        let mut best = IdVec::filled(None, self.nonterminals.len());
        while let Some(Reverse((length, id))) = ready.pop() {
            let head = self.productions[id].head;
            best[head].get_or_insert((length, id));
            for user in std::mem::take(&mut uses[head]) {
                lengths[user] = lengths[user].saturating_add(length);
                unweighed[user] -= 1;
                if unweighed[user] == 0 {
                    ready.push(Reverse((lengths[user], user)));
                }
            }
        }
        Shortest { grammar: self, error_length, best }
    }
}

impl Shortest<'_> {
    /// `None` if `symbol` derives no string. A length can be exponential in the grammar's size, and
    /// stops at `usize::MAX`.
    pub fn length(&self, symbol: Symbol) -> Option<usize> {
        match symbol {
            Symbol::Terminal(id) if Some(id) == self.grammar.error => Some(self.error_length),
            Symbol::Terminal(_) => Some(1),
            Symbol::Nonterminal(nonterminal) => self.best[nonterminal].map(|(length, _)| length),
        }
    }

    /// The first step of a shortest derivation.
    pub fn production(&self, nonterminal: NonterminalId) -> Option<ProductionId> {
        self.best[nonterminal].map(|(_, production)| production)
    }

    /// A shortest string that `symbols` derive, if each of them derives one.
    pub fn expand(&self, symbols: &[Symbol]) -> impl Iterator<Item = TerminalId> {
        let mut pending: Vec<Symbol> = symbols.iter().rev().copied().collect_vec();
        std::iter::from_fn(move || {
            loop {
                match pending.pop()? {
                    Symbol::Terminal(terminal) => return Some(terminal),
                    Symbol::Nonterminal(nonterminal) => {
                        if let Some((1.., production)) = self.best[nonterminal] {
                            pending.extend(self.grammar.productions[production].body.iter().rev());
                        }
                    }
                }
            }
        })
    }
}
