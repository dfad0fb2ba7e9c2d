//! The configurations of the search for two trees of one sentence, and the moves between them.
//!
//! Both trees grow outwards from the conflict. To the left they share the parser's stack, so they
//! agree by construction. To the right each *owes* symbols, which have to be matched.
//!
//! The paper expands owed symbols from the top down, which guesses blindly at every left-recursive
//! rule. We match a common left corner first, and leave a *gap* from the corner up to the symbol,
//! to be filled from the bottom when the other side shows what comes next.

use super::corners::Corners;
use super::guide::Guide;
use super::state_sets::{SetId, StateSets};
use crate::collections::CollectVec;
use crate::grammar::{ProductionId, Symbol, TerminalId};
use crate::lr::ItemId;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Debt {
    Symbol(Symbol),
    /// Whatever text makes a finished `corner` into a `whole`.
    Gap {
        corner: Symbol,
        whole: Symbol,
    },
}

#[derive(Clone)]
pub struct Side {
    /// The outermost production so far, with the dot at the bottom of the shared stack.
    pub item: ItemId,
    /// The last is due first.
    pub debts: Vec<Debt>,
}

#[derive(Clone)]
pub struct Configuration {
    /// Each has both items.
    pub states: SetId,
    pub sides: [Side; 2],
    /// The conflict's lookahead, until it has been matched.
    pub pending: Option<TerminalId>,
    /// Whether the next match may take apart a corner that both sides have.
    pub digs: bool,
    /// Of the shared stack and the matched text.
    pub length: usize,
}

/// A number is that of a side.
#[derive(Clone, Copy)]
pub enum Move {
    /// One more symbol joins the shared stack.
    Retreat,
    /// The side's production becomes the next symbol of this item.
    Climb(usize, ItemId, SetId),
    /// As `Climb`, to a kernel item, with a gap for the productions between.
    Jump(usize, ItemId, SetId),
    /// The symbols that are due both start with this corner.
    Match(Symbol),
    Dig,
    /// The symbol that is due starts with this empty production.
    Skip(usize, ProductionId),
    /// The corner of the gap that is due starts this item's production.
    Extend(usize, ItemId),
    /// The corner of the gap that is due is its whole.
    Close(usize),
}

impl Side {
    fn due(&self) -> Option<Symbol> {
        match self.debts.last() {
            Some(&Debt::Symbol(symbol)) => Some(symbol),
            _ => None,
        }
    }
}

pub struct Mover<'a> {
    pub guide: &'a Guide<'a>,
    pub corners: Corners<'a>,
    pub sets: StateSets<'a>,
}

impl Mover<'_> {
    pub fn side(&self, item: ItemId) -> Side {
        Side { item, debts: self.debts(item) }
    }

    pub fn moves(&mut self, from: &Configuration, moves: &mut Vec<Move>) {
        for (side, Side { debts, .. }) in from.sides.iter().enumerate() {
            if let Some(&Debt::Gap { corner, whole }) = debts.last() {
                return self.fillings(from, side, corner, whole, moves);
            }
        }
        let due = [from.sides[0].due(), from.sides[1].due()];
        match due {
            [Some(one), Some(other)] => self.matches(from, [one, other], moves),
            _ => self.widenings(from, moves),
        }
        for side in (0..2).filter(|_| !from.digs) {
            if let Some(symbol @ Symbol::Nonterminal(_)) = due[side]
                && (due[1 - side].is_some() || symbol.is_in(&self.guide.sets.nullable))
            {
                moves
                    .extend(self.corners.edge(symbol).empty.iter().map(|&id| Move::Skip(side, id)));
            }
        }
    }

    fn fillings(
        &mut self,
        from: &Configuration,
        side: usize,
        corner: Symbol,
        whole: Symbol,
        moves: &mut Vec<Move>,
    ) {
        let guide = self.guide;
        if corner == whole {
            moves.push(Move::Close(side));
        }
        for &item in guide.openings(corner) {
            if guide.items[item].dot == 0
                && self.fits(from, side, guide.items[item.advanced()].next)
                && self.corners.distance(self.head(item), whole).is_some()
            {
                moves.push(Move::Extend(side, item));
            }
        }
    }

    fn matches(&mut self, from: &Configuration, due: [Symbol; 2], moves: &mut Vec<Move>) {
        let guide = self.guide;
        let leads = |&corner: &Symbol| {
            from.pending.is_none_or(|first| guide.lead_length(corner, first).is_some())
        };
        if from.digs {
            let edge = self.corners.edge(due[0]).clone();
            let common =
                edge.corners.iter().filter(|&&each| self.corners.distance(each, due[1]).is_some());
            moves.extend(common.copied().filter(leads).map(Move::Match));
        } else {
            let highest = self.corners.highest_common(due);
            moves.extend(highest.iter().copied().filter(leads).map(Move::Match));
            if highest.iter().any(|corner| matches!(corner, Symbol::Nonterminal(_))) {
                moves.push(Move::Dig);
            }
        }
    }

    /// For a side that owes nothing, and so needs a production around it.
    fn widenings(&mut self, from: &Configuration, moves: &mut Vec<Move>) {
        let guide = self.guide;
        let is_at_start = |side: &usize| guide.items[from.sides[*side].item].dot == 0;
        let mut is_ready = false;
        for side in (0..2).filter(is_at_start).filter(|&side| from.sides[side].debts.is_empty()) {
            is_ready = true;
            let Some(head) = guide.head(from.sides[side].item) else { continue };
            for &(parent, states) in self.sets.split(from.states, Some(head)).iter() {
                if self.fits(from, side, guide.items[parent.advanced()].next) {
                    moves.push(Move::Climb(side, parent, states));
                }
            }
        }
        if is_ready {
            return;
        }
        let Some(side) = (0..2).find(is_at_start) else { return moves.push(Move::Retreat) };
        let head = self.head(from.sides[side].item);
        for &(item, states) in self.sets.split(from.states, None).iter() {
            if guide.items[item]
                .next
                .is_some_and(|next| self.corners.distance(head, next).is_some())
            {
                moves.push(Move::Jump(side, item, states));
            }
        }
    }

    /// False if `symbol`, when due on `side`, could not agree with the other side.
    fn fits(&self, at: &Configuration, side: usize, symbol: Option<Symbol>) -> bool {
        let sets = &self.guide.sets;
        let can_start = |symbol, first| match symbol {
            Symbol::Terminal(terminal) => terminal == first,
            Symbol::Nonterminal(id) => sets.nullable.contains(id) || sets.first[id].contains(first),
        };
        let Some(symbol) = symbol else { return true };
        let opposite = &at.sides[1 - side];
        match (at.pending, symbol, opposite.due()) {
            (Some(first), ..) | (_, _, Some(Symbol::Terminal(first))) => can_start(symbol, first),
            (_, Symbol::Terminal(first), Some(other)) => can_start(other, first),
            (_, Symbol::Terminal(first), None) if opposite.debts.is_empty() => {
                self.guide.head(opposite.item).is_some_and(|head| sets.follow[head].contains(first))
            }
            _ => true,
        }
    }

    pub fn is_viable(&self, at: &Configuration) -> bool {
        self.fits(at, 0, at.sides[0].due()) && self.fits(at, 1, at.sides[1].due())
    }

    /// Also tells for each side whether the move has left a gap.
    pub fn apply(&mut self, from: &Configuration, step: Move) -> (Configuration, [bool; 2]) {
        let guide = self.guide;
        let (mut to, mut gaps) = (Configuration { digs: false, ..from.clone() }, [false; 2]);
        match step {
            Move::Retreat => {
                to.sides.iter_mut().for_each(|side| side.item = side.item.retreated());
                to.length +=
                    guide.items[to.sides[0].item].next.map_or(0, |next| guide.length(next));
                to.states = self.sets.predecessors(from.states);
            }
            Move::Climb(side, item, states) | Move::Jump(side, item, states) => {
                let mut debts = self.debts(item.advanced());
                if let (Move::Jump(..), Some(whole)) = (step, guide.items[item].next) {
                    gaps[side] = self.owe_gap(&mut debts, self.head(from.sides[side].item), whole);
                }
                debts.extend(&from.sides[side].debts);
                (to.sides[side], to.states) = (Side { item, debts }, states);
            }
            Move::Match(corner) => {
                gaps = [0, 1].map(|side| self.settle(&mut to.sides[side].debts, corner));
                let lead = to.pending.take().and_then(|first| guide.lead_length(corner, first));
                to.length += lead.unwrap_or_else(|| guide.length(corner));
            }
            Move::Dig => to.digs = true,
            Move::Skip(side, production) => {
                let head = Symbol::Nonterminal(guide.grammar.productions[production].head);
                gaps[side] = self.settle(&mut to.sides[side].debts, head);
            }
            Move::Extend(side, item) => {
                gaps[side] = self.settle(&mut to.sides[side].debts, self.head(item));
                to.sides[side].debts.extend(self.debts(item.advanced()));
            }
            Move::Close(side) => _ = to.sides[side].debts.pop(),
        }
        (to, gaps)
    }

    /// The length of a shortest text that pays `debts`.
    pub fn owed(&mut self, debts: &[Debt]) -> usize {
        let mut sum = 0;
        for &debt in debts {
            sum += match debt {
                Debt::Symbol(symbol) => self.guide.length(symbol),
                Debt::Gap { corner, whole } => self.corners.distance(corner, whole).unwrap_or(0),
            };
        }
        sum
    }

    /// Pays the debt that is due as far as `corner`.
    fn settle(&mut self, debts: &mut Vec<Debt>, corner: Symbol) -> bool {
        let (Debt::Symbol(whole) | Debt::Gap { whole, .. }) = debts.pop().expect("a debt is due");
        self.owe_gap(debts, corner, whole)
    }

    /// Leaves out a gap that can only be empty, and tells whether there is one.
    fn owe_gap(&mut self, debts: &mut Vec<Debt>, corner: Symbol, whole: Symbol) -> bool {
        let is_needed = corner != whole
            || matches!(whole, Symbol::Nonterminal(_)) && self.corners.edge(whole).is_recursive;
        if is_needed {
            debts.push(Debt::Gap { corner, whole });
        }
        is_needed
    }

    fn debts(&self, item: ItemId) -> Vec<Debt> {
        let mut debts = self.guide.rest(item).map(|(_, next)| Debt::Symbol(next)).collect_vec();
        debts.reverse();
        debts
    }

    fn head(&self, item: ItemId) -> Symbol {
        Symbol::Nonterminal(self.guide.head(item).expect("nothing encloses an added start rule"))
    }
}
