//! The LR(0) automaton (Knuth, 1965), on which all the constructions build.

use super::automaton::{Automaton, State};
use super::items::{Closer, ItemId, Items};
use super::table::StateId;
use crate::collections::{CollectVec, Id, IdVec, Interner, Sorter};
use crate::grammar::{Grammar, Symbol};
use crate::limits::{Exceeded, Limit, Limits};

/// Leaves the lookaheads of all reductions empty.
pub(super) fn build(grammar: &Grammar, limits: &Limits) -> Result<Automaton, Exceeded> {
    let items = Items::new(grammar);
    let mut kernels = Interner::new();
    for &start in items.starts() {
        kernels.intern(&[start]);
    }
    let mut closer = Closer::new(&items);
    let mut shifts = Successors::new(grammar.terminals.len());
    let mut gotos = Successors::new(grammar.nonterminals.len());
    let mut states = IdVec::default();
    while states.len() < kernels.len() {
        limits.check(Limit::LrStates, kernels.len())?;
        let kernel = kernels.get(StateId::new(states.len())).to_vec();
        let mut state = State { kernel, ..State::default() };
        for item in closer.close(&state.kernel) {
            match (items[item].next, items[item].production) {
                (Some(Symbol::Nonterminal(next)), _) => gotos.add(next, item),
                (Some(Symbol::Terminal(next)), Some(_)) => shifts.add(next, item),
                (None, Some(id)) => state.reductions.push((id, grammar.no_terminals())),
                (_, None) => state.accepts = true,
            }
        }
        state.shifts = shifts.take(&mut kernels);
        state.gotos = gotos.take(&mut kernels);
        states.push(state);
    }
    Ok(Automaton { items, states })
}

/// The kernels that one state leads to, by symbol.
struct Successors<S> {
    symbols: Sorter<S>,
    kernels: IdVec<S, Vec<ItemId>>,
}

impl<S: Id> Successors<S> {
    fn new(symbols: usize) -> Self {
        Successors { symbols: Sorter::new(symbols), kernels: IdVec::filled(Vec::new(), symbols) }
    }

    #[inline(always)]
    fn add(&mut self, symbol: S, item: ItemId) {
        let kernel = &mut self.kernels[symbol];
        if kernel.is_empty() {
            self.symbols.insert(symbol);
        }
        kernel.push(item.advanced());
    }

    fn take(&mut self, known: &mut Interner<StateId, ItemId>) -> Vec<(S, StateId)> {
        let transition = |symbol| {
            let kernel = &mut self.kernels[symbol];
            let target = known.intern(kernel);
            kernel.clear();
            (symbol, target)
        };
        self.symbols.take_sorted().into_iter().map(transition).collect_vec()
    }
}
