//! Finds example sentences for conflicts, after Isradisaikul and Myers (2015).
//!
//! `unify` seeks one sentence with two trees. That is undecidable, so it gets a number of steps:
//! never a time, since a report must be the same on every machine. Where it fails, `context` gives
//! a sentence for each action, which it always can.

mod context;
mod corners;
mod guide;
mod moves;
mod outline;
mod state_sets;
#[cfg(test)]
mod tests;
mod unify;

use super::derivation::{Derivation, Examples};
use crate::collections::{CollectVec, sort_by_key};
use crate::grammar::{Grammar, TerminalId};
use crate::lr::{Analysis, Conflict, ItemId, StateId};
use context::{Route, Source};
use corners::Corners;
use guide::Guide;
use moves::Mover;
use outline::Outline;
use state_sets::StateSets;

const STEPS_FOR_A_CONFLICT: usize = 100_000;
const STEPS_FOR_A_BATCH: usize = 600_000;
/// Most conflicts need very few steps, so one may take this many equal shares of those left.
const SHARES: usize = 4;
/// Reductions may compete on every token, and nearly always for the same reason.
const MOST_LOOKAHEADS: usize = 6;

/// Is told how many conflicts are done, and of how many.
pub type Progress<'a> = &'a mut dyn FnMut(usize, usize);

/// An entry for each of `analysis.conflicts`, filled for those whose places `batches` lists. Each
/// batch has steps of its own, so later ones do not change the examples of earlier ones.
pub fn examples(
    grammar: &Grammar,
    analysis: &Analysis,
    batches: &[Vec<usize>],
    progress: Progress<'_>,
) -> Vec<Option<Examples>> {
    let mut found = vec![None; analysis.conflicts.len()];
    let (mut done, total) = (0, batches.iter().map(Vec::len).sum());
    if total == 0 {
        return found;
    }
    let guide = Guide::new(grammar, analysis);
    let (corners, sets) = (Corners::new(&guide), StateSets::new(&guide));
    let mut mover = Mover { guide: &guide, corners, sets };
    for batch in batches {
        let mut left = STEPS_FOR_A_BATCH;
        for (position, &index) in batch.iter().enumerate() {
            progress(done, total);
            let conflict = &analysis.conflicts[index];
            let share = left * SHARES / (batch.len() - position + SHARES - 1);
            let sites = sites(grammar, conflict);
            let before = guide.steps();
            let unified =
                unify::find(&mut mover, conflict, &sites, share.min(STEPS_FOR_A_CONFLICT));
            left = left.saturating_sub(guide.steps() - before);
            found[index] = unified.or_else(|| one_for_each_action(&guide, conflict, &sites));
            done += 1;
        }
    }
    progress(done, total);
    found
}

/// The states in which a conflict has one lookahead.
struct Site {
    lookahead: TerminalId,
    /// Sorted.
    states: Vec<StateId>,
}

fn sites(grammar: &Grammar, conflict: &Conflict) -> Vec<Site> {
    let mut cells = conflict.cells.clone();
    sort_by_key(&mut cells, |&(state, terminal)| {
        (Some(terminal) == grammar.error, terminal, state)
    });
    let sites = cells.chunk_by(|one, other| one.1 == other.1).map(|cells| Site {
        lookahead: cells[0].1,
        states: cells.iter().map(|cell| cell.0).collect_vec(),
    });
    let mut sites = sites.collect_vec();
    // The end of input gives the shortest sentences, so it stays.
    let end = sites.iter().position(|site| site.lookahead == grammar.end());
    sites[..end.map_or(0, |end| end + 1)].rotate_right(usize::from(end.is_some()));
    sites.truncate(MOST_LOOKAHEADS);
    sites
}

/// The sentences start alike wherever the grammar allows: only a construction weaker than LR(1)
/// has conflicts between actions that no one input leads to.
fn one_for_each_action(guide: &Guide, conflict: &Conflict, sites: &[Site]) -> Option<Examples> {
    let complete = conflict.reductions.iter().map(|&id| vec![guide.items.complete(id)]);
    let shifts = Some(conflict.shifts.clone()).filter(|shifts| !shifts.is_empty());
    let actions: Vec<Vec<ItemId>> = complete.chain(shifts).collect_vec();
    let find = |items: &[ItemId], site: &Site, route: Route, is_exact: bool| {
        let source = |&item: &ItemId| {
            let is_reduction = guide.items[item].next.is_none();
            Source { item, lookahead: (is_reduction && is_exact).then_some(site.lookahead) }
        };
        context::find(guide, &items.iter().map(source).collect_vec(), route)
    };
    let exact = |site| Some((site, find(&actions[0], site, Route::To(&site.states), true)?));
    let (site, first) = sites.iter().find_map(exact).or_else(|| {
        Some((&sites[0], find(&actions[0], &sites[0], Route::To(&sites[0].states), false)?))
    })?;
    let (same, any) = (Route::Along(&first.states), Route::To(&site.states));
    let derive = |items: &Vec<ItemId>| {
        let mut attempts = [(same, true), (any, true), (same, false)].into_iter();
        let context = attempts.find_map(|(route, is_exact)| find(items, site, route, is_exact))?;
        Outline::new(guide, context.item).finish(&context)
    };
    let mut derivations: Vec<_> = actions.iter().map(derive).collect::<Option<_>>()?;
    let is_ambiguous = are_readings(guide.grammar, &derivations[0], &derivations[1])
        && derivations[0].terminal(guide.grammar, derivations[0].point) == site.lookahead;
    if is_ambiguous {
        derivations.truncate(2);
    }
    Some(Examples { is_ambiguous, derivations, lookahead: site.lookahead })
}

fn are_readings(grammar: &Grammar, one: &Derivation, other: &Derivation) -> bool {
    (&one.sentence, one.point) == (&other.sentence, other.point)
        && one.entry(grammar) == other.entry(grammar)
        && one.nodes != other.nodes
}
