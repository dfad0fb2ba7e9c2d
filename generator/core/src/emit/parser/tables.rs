//! The table in the encoding that the runtime's `Tables` documents.
//!
//! Every parser has it: direct code needs it to explain a syntax error.

use proc_macro2::TokenStream;
use quote::quote;

use super::Plan;
use super::choices::Choices;
use super::reduction::{Top, reduce};
use crate::collections::{CollectVec, Id, IdVec, Map, sort};
use crate::emit::Pass;
use crate::emit::column::{column, number};
use crate::emit::comb::{Comb, SparseRow};
use crate::grammar::{Grammar, NonterminalId, ProductionId, Terminal};
use crate::lr::{StateId, Table};

/// How many unit rules in a row a goto bypasses. Each goto walks them anew, so without a bound a
/// long chain would take quadratic time.
const MOST_BYPASSED: usize = 32;

/// The numbers of the runtime's `Tables`.
pub struct Encoded {
    pub actions: Comb,
    pub default_actions: Vec<usize>,
    pub gotos: Comb,
    pub default_gotos: Vec<usize>,
    pub heads: Vec<usize>,
    pub lengths: Vec<usize>,
}

impl Encoded {
    /// As under `option recover`.
    pub fn for_recovery(grammar: &Grammar, table: &Table) -> Encoded {
        Encoded::new(&Encoding::new(grammar, &Choices::new(grammar, table), |_| false))
    }

    fn new(encoding: &Encoding<'_>) -> Encoded {
        let (grammar, states) = (encoding.grammar, &encoding.states);
        let action_rows: Vec<SparseRow> =
            states.iter().map(|&state| encoding.actions(state)).collect_vec();
        let mut goto_rows: Vec<SparseRow> =
            states.iter().map(|&state| encoding.gotos(state)).collect_vec();
        let default_gotos = take_commonest(&mut goto_rows, grammar.nonterminals.len());
        Encoded {
            // One more column for `Scan::FAILED`.
            actions: Comb::pack(&action_rows, grammar.terminals.len() + 1),
            default_actions: states.iter().map(|&state| encoding.default(state)).collect_vec(),
            gotos: Comb::pack(&goto_rows, grammar.nonterminals.len()),
            default_gotos,
            heads: grammar
                .productions
                .iter()
                .map(|production| production.head.index())
                .collect_vec(),
            lengths: grammar
                .productions
                .iter()
                .map(|production| production.body.len())
                .collect_vec(),
        }
    }
}

/// The states that keep a number, in its order.
pub fn numbered_states(plan: &Plan<'_>) -> Vec<StateId> {
    Encoding::new(&plan.spec.grammar, &plan.choices, |_| false).states
}

pub fn tables(plan: &Plan<'_>) -> TokenStream {
    let grammar = &plan.spec.grammar;
    // Recovery counts reductions, and must count the same as it does where a tree shows them all.
    let recovers = plan.spec.options.recover || plan.spec.semantics.tree.is_some();
    let may_bypass = plan.passes.has(Pass::BypassUnits) && !recovers;
    let is_idle = |id| may_bypass && reduce(plan, id, Top::Stacked).is_empty();
    let Encoded { actions, default_actions, gotos, default_gotos, heads, lengths } =
        Encoded::new(&Encoding::new(grammar, &plan.choices, is_idle));
    let (states, productions) = (number(default_actions.len()), number(heads.len()));
    let (actions, gotos) = (actions.emit(), gotos.emit());
    let [default_actions, default_gotos, heads, lengths] =
        [default_actions, default_gotos, heads, lengths].map(column);
    let names = grammar.tokens().map(|(_, terminal)| name(terminal));
    quote! {
        pub(super) const TABLES: ::lrgen_runtime::v1::parse::Tables = {
            #[allow(unused_imports)]
            use ::lrgen_runtime::v1::parse::Name::{Literal, Word};
            ::lrgen_runtime::v1::parse::Tables {
                states: #states,
                productions: #productions,
                actions: #actions,
                default_actions: #default_actions,
                gotos: #gotos,
                default_gotos: #default_gotos,
                heads: #heads,
                lengths: #lengths,
                names: &[#(#names),*],
            }
        };
    }
}

/// What a parser needs beside the tables if it is given `TokenKind`s.
pub fn language(plan: &Plan<'_>) -> TokenStream {
    let end = number(plan.spec.grammar.end().index());
    quote! {
        pub(super) static LANGUAGE: ::lrgen_runtime::v1::parse::Language<super::TokenKind> =
            ::lrgen_runtime::v1::parse::Language {
                tables: TABLES,
                end: #end,
                kinds: super::TOKEN_KINDS,
                terminal: |kind| kind as u32,
            };
    }
}

fn name(terminal: &Terminal) -> TokenStream {
    let name = match (&terminal.display_name, &terminal.literal, &terminal.name) {
        (None, Some(literal), _) => quote!(Literal(#literal)),
        (Some(word), _, _) | (None, None, word) => quote!(Word(#word)),
    };
    match terminal.soft_as.map(|plain| number(plain.index())) {
        Some(plain) => quote!(::lrgen_runtime::v1::parse::Name::Soft(&#name, #plain)),
        None => name,
    }
}

struct Encoding<'a> {
    grammar: &'a Grammar,
    choices: &'a Choices<'a>,
    /// The states that keep a number, in its order.
    states: Vec<StateId>,
    /// The entry that leads to each state.
    targets: IdVec<StateId, usize>,
    /// The unit productions whose reduction leaves the stacks of values as they are.
    is_bypassed: IdVec<ProductionId, bool>,
}

impl<'a> Encoding<'a> {
    fn new(
        grammar: &'a Grammar,
        choices: &'a Choices<'a>,
        is_idle: impl Fn(ProductionId) -> bool,
    ) -> Self {
        let fused = |state: StateId| {
            choices.sole_reduction(state).filter(|&id| !grammar.productions[id].body.is_empty())
        };
        let states: Vec<StateId> =
            choices.reachable.iter().copied().filter(|&state| fused(state).is_none()).collect_vec();
        let reduces = |state| fused(state).map_or(0, |id: ProductionId| states.len() + id.index());
        let mut targets: IdVec<StateId, usize> = choices.table.rows.ids().map(reduces).collect();
        for (number, &state) in states.iter().enumerate() {
            targets[state] = number;
        }
        let is_bypassed = (grammar.productions.entries())
            .map(|(id, unit)| unit.body.len() == 1 && is_idle(id))
            .collect();
        Encoding { grammar, choices, states, targets, is_bypassed }
    }

    fn reduce(&self, production: ProductionId) -> usize {
        self.states.len() + self.is_bypassed.len() + production.index()
    }

    fn accept(&self) -> usize {
        self.states.len() + 2 * self.is_bypassed.len()
    }

    fn error(&self) -> usize {
        self.accept() + 1
    }

    fn default(&self, state: StateId) -> usize {
        self.choices.default(state).map_or(self.error(), |production| self.reduce(production))
    }

    fn actions(&self, state: StateId) -> SparseRow {
        let row = self.choices.row(state);
        let mut cells: SparseRow =
            row.shifts.iter().map(|&(on, target)| (on.index(), self.targets[target])).collect_vec();
        for (production, lookaheads) in self.choices.other_reductions(state) {
            cells.extend(lookaheads.iter().map(|on| (on.index(), self.reduce(*production))));
        }
        cells.extend(row.forbidden.iter().map(|on| (on.index(), self.error())));
        cells.extend(row.accepts.then(|| (self.grammar.end().index(), self.accept())));
        // Without a default, a keyword that has no cell is an error already.
        let softened = self.choices.softened(state).filter(|_| self.default(state) != self.error());
        cells.extend(softened.map(|(keyword, _)| (keyword.index(), self.error())));
        sort(&mut cells);
        cells.dedup();
        cells
    }

    fn gotos(&self, state: StateId) -> SparseRow {
        let gotos = self.choices.row(state).gotos.iter();
        gotos.map(|&(on, target)| (on.index(), self.past_units(state, target))).collect_vec()
    }

    /// The entry for a goto from `state` to `target`. Shifts are not bypassed like this, since
    /// the rows of states that shift the same keywords would then differ.
    fn past_units(&self, state: StateId, target: StateId) -> usize {
        let (grammar, choices) = (self.grammar, self.choices);
        let past_one = |&target: &StateId| {
            let unit = choices.sole_reduction(target).filter(|&id| self.is_bypassed[id])?;
            choices.row(state).goto(grammar.productions[unit].head)
        };
        let onward = std::iter::successors(Some(target), past_one).take(1 + MOST_BYPASSED);
        self.targets[onward.last().unwrap_or(target)]
    }
}

/// Takes each column's commonest entry out of `rows`, and returns those.
fn take_commonest(rows: &mut [SparseRow], width: usize) -> Vec<usize> {
    let mut counts: IdVec<NonterminalId, Map<usize, usize>> = vec![Map::new(); width].into();
    for &(column, entry) in rows.iter().flatten() {
        *counts[NonterminalId::new(column)].entry(entry).or_default() += 1;
    }
    let commonest = |counts: &Map<usize, usize>| {
        counts.iter().max_by_key(|&(_, count)| count).map_or(0, |(&entry, _)| entry)
    };
    let defaults: Vec<usize> = counts.iter().map(commonest).collect_vec();
    for row in rows {
        row.retain(|&(column, entry)| entry != defaults[column]);
    }
    defaults
}
