//! Canonical LR(1) and LALR(1) against the textbook: close sets of LR(1) items, then merge them.

use std::collections::{BTreeMap, BTreeSet};

use super::build;
use crate::collections::Id;
use crate::grammar::samples::random_grammars;
use crate::grammar::{Grammar, ProductionId, Sets, Symbol, TerminalId};
use crate::lr::{Algorithm, Automaton, StateId};

/// The number of a body, a dot and a lookahead.
type ItemSet = BTreeSet<(usize, usize, TerminalId)>;
type Reductions = BTreeSet<(ProductionId, TerminalId)>;

struct Textbook<'g> {
    grammar: &'g Grammar,
    sets: Sets,
    /// Those of the productions, then one for each entry point.
    bodies: Vec<Vec<Symbol>>,
}

impl<'g> Textbook<'g> {
    fn new(grammar: &'g Grammar) -> Self {
        let written = grammar.productions.iter().map(|production| production.body.clone());
        let added = grammar.starts.iter().map(|&start| vec![Symbol::Nonterminal(start)]);
        Textbook { grammar, sets: grammar.sets(), bodies: written.chain(added).collect() }
    }

    fn first(&self, symbols: &[Symbol], then: TerminalId) -> Vec<TerminalId> {
        match *symbols {
            [] => vec![then],
            [Symbol::Terminal(terminal), ..] => vec![terminal],
            [Symbol::Nonterminal(id), ref rest @ ..] => {
                let later = self.sets.nullable.contains(id).then(|| self.first(rest, then));
                self.sets.first[id].iter().chain(later.unwrap_or_default()).collect()
            }
        }
    }

    fn close(&self, mut pending: Vec<(usize, usize, TerminalId)>) -> ItemSet {
        let mut closure = ItemSet::new();
        while let Some(item @ (body, dot, lookahead)) = pending.pop() {
            if closure.insert(item)
                && let [Symbol::Nonterminal(head), ref rest @ ..] = self.bodies[body][dot..]
            {
                for (id, _) in self.grammar.productions.entries().filter(|(_, p)| p.head == head) {
                    pending.extend(
                        self.first(rest, lookahead).iter().map(|&next| (id.index(), 0, next)),
                    );
                }
            }
        }
        closure
    }

    /// Each LR(1) item set, with each state of `automaton` that a path to it leads to.
    fn pair_with(&self, automaton: &Automaton) -> BTreeSet<(ItemSet, StateId)> {
        let added = self.grammar.productions.len()..;
        let starts = added.map(|body| self.close(vec![(body, 0, self.grammar.end())]));
        let mut pending: Vec<_> = automaton.starts().zip(starts).collect();
        let mut pairs = BTreeSet::new();
        while let Some((state, items)) = pending.pop() {
            if !pairs.insert((items.clone(), state)) {
                continue;
            }
            let mut kernels: BTreeMap<Symbol, Vec<_>> = BTreeMap::new();
            for (body, dot, lookahead) in items {
                if let Some(&next) = self.bodies[body].get(dot) {
                    kernels.entry(next).or_default().push((body, dot + 1, lookahead));
                }
            }
            assert!(automaton[state].transitions().map(|(on, _)| on).eq(kernels.keys().copied()));
            let closures = kernels.into_values().map(|kernel| self.close(kernel));
            pending.extend(automaton[state].targets().zip(closures));
        }
        pairs
    }

    fn reductions(&self, items: &ItemSet) -> Reductions {
        let written = items.iter().filter(|item| item.0 < self.grammar.productions.len());
        let complete = written.filter(|&&(body, dot, _)| dot == self.bodies[body].len());
        complete.map(|&(body, _, lookahead)| (ProductionId::new(body), lookahead)).collect()
    }
}

#[test]
fn each_state_has_the_lookaheads_of_the_item_sets_that_it_merges() {
    for (text, grammar) in random_grammars(150) {
        let textbook = Textbook::new(&grammar);
        for algorithm in [Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1] {
            let automaton = build(&grammar, algorithm).automaton;
            let pairs = textbook.pair_with(&automaton);
            for (id, state) in automaton.states().entries() {
                let merged = pairs.iter().filter(|pair| pair.1 == id);
                let wanted: Reductions =
                    merged.flat_map(|pair| textbook.reductions(&pair.0)).collect();
                let found = state.reductions.iter().flat_map(|(production, lookaheads)| {
                    lookaheads.iter().map(|lookahead| (*production, lookahead))
                });
                assert_eq!(found.collect::<Reductions>(), wanted, "{algorithm:?}: {text}");
            }

            let item_sets: BTreeSet<_> = pairs.iter().map(|pair| &pair.0).collect();
            let core = |items: &&ItemSet| items.iter().map(|item| (item.0, item.1)).collect();
            let cores: BTreeSet<BTreeSet<_>> = item_sets.iter().map(core).collect();
            let sizes = match algorithm {
                Algorithm::Lalr => cores.len()..=cores.len(),
                Algorithm::Ielr => cores.len()..=item_sets.len(),
                _ => item_sets.len()..=item_sets.len(),
            };
            assert!(sizes.contains(&automaton.len()), "{algorithm:?}: {text}");
        }
    }
}
