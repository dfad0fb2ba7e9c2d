//! Why a table is not deterministic: a cell that clashes, and a sentence for each of its entries.

use std::collections::BTreeSet;

use lrgen::collections::{Id, IdVec};
use lrgen::grammar::{Grammar, NonterminalId, ProductionId, Symbol};
use lrgen::lr::{Algorithm, ItemId, StateId};

use super::ll::{self, Origin};
use super::lookahead::{Word, nonterminals};
use super::lr::{self, Action};
use super::sentences::{Frame, Search, Sentence};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    pub row: RowName,
    pub lookahead: Word,
    pub choices: Vec<Choice>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RowName {
    Nonterminal(NonterminalId),
    /// A row of a full LL(k) table.
    Context(NonterminalId, usize),
    State(StateId),
    /// Stands in for a canonical LR(1) state, where there could be too many of those.
    IelrState(StateId),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Choice {
    pub entry: Entry,
    /// Reaches the cell's row, and has a tree for which the entry is right there.
    pub sentence: Sentence,
    /// False if no such sentence goes on with the cell's lookahead: the construction was too coarse.
    pub has_lookahead: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    Predict(ProductionId),
    Act(Action),
}

/// For the first cell that clashes.
pub fn of_ll(grammar: &Grammar, table: &ll::Table) -> Option<Witness> {
    let (row, lookahead, productions) = table.clashes().next()?;
    let origins = origins(grammar, table);
    let around = |row: usize| {
        let frames = origins[row].iter().map(|origin| match *origin {
            Some(Origin { row, production, position }) => {
                let body = &grammar.productions[production].body;
                Frame { before: &body[..position], after: &body[position + 1..], place: Some(row) }
            }
            None => Frame { before: &[], after: &[], place: None },
        });
        frames.collect()
    };
    let search = Search::new(grammar, lookahead);
    let choices = productions.iter().map(|&production| {
        let after = &grammar.productions[production].body;
        let sentence =
            search.sentence(vec![Frame { before: &[], after, place: Some(row) }], around);
        let sentence = sentence.expect("a prediction comes from a derivation");
        Choice { entry: Entry::Predict(production), sentence, has_lookahead: true }
    });
    let (choices, nonterminal) = (choices.collect(), table.rows[row].nonterminal);
    let row = match table.is_strong {
        true => RowName::Nonterminal(nonterminal),
        false => RowName::Context(nonterminal, row),
    };
    Some(Witness { row, lookahead: lookahead.clone(), choices })
}

/// Where each row is used. `None` is the root.
fn origins(grammar: &Grammar, table: &ll::Table) -> Vec<Vec<Option<Origin>>> {
    if !table.is_strong {
        return table.rows.iter().map(|row| vec![row.origin]).collect();
    }
    let mut origins = vec![Vec::new(); table.rows.len()];
    grammar.starts.iter().for_each(|start| origins[start.index()].push(None));
    for (production, rule) in grammar.productions.entries() {
        for (position, inner) in nonterminals(&rule.body) {
            origins[inner.index()].push(Some(Origin {
                row: rule.head.index(),
                production,
                position,
            }));
        }
    }
    origins
}

/// For the first cell that clashes. The grammar must have no precedence.
pub fn of_lr(grammar: &Grammar, table: &lr::Table) -> Option<Witness> {
    let (state, lookahead, actions) = table.clashes().next()?;
    let (state, climber) = (StateId::new(state), Climber::new(grammar, table));
    let (with_lookahead, without) = (Search::new(grammar, lookahead), Search::new(grammar, &[]));
    let choices = actions.iter().map(|&action| {
        let items = table.items_for(state, action);
        let find = |search: &Search<'_>| {
            let frames = items.iter().flat_map(|&item| climber.frames(state, item, 0)).collect();
            search.sentence(frames, |place| climber.around(place))
        };
        let exact = find(&with_lookahead);
        let has_lookahead = exact.is_some();
        let sentence = exact.or_else(|| find(&without)).expect("an item comes from a derivation");
        Choice { entry: Entry::Act(action), sentence, has_lookahead }
    });
    let row = match table.algorithm {
        Algorithm::Ielr => RowName::IelrState(state),
        _ => RowName::State(state),
    };
    Some(Witness { row, lookahead: lookahead.clone(), choices: choices.collect() })
}

/// A nonterminal, and the state that predicted it.
type Place = (StateId, NonterminalId);

/// Walks an automaton backwards.
struct Climber<'a> {
    grammar: &'a Grammar,
    table: &'a lr::Table,
    predecessors: IdVec<StateId, Vec<StateId>>,
}

impl<'a> Climber<'a> {
    fn new(grammar: &'a Grammar, table: &'a lr::Table) -> Self {
        let mut predecessors = IdVec::filled(Vec::new(), table.states.len());
        for (id, state) in table.states.entries() {
            state.transitions.values().for_each(|&target| predecessors[target].push(id));
        }
        Climber { grammar, table, predecessors }
    }

    fn around(&self, (state, nonterminal): Place) -> Vec<Frame<'a, Place>> {
        let target = self.table.states[state].transitions[&Symbol::Nonterminal(nonterminal)];
        let advanced = self.table.states[target].kernel.keys();
        advanced.flat_map(|item| self.frames(state, item.retreated(), 1)).collect()
    }

    /// The frames of `item` in `state`, without the `gap` symbols after its dot.
    fn frames(&self, state: StateId, item: ItemId, gap: usize) -> Vec<Frame<'a, Place>> {
        let item = self.table.items()[item];
        let Some(production) = item.production else {
            // Only accepting has the start symbol before the dot. The root adds the `$`.
            let before = match item.dot {
                0 => return vec![Frame { before: &[], after: &[], place: None }],
                _ => self.grammar.starts[self.predecessors[state][0].index()],
            };
            let shortest = self.grammar.shortest().production(before).expect("it is not useless");
            let before = &self.grammar.productions[shortest].body;
            return vec![Frame { before, after: &[], place: None }];
        };
        let mut states = BTreeSet::from([state]);
        for _ in 0..item.dot {
            states = states.iter().flat_map(|&state| &self.predecessors[state]).copied().collect();
        }
        let production = &self.grammar.productions[production];
        let (before, after) = (&production.body[..item.dot], &production.body[item.dot + gap..]);
        let frame = |state| Frame { before, after, place: Some((state, production.head)) };
        states.into_iter().map(frame).collect()
    }
}
