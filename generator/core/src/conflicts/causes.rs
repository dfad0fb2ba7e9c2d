//! Folds the conflicts that are evidently one mistake.

use crate::collections::{CollectVec, Map, Set, sort_by_key};
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol};
use crate::lr::{Analysis, Conflict, ConflictKind};

/// What the conflicts of a cause have in common.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Pattern {
    /// An alternative of this rule ends with an operand, and another starts with one.
    Operators(NonterminalId),
    /// It is unclear where this production ends.
    Ending(ProductionId),
    /// These rules match the same text.
    Overlap(Set<NonterminalId>),
}

pub(super) struct Cause {
    pub pattern: Option<Pattern>,
    /// Places in `Analysis::conflicts`, the most telling first.
    pub conflicts: Vec<usize>,
}

pub(super) fn apart(analysis: &Analysis) -> Vec<Cause> {
    let alone = |index| Cause { pattern: None, conflicts: vec![index] };
    (0..analysis.conflicts.len()).map(alone).collect_vec()
}

/// In the order in which their productions are written.
pub(super) fn folded(grammar: &Grammar, analysis: &Analysis) -> Vec<Cause> {
    let mut groups: Map<_, Vec<_>> = Map::new();
    let doublers = doublers(grammar);
    for (index, conflict) in analysis.conflicts.iter().enumerate() {
        // In `s = a* a*`, the conflict within the list is the fault of `s`.
        let doubler = list_against_itself(grammar, conflict).and_then(|list| doublers.get(&list));
        let pattern = match doubler {
            Some(&rule) => Pattern::Overlap(Set::from([rule])),
            None => pattern(grammar, analysis, conflict),
        };
        groups.entry(pattern).or_default().push(index);
    }
    let mut groups = Vec::from_iter(groups);
    sort_by_key(&mut groups, |(_, conflicts)| conflicts[0]);
    let items = analysis.automaton.items();
    // `1 + 1 * 1` says more than `1 + 1 + 1`.
    let is_with_itself = |&index: &usize| {
        let Conflict { reductions, shifts, .. } = &analysis.conflicts[index];
        shifts.iter().any(|&item| items[item].production == Some(reductions[0]))
    };
    let causes = groups.into_iter().map(|(pattern, mut conflicts)| {
        sort_by_key(&mut conflicts, is_with_itself);
        Cause { pattern: Some(pattern), conflicts }
    });
    causes.collect_vec()
}

/// The list, if `conflict` is whether an item starts a new one or lengthens the one before.
pub(super) fn list_against_itself(grammar: &Grammar, conflict: &Conflict) -> Option<NonterminalId> {
    let [one, other] = conflict.reductions[..] else { return None };
    let [one, other] = [one, other].map(|id| &grammar.productions[id]);
    let is_one_expression = one.head == other.head && one.span == other.span;
    let is_list = grammar.nonterminals[one.head].is_helper
        && one.starts_with_head() != other.starts_with_head();
    (is_one_expression && is_list).then_some(one.head)
}

/// For each nonterminal that stands twice in a row, a rule in which it does.
fn doublers(grammar: &Grammar) -> Map<NonterminalId, NonterminalId> {
    let mut doublers = Map::new();
    for production in grammar.productions.iter() {
        for pair in production.body.windows(2).filter(|pair| pair[0] == pair[1]) {
            doublers.extend(pair[0].nonterminal().map(|doubled| (doubled, production.head)));
        }
    }
    doublers
}

fn pattern(grammar: &Grammar, analysis: &Analysis, conflict: &Conflict) -> Pattern {
    if conflict.kind == ConflictKind::ReduceReduce {
        let heads = conflict.reductions.iter().map(|&id| grammar.productions[id].head);
        return Pattern::Overlap(heads.collect());
    }
    let reduced = &grammar.productions[conflict.reductions[0]];
    let follows_operand = |&item| {
        let item = analysis.automaton.items()[item];
        item.dot == 1
            && item.production.is_some_and(|id| grammar.productions[id].starts_with_head())
    };
    match reduced.body[..] {
        [_, .., Symbol::Nonterminal(operand)]
            if operand == reduced.head && conflict.shifts.iter().any(follows_operand) =>
        {
            Pattern::Operators(operand)
        }
        _ => Pattern::Ending(conflict.reductions[0]),
    }
}
