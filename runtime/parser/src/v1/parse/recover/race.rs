//! Finds which of some repairs lets the parse get furthest.
//!
//! All take the same lexemes in step. Two that come to the same states have the same future, so
//! only the better one goes on, and a large field soon shrinks to a few.

use alloc::vec::Vec;

use super::super::Name;
use super::super::branch::{Branch, Fed};
use super::input::Input;
use super::probe::Probe;

/// How many lexemes repairs are compared on. A wrong bracket may show only at the end of input.
const HORIZON: usize = 30_000;
/// The steps that a race earns with each lexeme. They are paid for when the parse takes it.
const STEPS_FOR_A_LAP: u64 = 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Move {
    Insert(u32),
    Delete,
    Shift,
}

pub(super) struct Candidate {
    /// How many lexemes are shifted before the first move.
    pub(super) start: usize,
    pub(super) moves: Vec<Move>,
    /// Where the parse is after the moves and perhaps some shifts, and in which states.
    pub(super) offset: usize,
    pub(super) branch: Branch,
}

pub(super) struct Repair {
    pub(super) start: usize,
    pub(super) moves: Vec<Move>,
    /// The offset of the next error, or `usize::MAX` if none is in sight.
    pub(super) reach: usize,
}

#[inline]
pub(super) fn cost(moves: &[Move]) -> usize {
    moves.iter().filter(|&&step| step != Move::Shift).count()
}

/// The offset of the first lexeme after `moves`, which begin at `start`.
#[inline]
pub(super) fn end(start: usize, moves: &[Move]) -> usize {
    start + moves.iter().filter(|step| !matches!(step, Move::Insert(_))).count()
}

impl Candidate {
    /// The least is the cheapest, makes up the least text, starts latest and deletes least.
    #[inline]
    fn rank(&self, names: &[Name]) -> impl Ord + use<> {
        let is_made_up = |step: &&Move| match **step {
            Move::Insert(token) => matches!(names[token as usize], Name::Word(_)),
            Move::Delete | Move::Shift => false,
        };
        let made_up = self.moves.iter().filter(is_made_up).count();
        let deleted = self.moves.iter().filter(|&&step| step == Move::Delete).count();
        (cost(&self.moves), made_up, usize::MAX - self.start, deleted)
    }
}

/// Of those that get equally far, the best in rank wins. So it does once `steps` are used up.
#[inline]
pub(super) fn race(
    probe: &mut Probe<'_>,
    input: &mut Input<'_>,
    mut field: Vec<Candidate>,
    steps: u64,
) -> Option<Repair> {
    field.sort_by_cached_key(|candidate| candidate.rank(probe.tables.names));
    let mut waiting: Vec<usize> = (0..field.len()).collect();
    waiting.sort_by_key(|&index| usize::MAX - field[index].offset);
    let (mut offset, mut limit) = (field[*waiting.last()?].offset, *probe.spent + steps);
    let mut running: Vec<(Branch, usize)> = Vec::new();
    let (winner, reach) = loop {
        while let Some(index) = waiting.pop_if(|index| field[*index].offset == offset) {
            running.push((core::mem::take(&mut field[index].branch), index));
        }
        let leader = thin_out(&mut running, probe, limit);
        let (terminal, mut accepted) = (input.peek(offset).terminal, None::<usize>);
        running.retain_mut(|(branch, index)| {
            let fed = probe.feed(branch, terminal);
            if fed == Fed::Accepted {
                accepted = Some(accepted.map_or(*index, |other| other.min(*index)));
            }
            fed == Fed::Shifted
        });
        match (accepted, leader) {
            (Some(index), _) => break (index, usize::MAX),
            (_, Some(index)) if waiting.is_empty() && running.is_empty() => break (index, offset),
            (_, Some(index)) if offset >= HORIZON => break (index, usize::MAX),
            _ => (offset, limit) = (offset + 1, limit + STEPS_FOR_A_LAP),
        }
    };
    let Candidate { start, moves, .. } = field.swap_remove(winner);
    Some(Repair { start, moves, reach })
}

/// Drops those that cannot win, and past `limit` all but the best. Returns the best.
#[inline]
fn thin_out(
    running: &mut Vec<(Branch, usize)>,
    probe: &mut Probe<'_>,
    limit: u64,
) -> Option<usize> {
    let leader = running.iter().map(|&(_, index)| index).min();
    if *probe.spent > limit {
        running.retain(|&(_, index)| Some(index) == leader);
    } else if running.len() > 1 {
        *probe.spent +=
            running.iter().map(|(branch, _)| 1 + branch.pushed.len() as u64 / 8).sum::<u64>();
        running.sort_unstable();
        running.dedup_by(|later, earlier| later.0 == earlier.0);
    }
    leader
}
