//! Builds the automaton again, with as many *isocores*, or copies of an LALR(1) state, as the
//! annotations demand.

use std::collections::VecDeque;

use super::annotation::{Annotation, Outcome};
use crate::collections::{BitSet, CollectVec, Id, IdVec, Set, define_id};
use crate::grammar::{Grammar, TerminalId};
use crate::limits::{Exceeded, Limit, Limits};
use crate::lr::automaton::Automaton;
use crate::lr::flow::{Flow, Source};
use crate::lr::items::ItemId;
use crate::lr::table::StateId;

define_id!(IsocoreId);

/// A set for each kernel item. A state without annotations has none at all.
type Lookaheads = Vec<BitSet<TerminalId>>;

struct Isocore {
    core: StateId,
    /// Only those that the core's annotations ask about.
    lookaheads: Lookaheads,
    /// What `lookaheads` make of each annotation. An outcome, once there, never changes.
    outcomes: Vec<Option<Outcome>>,
    /// For each transition of the core. Empty until the first visit.
    targets: Vec<IsocoreId>,
    is_queued: bool,
}

struct Splitter<'a> {
    grammar: &'a Grammar,
    flow: &'a Flow<'a>,
    annotations: &'a IdVec<StateId, Set<Annotation>>,
    /// The lookaheads that each core's annotations ask about.
    relevant: IdVec<StateId, Lookaheads>,
    isocores: IdVec<IsocoreId, Isocore>,
    by_core: IdVec<StateId, Vec<IsocoreId>>,
    /// The isocores whose successors have not yet seen all their lookaheads.
    queue: VecDeque<IsocoreId>,
}

/// `None` if every core has one isocore.
pub(super) fn split(
    grammar: &Grammar,
    flow: &Flow,
    annotations: &IdVec<StateId, Set<Annotation>>,
    limits: &Limits,
) -> Result<Option<Automaton>, Exceeded> {
    let relevant = annotations.entries().map(|(core, annotations)| {
        relevant_lookaheads(grammar, annotations, flow.cores[core].kernel.len())
    });
    let mut splitter = Splitter {
        grammar,
        flow,
        annotations,
        relevant: relevant.collect(),
        isocores: IdVec::default(),
        by_core: IdVec::filled(Vec::new(), flow.cores.len()),
        queue: VecDeque::new(),
    };
    for start in flow.cores.starts() {
        splitter.place(start, vec![grammar.no_terminals(); splitter.relevant[start].len()], None);
    }
    while let Some(isocore) = splitter.queue.pop_front() {
        limits.check(Limit::LrStates, splitter.isocores.len())?;
        splitter.visit(isocore);
    }
    Ok((splitter.isocores.len() > flow.cores.len()).then(|| splitter.into_automaton()))
}

fn relevant_lookaheads(
    grammar: &Grammar,
    annotations: &Set<Annotation>,
    kernel_items: usize,
) -> Lookaheads {
    let mut relevant = Vec::new();
    for annotation in annotations {
        relevant.resize_with(kernel_items, || grammar.no_terminals());
        for position in annotation.positions() {
            relevant[position].insert(annotation.terminal);
        }
    }
    relevant
}

impl Splitter<'_> {
    /// Hands the lookaheads of `id` on to its successors, and picks others where those disagree.
    fn visit(&mut self, id: IsocoreId) {
        self.isocores[id].is_queued = false;
        let earlier = std::mem::take(&mut self.isocores[id].targets);
        let cores = self.flow.cores;
        let targets = cores[self.isocores[id].core].targets().enumerate().map(|(index, core)| {
            match *self.by_core[core] {
                [only] if self.relevant[core].is_empty() => only,
                _ => self.place(core, self.carried(id, core), earlier.get(index).copied()),
            }
        });
        self.isocores[id].targets = targets.collect_vec();
    }

    /// The relevant lookaheads that the transition from `id` brings to `core`. Those that `id` does
    /// not keep belong to annotations that are stable there, so they cannot change an outcome.
    fn carried(&self, id: IsocoreId, core: StateId) -> Lookaheads {
        let from = &self.isocores[id];
        let kernel = self.flow.cores[core].kernel.iter();
        let carry = |(&item, relevant): (&ItemId, &BitSet<TerminalId>)| match (
            self.flow.source(from.core, item.retreated()),
            from.lookaheads.as_slice(),
        ) {
            _ if relevant.is_empty() => relevant.clone(),
            (Source::Kernel(_), []) => self.grammar.no_terminals(),
            (Source::Kernel(position), kept) => relevant.intersection(&kept[position]),
            (Source::Goto(goto), []) => relevant.intersection(self.flow.always(from.core, goto)),
            (Source::Goto(goto), kept) => {
                relevant.intersection(&self.flow.follow(from.core, goto, |at| &kept[at]))
            }
        };
        kernel.zip(&self.relevant[core]).map(carry).collect_vec()
    }

    /// Merges `lookaheads` into an isocore of `core` that agrees with them, `preferred` if it does,
    /// or else makes a new one.
    fn place(
        &mut self,
        core: StateId,
        lookaheads: Lookaheads,
        preferred: Option<IsocoreId>,
    ) -> IsocoreId {
        let candidates = || preferred.iter().chain(&self.by_core[core]).copied();
        if let Some(same) =
            candidates().next().filter(|&id| self.isocores[id].lookaheads == lookaheads)
        {
            return same;
        }
        let outcome = |annotation: &Annotation| annotation.outcome(self.grammar, &lookaheads);
        let outcomes = self.annotations[core].iter().map(outcome).collect_vec();
        let agrees = |&id: &IsocoreId| {
            let mut pairs = self.isocores[id].outcomes.iter().zip(&outcomes);
            pairs.all(|(ours, theirs)| ours.is_none() || theirs.is_none() || ours == theirs)
        };
        if let Some(id) = candidates().find(agrees) {
            self.merge(id, &lookaheads, &outcomes);
            return id;
        }
        let isocore = Isocore { core, lookaheads, outcomes, targets: Vec::new(), is_queued: true };
        let id = self.isocores.push(isocore);
        self.by_core[core].push(id);
        self.queue.push_back(id);
        id
    }

    fn merge(&mut self, id: IsocoreId, lookaheads: &Lookaheads, outcomes: &[Option<Outcome>]) {
        let isocore = &mut self.isocores[id];
        for (ours, &theirs) in isocore.outcomes.iter_mut().zip(outcomes) {
            *ours = ours.or(theirs);
        }
        for (ours, theirs) in isocore.lookaheads.iter_mut().zip(lookaheads) {
            if ours.union_with(theirs) && !isocore.is_queued {
                isocore.is_queued = true;
                self.queue.push_back(id);
            }
        }
    }

    /// Numbers the states breadth first, which drops those that lost all their predecessors.
    fn into_automaton(self) -> Automaton {
        let cores = self.flow.cores;
        let mut order: IdVec<StateId, IsocoreId> = IdVec::default();
        let mut numbers = IdVec::filled(None, self.isocores.len());
        for start in cores.starts() {
            order.push(self.by_core[start][0]);
        }
        let mut states = IdVec::default();
        while states.len() < order.len() {
            let isocore = &self.isocores[order[StateId::new(states.len())]];
            let number = |&id: &IsocoreId| *numbers[id].get_or_insert_with(|| order.push(id));
            states.push(self.flow.copy_state(isocore.core, isocore.targets.iter().map(number)));
        }
        Automaton { items: cores.items.clone(), states }
    }
}
