//! Canonical LR(1) (Knuth, 1965), by splitting the LR(0) automaton: a state is a *core*, with a set
//! of lookaheads for each of its kernel items.

use std::collections::HashMap;

use super::automaton::Automaton;
use super::flow::{Flow, Source};
use super::table::StateId;
use crate::collections::{BitSet, Id, IdVec, Interner};
use crate::grammar::{Grammar, TerminalId};
use crate::limits::{Exceeded, Limit, Limits};

/// Leaves the lookaheads of all reductions empty.
pub(super) fn split(
    grammar: &Grammar,
    cores: &Automaton,
    limits: &Limits,
) -> Result<Automaton, Exceeded> {
    let flow = Flow::new(grammar, cores);
    let mut sets = LookaheadSets::default();
    // A key is the number of a core, then that of each kernel item's set.
    let mut keys: Interner<StateId, usize> = Interner::new();
    for start in cores.starts() {
        keys.intern(&[start.index(), sets.number(grammar.no_terminals())]);
    }
    let mut states = IdVec::default();
    let mut next_key = Vec::new();
    while states.len() < keys.len() {
        limits.check(Limit::LrStates, keys.len())?;
        let key = keys.get(StateId::new(states.len())).to_vec();
        let (core, kernel_sets) = (StateId::new(key[0]), &key[1..]);
        let mut goto_sets = Vec::new();
        for goto in 0..cores[core].gotos.len() {
            let follow = flow.follow(core, goto, |position| &sets.all[kernel_sets[position]]);
            goto_sets.push(sets.number(follow));
        }
        let targets = cores[core].targets().map(|target| {
            next_key.clear();
            next_key.push(target.index());
            for item in &cores[target].kernel {
                next_key.push(match flow.source(core, item.retreated()) {
                    Source::Kernel(position) => kernel_sets[position],
                    Source::Goto(position) => goto_sets[position],
                });
            }
            keys.intern(&next_key)
        });
        states.push(flow.copy_state(core, targets));
    }
    Ok(Automaton { items: cores.items.clone(), states })
}

/// Few distinct sets occur, so states hold their numbers.
#[derive(Default)]
struct LookaheadSets {
    all: Vec<BitSet<TerminalId>>,
    numbers: HashMap<BitSet<TerminalId>, usize>,
}

impl LookaheadSets {
    fn number(&mut self, set: BitSet<TerminalId>) -> usize {
        *self.numbers.entry(set).or_insert_with_key(|set| {
            self.all.push(set.clone());
            self.all.len() - 1
        })
    }
}
