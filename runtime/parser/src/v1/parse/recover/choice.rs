//! Chooses the repair of one error.
//!
//! The least-cost repair at the error is the first choice. But a mistake often shows only some
//! tokens later, and a cheap repair may do no more than put off the trouble. So it has two rivals:
//! a change of one token at or before the error, after Burke and Fisher, "A Practical Method for LR and
//! LL Syntactic Error Diagnosis and Recovery" (1987), and a dearer repair at the error.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use super::super::branch::{Branch, Fed};
use super::input::Input;
use super::probe::{CONFIRMING, Probe};
use super::race::{Candidate, Move, Repair, cost, end, race};
use super::search::Search;

/// How many lexemes before an error may be changed.
pub(super) const MOST_BACK: usize = 256;
/// Within how many lexemes the next error must lie for a dearer repair to be looked for.
const SOON: usize = 30;
/// How many more edits such a repair may have.
const SURCHARGE: usize = 2;
/// Such a repair is seldom found, so its search gets only this part of a rival's steps.
const DEARER_SHARE: u64 = 40;
/// How many lexemes further a rival must get, unless it is cheaper.
const MARGIN: usize = 8;
/// A run with more kinds of token than this is likelier to be code than strays.
const MOST_STRAY_KINDS: usize = 4;

/// Bounds on the steps of each search, and of each race.
pub(super) struct Budget {
    pub(super) first_choice: u64,
    pub(super) rivals: u64,
}

/// The lexeme at `offset` is rejected by `stuck`, to which those before it lead from the root.
#[inline]
pub(super) fn choose(
    probe: &mut Probe<'_>,
    input: &mut Input<'_>,
    (stuck, offset): (&Branch, usize),
    budget: &Budget,
) -> Option<Repair> {
    let mut search = Search::new(stuck, offset);
    let cheapest = search.up_to(usize::MAX, probe, input, budget.first_choice);
    let mut best = race(probe, input, cheapest, budget.first_choice);
    let is_ideal = |best: &Repair| best.reach == usize::MAX && cost(&best.moves) == 1;
    if budget.rivals == 0 || best.as_ref().is_some_and(is_ideal) {
        return best;
    }
    let field = single_changes(probe, input, offset, budget.rivals);
    let rival = race(probe, input, field, budget.rivals);
    let is_confirmed =
        |rival: &Repair| rival.reach >= offset.max(end(rival.start, &rival.moves)) + CONFIRMING;
    best = better(best, rival.filter(is_confirmed));

    let is_short_lived = |best: &Repair| best.reach < offset + SOON;
    if best.as_ref().is_some_and(is_short_lived) {
        let field = Vec::from_iter(strays(probe, input, (stuck, offset)));
        best = better(best, race(probe, input, field, budget.rivals));
    }
    // What is wrong anywhere, as an unclosed string is, may have swallowed several tokens.
    let is_broken = !probe.is_ever_shifted(input.peek(offset).terminal);
    let steps = budget.rivals / if is_broken { 2 } else { DEARER_SHARE };
    let most = cost(&best.as_ref()?.moves) + SURCHARGE;
    while let Some(next_error) =
        best.as_ref().filter(|best| is_short_lived(best)).map(|best| best.reach)
    {
        let mut field = search.up_to(most, probe, input, steps);
        if field.is_empty() {
            break;
        }
        // To edit at the next error is to hide what may well be another mistake.
        field.retain(|candidate| end(candidate.start, &candidate.moves) < next_error);
        best = better(best, race(probe, input, field, budget.rivals));
    }
    best
}

#[inline]
fn better(best: Option<Repair>, rival: Option<Repair>) -> Option<Repair> {
    let wins = |rival: &Repair, best: &Repair| match cost(&rival.moves) < cost(&best.moves) {
        true => rival.reach >= best.reach,
        false => rival.reach.saturating_sub(best.reach) >= MARGIN,
    };
    rival.filter(|rival| best.as_ref().is_none_or(|best| wins(rival, best))).or(best)
}

/// Each insertion, deletion and replacement up to the error, from the nearest, for `steps`.
#[inline]
fn single_changes(
    probe: &mut Probe<'_>,
    input: &mut Input<'_>,
    error: usize,
    steps: u64,
) -> Vec<Candidate> {
    let limit = *probe.spent + steps / 4;
    let mut before = vec![probe.root()];
    for start in 0..error {
        let next = probe.after(&before[start], input.peek(start).terminal);
        before.extend(next.map(|(branch, _)| branch));
    }
    let mut field = Vec::new();
    let last = if input.peek(error).terminal == probe.end { error } else { error + 1 };
    for start in (0..last).rev() {
        if *probe.spent >= limit {
            break;
        }
        let mut enter = |probe: &mut Probe<'_>, from: &Branch, moves: &[Move], offset: usize| {
            let next = probe.after(from, input.peek(offset).terminal);
            // To be in the states of the unchanged input is to meet the same error.
            if let Some((branch, fed)) =
                next.filter(|(next, _)| before.get(offset + 1) != Some(next))
            {
                let (branch, offset) =
                    if fed == Fed::Shifted { (branch, offset + 1) } else { (from.clone(), offset) };
                field.push(Candidate { start, moves: moves.to_vec(), offset, branch });
            }
        };
        enter(probe, &before[start], &[Move::Delete], start + 1);
        for token in probe.tokens() {
            if let Some((branch, _)) = probe.after_inserting(&before[start], token) {
                enter(probe, &branch, &[Move::Insert(token)], start);
                enter(probe, &branch, &[Move::Insert(token), Move::Delete], start + 1);
            }
        }
    }
    field
}

/// The deletion of all the lexemes in a row that cannot come here, such as a run of closers.
/// However long that is, it earns more steps than it takes.
#[inline]
fn strays(
    probe: &mut Probe<'_>,
    input: &mut Input<'_>,
    (stuck, start): (&Branch, usize),
) -> Option<Candidate> {
    let mut offset = start;
    let mut kinds = BTreeSet::new();
    loop {
        let terminal = input.peek(offset).terminal;
        *probe.spent += 1;
        // A try may reduce the whole stack, so each kind gets only one.
        if kinds.insert(terminal) && probe.after(stuck, terminal).is_some() {
            break;
        }
        if kinds.len() > MOST_STRAY_KINDS || kinds.contains(&probe.end) {
            return None;
        }
        offset += 1;
    }
    let moves = vec![Move::Delete; offset - start];
    (probe.reach(stuck, input, offset, CONFIRMING) == CONFIRMING).then(|| Candidate {
        start,
        moves,
        offset,
        branch: stuck.clone(),
    })
}
