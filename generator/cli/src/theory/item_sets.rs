//! Items with lookahead strings (Knuth 1965), over the states of one of the generator's automata.
//!
//! FIRST_k of a concatenation distributes over union. So passing lookaheads along the LR(0)
//! automaton gives LALR(k), with no canonical states to merge.

use std::collections::{BTreeMap, BTreeSet};

use lrgen::collections::{Id, IdVec};
use lrgen::grammar::{NonterminalId, Symbol};
use lrgen::limits::{Limit, Limits};
use lrgen::lr::{Automaton, ItemId, Items, StateId};

use super::TooLarge;
use super::lookahead::{Lookahead, Words, include, only};

type Kernel = BTreeMap<ItemId, Words>;

/// A state. An added start rule ends in `$`, so only the empty string follows it.
#[derive(Default)]
pub struct ItemSet {
    pub kernel: Kernel,
    /// What follows all the items that closure adds for a nonterminal.
    pub predicted: BTreeMap<NonterminalId, Words>,
    pub transitions: BTreeMap<Symbol, StateId>,
}

pub type ItemSets = IdVec<StateId, ItemSet>;

impl ItemSet {
    /// The kernel, and then what closure adds.
    pub fn items<'a>(&'a self, items: &'a Items) -> impl Iterator<Item = (ItemId, &'a Words)> {
        let predicted = self.predicted.iter().flat_map(|(&nonterminal, after)| {
            items.initial(nonterminal).iter().map(move |&item| (item, after))
        });
        self.kernel.iter().map(|(&item, after)| (item, after)).chain(predicted)
    }

    fn close(&mut self, items: &Items, sets: &Lookahead<'_>) -> Result<(), TooLarge> {
        let mut pending: BTreeSet<ItemId> = self.kernel.keys().copied().collect();
        while let Some(item) = pending.pop_first() {
            let Some(Symbol::Nonterminal(next)) = items[item].next else { continue };
            let after = match items[item].production.filter(|_| items[item].dot == 0) {
                Some(production) => &self.predicted[&sets.grammar.productions[production].head],
                None => &self.kernel[&item],
            };
            let words = sets.begin(&Vec::from_iter(items.rest(item.advanced())), after)?;
            if include(self.predicted.entry(next).or_default(), &words) {
                pending.extend(items.initial(next));
            }
        }
        Ok(())
    }

    /// Closes the set, and gives the kernel that each symbol leads to.
    fn advance(
        &mut self,
        items: &Items,
        sets: &Lookahead<'_>,
    ) -> Result<BTreeMap<Symbol, Kernel>, TooLarge> {
        self.predicted.clear();
        self.close(items, sets)?;
        let mut kernels: BTreeMap<Symbol, Kernel> = BTreeMap::new();
        for (item, after) in self.items(items) {
            let accepts = items[item].production.is_none() && items[item].dot == 1;
            if let Some(next) = items[item].next.filter(|_| !accepts) {
                sets.budget.spend(after.len() * sets.k)?;
                kernels.entry(next).or_default().insert(item.advanced(), after.clone());
            }
        }
        Ok(kernels)
    }
}

/// The states of `automaton`, with no lookaheads.
pub fn bare(automaton: &Automaton, sets: &Lookahead<'_>) -> Result<ItemSets, TooLarge> {
    let states = automaton.states().iter().map(|state| {
        sets.budget.spend(state.kernel.len() + state.shifts.len() + state.gotos.len())?;
        Ok(ItemSet {
            kernel: state.kernel.iter().map(|&item| (item, Words::new())).collect(),
            predicted: state.gotos.iter().map(|goto| (goto.0, Words::new())).collect(),
            transitions: state.transitions().collect(),
        })
    });
    states.collect()
}

/// The states of `automaton`, each item with all that can follow it there.
pub fn propagated(automaton: &Automaton, sets: &Lookahead<'_>) -> Result<ItemSets, TooLarge> {
    let mut states = bare(automaton, sets)?;
    let mut pending: BTreeSet<StateId> = automaton.starts().collect();
    for &start in &pending {
        states[start].kernel = start_kernel(automaton, start);
    }
    // Whole sweeps, so that a state gathers what all its predecessors pass before its next turn.
    while !pending.is_empty() {
        for id in states.ids() {
            if !pending.remove(&id) {
                continue;
            }
            for (symbol, kernel) in states[id].advance(automaton.items(), sets)? {
                let target = states[id].transitions[&symbol];
                for (item, after) in kernel {
                    if include(states[target].kernel.entry(item).or_default(), &after) {
                        pending.insert(target);
                    }
                }
            }
        }
    }
    Ok(states)
}

/// The canonical LR(k) states, numbered breadth first.
pub fn canonical(
    lr0: &Automaton,
    sets: &Lookahead<'_>,
    limits: &Limits,
) -> Result<ItemSets, TooLarge> {
    let unclosed = |kernel: Kernel| ItemSet { kernel, ..ItemSet::default() };
    let mut states: ItemSets = lr0.starts().map(|id| unclosed(start_kernel(lr0, id))).collect();
    let mut known: BTreeMap<Kernel, StateId> = BTreeMap::new();
    let mut done = 0;
    while done < states.len() {
        let id = StateId::new(done);
        for (symbol, kernel) in states[id].advance(lr0.items(), sets)? {
            let target =
                known.entry(kernel).or_insert_with_key(|new| states.push(unclosed(new.clone())));
            states[id].transitions.insert(symbol, *target);
        }
        limits.check(Limit::LrStates, states.len())?;
        done += 1;
    }
    Ok(states)
}

fn start_kernel(automaton: &Automaton, start: StateId) -> Kernel {
    Kernel::from([(automaton[start].kernel[0], only(&[]))])
}
