//! Lookaheads for an automaton's reductions.
//!
//! LALR(1) is that of DeRemer and Pennello (1982). It serves split automata too, where it gives
//! each state the union of the LR(1) lookaheads of the paths to it. We depart from the paper twice.
//! *Read* depends only on where a goto leads, so we keep it by state. And *lookback*, by far the
//! largest relation, is walked when it is needed and never stored.

use super::automaton::Automaton;
use super::table::{StateId, position};
use crate::collections::{BitSet, Graph, Id, IdVec, define_id};
use crate::grammar::{Grammar, Symbol, TerminalId};

define_id! {
    /// A transition on a nonterminal.
    GotoId
}

/// LR(0): reduce whatever comes next.
pub(super) fn assign_all(grammar: &Grammar, automaton: &mut Automaton) {
    let mut all = grammar.no_terminals();
    all.extend(grammar.terminals.ids());
    for (_, lookaheads) in automaton.states.iter_mut().flat_map(|state| &mut state.reductions) {
        lookaheads.clone_from(&all);
    }
}

/// SLR(1): reduce on whatever can follow the head anywhere.
pub(super) fn assign_follow(grammar: &Grammar, automaton: &mut Automaton) {
    let follow = grammar.sets().follow;
    for (id, lookaheads) in automaton.states.iter_mut().flat_map(|state| &mut state.reductions) {
        lookaheads.clone_from(&follow[grammar.productions[*id].head]);
    }
}

/// LALR(1): reduce on whatever can follow the head on some path to the state. The lookaheads must
/// be empty before.
pub(super) fn assign_lalr(grammar: &Grammar, automaton: &mut Automaton) {
    assign_lalr_along(grammar, automaton, |_, _| true);
}

/// As [`assign_lalr`], for the paths that take only transitions of which `is_open` holds.
pub(super) fn assign_lalr_along(
    grammar: &Grammar,
    automaton: &mut Automaton,
    is_open: impl Fn(StateId, Symbol) -> bool,
) {
    let read = read_sets(grammar, automaton);
    let gotos = automaton.states.iter().flat_map(|state| &state.gotos);
    let mut follow: IdVec<GotoId, _> = gotos.map(|&(_, target)| read[target].clone()).collect();
    includes(automaton, follow.len(), &is_open).close(&mut follow);
    look_back(grammar, automaton, &follow, &is_open);
}

/// For each state that a goto leads to, the terminals that can be read there, perhaps after
/// nullable nonterminals. The other states get a set without room.
pub(super) fn read_sets(
    grammar: &Grammar,
    automaton: &Automaton,
) -> IdVec<StateId, BitSet<TerminalId>> {
    let mut read = IdVec::filled(BitSet::new(0), automaton.len());
    let mut reads = Graph::new(automaton.len());
    for (id, state) in automaton.states.entries() {
        if let Some(Symbol::Nonterminal(_)) = automaton.incoming_symbol(id) {
            read[id] = state.readable(grammar.end());
            for &(nonterminal, target) in &state.gotos {
                if automaton.items.is_nullable(nonterminal) {
                    reads.add_edge(id, target);
                }
            }
        }
    }
    reads.close(&mut read);
    read
}

/// `(p, A)` *includes* `(q, B)` if `B → β A γ`, `β` leads from `q` to `p`, and `γ` is nullable.
fn includes(
    automaton: &Automaton,
    gotos: usize,
    is_open: impl Fn(StateId, Symbol) -> bool,
) -> Graph<GotoId> {
    let items = &automaton.items;
    let mut first_gotos: IdVec<StateId, usize> = IdVec::default();
    let mut count = 0;
    for state in automaton.states.iter() {
        first_gotos.push(count);
        count += state.gotos.len();
    }

    let mut includes = Graph::new(gotos);
    for (origin, state) in automaton.states.entries() {
        for (index, &(head, _)) in state.gotos.iter().enumerate() {
            let outer = GotoId::new(first_gotos[origin] + index);
            for &initial in items.initial(head) {
                let (mut at, mut item) = (origin, initial);
                while let Some(symbol) = items[item].next
                    && is_open(at, symbol)
                {
                    item = item.advanced();
                    if let Symbol::Nonterminal(inner) = symbol
                        && items[item].rest_is_nullable
                    {
                        let inner = first_gotos[at] + automaton[at].goto_position(inner);
                        includes.add_edge(GotoId::new(inner), outer);
                    }
                    if items[item].next.is_some() {
                        at = automaton[at].step(symbol);
                    }
                }
            }
        }
    }
    includes
}

/// Adds the follow set of each goto to the reductions that can lead to that goto.
fn look_back(
    grammar: &Grammar,
    automaton: &mut Automaton,
    follow: &IdVec<GotoId, BitSet<TerminalId>>,
    is_open: impl Fn(StateId, Symbol) -> bool,
) {
    // Most productions are a single keyword, so it pays to find the first step without a search.
    let mut shift_targets = IdVec::filled(StateId::new(0), grammar.terminals.len());
    let mut follow = follow.iter();
    let Automaton { items, states } = automaton;
    for origin in states.ids() {
        for &(terminal, target) in &states[origin].shifts {
            shift_targets[terminal] = target;
        }
        for (index, follow) in (0..states[origin].gotos.len()).zip(&mut follow) {
            let head = states[origin].gotos[index].0;
            if !is_open(origin, Symbol::Nonterminal(head)) {
                continue;
            }
            'bodies: for &initial in items.initial(head) {
                let (mut at, mut item) = match items[initial].next {
                    Some(symbol) if !is_open(origin, symbol) => continue,
                    Some(Symbol::Terminal(first)) => (shift_targets[first], initial.advanced()),
                    _ => (origin, initial),
                };
                while let Some(symbol) = items[item].next {
                    if !is_open(at, symbol) {
                        continue 'bodies;
                    }
                    at = states[at].step(symbol);
                    item = item.advanced();
                }
                let reductions = states[at].reductions.as_mut_slice();
                let found = items[item].production.and_then(|id| position(reductions, id));
                reductions[found.expect("a complete item has its reduction")].1.union_with(follow);
            }
        }
    }
}
