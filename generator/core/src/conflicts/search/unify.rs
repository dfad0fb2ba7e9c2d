//! Seeks a *unifying* example, one sentence with two trees, trying short sentences first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Site;
use super::context::{self, Route, Source};
use super::moves::{Configuration, Debt, Move, Mover};
use super::outline::{Outline, Part};
use crate::collections::{CollectVec, Id, Interner};
use crate::conflicts::derivation::Examples;
use crate::grammar::TerminalId;
use crate::lr::{Conflict, ItemId};

/// A move costs 1, so that the search cannot stay for ever among productions that read nothing.
const TERMINAL_COST: usize = 6;
const DIG_COST: usize = 2 * TERMINAL_COST;
/// How many of a conflict's reductions are tried against one another.
const MOST_REDUCTIONS: usize = 6;
/// For a better example, after one that precedence rules out or that holds `error`.
const STEPS_TO_IMPROVE: usize = 10_000;
/// Copying this many debts takes as long as a step.
const DEBTS_IN_A_STEP: usize = 16;

struct Visit {
    at: Configuration,
    effort: usize,
    /// The visit before, the move from there, and the gaps that it left.
    origin: Option<(usize, Move, [bool; 2])>,
}

struct Search<'m, 'a> {
    mover: &'m mut Mover<'a>,
    visits: Vec<Visit>,
    queue: BinaryHeap<Reverse<(usize, usize)>>,
    seen: Interner<usize, usize>,
}

pub fn find(
    mover: &mut Mover,
    conflict: &Conflict,
    sites: &[Site],
    steps: usize,
) -> Option<Examples> {
    let guide = mover.guide;
    let mut limit = guide.steps() + steps;
    let mut search =
        Search { mover, visits: Vec::new(), queue: BinaryHeap::new(), seen: Interner::new() };
    sites.iter().for_each(|site| search.start(conflict, site));
    let (mut best, mut moves) = (None::<(usize, Examples)>, Vec::new());
    while let Some(Reverse((_, index))) = search.queue.pop().filter(|_| guide.steps() < limit) {
        if !search.is_new(index) {
            continue;
        }
        if !search.is_unified(index) {
            search.mover.moves(&search.visits[index].at, &mut moves);
            moves.drain(..).for_each(|step| search.follow(index, step));
        } else if let Some(examples) = search.examples(index) {
            let flaws = search.flaws(&examples);
            if flaws == 0 {
                return Some(examples);
            }
            limit = limit.min(guide.steps() + STEPS_TO_IMPROVE);
            best = best.filter(|best| best.0 <= flaws).or(Some((flaws, examples)));
        }
    }
    best.map(|(_, examples)| examples)
}

impl Search<'_, '_> {
    fn start(&mut self, conflict: &Conflict, site: &Site) {
        let items = self.mover.guide.items;
        let reductions = conflict.reductions.iter().take(MOST_REDUCTIONS);
        let reductions: Vec<ItemId> = reductions.map(|&id| items.complete(id)).collect_vec();
        let states = self.mover.sets.intern(&site.states);
        for (position, &one) in reductions.iter().enumerate() {
            for &other in reductions[position + 1..].iter().chain(&conflict.shifts) {
                let sides = [one, other].map(|item| self.mover.side(item));
                let pending = Some(site.lookahead);
                let at = Configuration { states, sides, pending, digs: false, length: 0 };
                self.push(Visit { at, effort: 0, origin: None });
            }
        }
    }

    fn follow(&mut self, index: usize, step: Move) {
        let (at, gaps) = self.mover.apply(&self.visits[index].at, step);
        let effort = self.visits[index].effort + if at.digs { DIG_COST } else { 1 };
        self.push(Visit { at, effort, origin: Some((index, step, gaps)) });
    }

    fn push(&mut self, visit: Visit) {
        let Configuration { states, sides: [one, other], length, .. } = &visit.at;
        self.mover.guide.spend(1 + (one.debts.len() + other.debts.len()) / DEBTS_IN_A_STEP);
        if !self.mover.is_viable(&visit.at) {
            return;
        }
        let (one, other) = (self.mover.owed(&one.debts), self.mover.owed(&other.debts));
        let sentence = self.mover.sets.approach(*states) + length + one.max(other);
        let cost = TERMINAL_COST * sentence + one + other + visit.effort;
        self.queue.push(Reverse((cost, self.visits.len())));
        self.visits.push(visit);
    }

    fn is_new(&mut self, index: usize) -> bool {
        let (guide, at) = (self.mover.guide, &self.visits[index].at);
        let pending = at.pending.map_or(usize::MAX, TerminalId::index);
        let mut key = vec![at.states.index(), pending, at.digs.into()];
        for side in &at.sides {
            // What the production still has to read is among the debts, so only its head counts.
            let head = guide.head(side.item).map_or(usize::MAX, Id::index);
            key.extend([head, guide.items[side.item].dot, side.debts.len()]);
            for &debt in &side.debts {
                key.extend(match debt {
                    Debt::Symbol(symbol) => [usize::MAX, guide.index(symbol)],
                    Debt::Gap { corner, whole } => [guide.index(corner), guide.index(whole)],
                });
            }
        }
        let known = self.seen.len();
        self.seen.intern(&key) == known
    }

    /// Whether both sides are whole trees of one nonterminal, over the same text.
    fn is_unified(&self, index: usize) -> bool {
        let (guide, sides) = (self.mover.guide, &self.visits[index].at.sides);
        sides.iter().all(|side| side.debts.is_empty() && guide.items[side.item].dot == 0)
            && guide.head(sides[0].item) == guide.head(sides[1].item)
    }

    /// Puts the trees into a sentence, by replaying the moves that led to them.
    fn examples(&self, last: usize) -> Option<Examples> {
        let (guide, end) = (self.mover.guide, &self.visits[last].at);
        let source = Source { item: end.sides[0].item, lookahead: end.pending };
        let context =
            context::find(guide, &[source], Route::To(self.mover.sets.states(end.states)))?;

        let earlier = |visit: &&Visit| visit.origin.map(|(index, ..)| &self.visits[index]);
        let path = std::iter::successors(Some(&self.visits[last]), earlier).collect_vec();
        let first = &path[path.len() - 1].at;
        let mut outlines = [0, 1].map(|side| Outline::new(guide, first.sides[side].item));
        for (index, step, gaps) in path.iter().rev().filter_map(|visit| visit.origin) {
            replay(&mut outlines, step, gaps, self.visits[index].at.pending);
        }
        let derivations = outlines.into_iter().map(|outline| outline.finish(&context));
        let derivations = derivations.collect::<Option<_>>()?;
        Some(Examples { is_ambiguous: true, derivations, lookahead: first.pending? })
    }

    fn flaws(&self, examples: &Examples) -> usize {
        let (grammar, analysis) = (self.mover.guide.grammar, self.mover.guide.analysis);
        let trees = &examples.derivations;
        let is_overruled = trees.iter().any(|tree| tree.is_overruled(grammar, analysis));
        let has_error = grammar.error.is_some_and(|error| trees[0].sentence.contains(&error));
        2 * usize::from(is_overruled) + usize::from(has_error)
    }
}

fn replay(outlines: &mut [Outline; 2], step: Move, gaps: [bool; 2], pending: Option<TerminalId>) {
    match step {
        Move::Retreat | Move::Dig => {}
        Move::Climb(side, item, _) | Move::Jump(side, item, _) => {
            if gaps[side] {
                outlines[side].append_gap();
            }
            outlines[side].enclose(item, None);
        }
        Move::Match(corner) => {
            for (outline, has_gap) in outlines.iter_mut().zip(gaps) {
                outline.replace(Some(Part::Text(corner, pending)), None, has_gap);
            }
        }
        Move::Skip(side, id) => outlines[side].replace(Some(Part::Reduce(id)), None, gaps[side]),
        Move::Extend(side, item) => outlines[side].replace(None, Some(item.advanced()), gaps[side]),
        Move::Close(side) => outlines[side].replace(None, None, false),
    }
}
