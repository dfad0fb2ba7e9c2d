//! Shifts that several states have in common, written once.
//!
//! Every state that awaits an operand shifts the same tokens to the same states. One block for all
//! of them needs one copy of the scanner, and gives the loop over operands one head, so that it
//! can be a plain `loop`.

use std::cmp::Reverse;

use crate::collections::{Id, IdVec, Map, define_id, sort_by_key};
use crate::emit::Pass;
use crate::emit::parser::Plan;
use crate::grammar::TerminalId;
use crate::lr::StateId;

define_id!(pub MenuId);

/// Ordered by terminal.
type Shifts = [(TerminalId, StateId)];

/// A state that must first test whether the token is on the menu gains nothing by fewer shifts.
const FEWEST_AFTER_A_TEST: usize = 4;
/// Keeps the search for menus linear in the number of states.
const MOST_MENUS: usize = 100;

pub struct Menus<'a> {
    pub shifts: IdVec<MenuId, &'a Shifts>,
    pub of: IdVec<StateId, Option<MenuId>>,
}

impl<'a> Menus<'a> {
    pub fn new(plan: &'a Plan<'_>) -> Self {
        let choices = &plan.choices;
        let of = vec![None; choices.table.rows.len()].into();
        let mut menus = Menus { shifts: IdVec::default(), of };
        if !plan.passes.has(Pass::ShareShifts) {
            return menus;
        }
        let mut alike: Map<&Shifts, usize> = Map::new();
        for &state in &choices.reachable {
            *alike.entry(&choices.row(state).shifts).or_default() +=
                usize::from(choices.default(state).is_none());
        }
        // The commonest shifts become menus first, and then the longest.
        let mut states = choices.reachable.clone();
        sort_by_key(&mut states, |&state| {
            let shifts = choices.row(state).shifts.as_slice();
            Reverse((alike[shifts].max(1), shifts.len()))
        });
        let mut users: Vec<usize> = Vec::new();
        for &state in &states {
            menus.of[state] =
                menus.choose(&choices.row(state).shifts, choices.default(state).is_some());
            users.resize(menus.shifts.len(), 0);
            menus.of[state].inspect(|menu| users[menu.index()] += 1);
        }
        for menu in menus.of.iter_mut() {
            menu.take_if(|menu| users[menu.index()] < 2);
        }
        menus
    }

    /// The menu that has most of `shifts`, or a new one.
    fn choose(&mut self, shifts: &'a Shifts, has_default: bool) -> Option<MenuId> {
        let gain = |menu: &Shifts| {
            let common = shifts.iter().filter(|shift| menu.binary_search(shift).is_ok()).count();
            let needs_test = has_default || common < menu.len();
            let fewest = if needs_test { FEWEST_AFTER_A_TEST } else { 2 };
            (common >= fewest && 2 * common > shifts.len()).then_some((common, !needs_test))
        };
        let best = self.shifts.entries().filter_map(|(id, menu)| Some((gain(menu)?, id))).max();
        let may_add = gain(shifts).is_some() && self.shifts.len() < MOST_MENUS;
        best.map(|(_, id)| id).or_else(|| may_add.then(|| self.shifts.push(shifts)))
    }
}
