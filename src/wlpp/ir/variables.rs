//! Decides which variables live in the frame, and finds where the others are assigned.

use super::Slot;
use crate::wlpp::program::{BodyId, Procedure, StatementKind, VariableId};

/// An assignment costs a block parameter for each statement around it. Deeper ones than this
/// pay from a budget that grows with the procedure, or else the IR could grow with its square.
/// A variable that cannot pay gets a slot.
const FREE_DEPTH: usize = 48;
const FIRST_BUDGET: usize = 250;

pub(super) struct Variables {
    pub slots: u32,
    slot_of: Vec<Option<Slot>>,
    /// For each body, what it or a body in it assigns. Only variables without a slot are sure to
    /// be listed.
    assigned: Vec<Vec<VariableId>>,
}

impl Variables {
    pub fn of(procedure: &Procedure) -> Variables {
        let mut variables = Variables {
            slots: 0,
            slot_of: vec![None; procedure.variables.len()],
            assigned: vec![Vec::new(); procedure.bodies.len()],
        };
        let nesting = Nesting::of(procedure);
        let mut budget = FIRST_BUDGET + procedure.expressions.len();
        for (index, variable) in procedure.variables.iter().enumerate() {
            if variable.is_addressed || !variables.spread(VariableId(index), &nesting, &mut budget)
            {
                variables.give_slot(VariableId(index));
            }
        }
        variables
    }

    pub fn slot(&self, variable: VariableId) -> Option<Slot> {
        self.slot_of[variable.0]
    }

    /// The variables without a slot that any of the bodies assigns, in order.
    pub fn assigned_in(&self, bodies: &[BodyId]) -> Vec<VariableId> {
        let all = bodies.iter().flat_map(|body| &self.assigned[body.0]).copied();
        let mut assigned: Vec<_> = all.filter(|&variable| self.slot(variable).is_none()).collect();
        assigned.sort_unstable();
        assigned.dedup();
        assigned
    }

    /// Notes `variable` in each body around its assignments. Returns whether the budget sufficed.
    fn spread(&mut self, variable: VariableId, nesting: &Nesting, budget: &mut usize) -> bool {
        for &(body, depth) in &nesting.assignments[variable.0] {
            let mut around = Some(body);
            while let Some(body) = around
                && self.assigned[body.0].last() != Some(&variable)
            {
                if depth > FREE_DEPTH {
                    let Some(rest) = budget.checked_sub(1) else { return false };
                    *budget = rest;
                }
                self.assigned[body.0].push(variable);
                around = nesting.parents[body.0];
            }
        }
        true
    }

    fn give_slot(&mut self, variable: VariableId) {
        self.slot_of[variable.0] = Some(Slot(self.slots));
        self.slots += 1;
    }
}

struct Nesting {
    /// By body.
    parents: Vec<Option<BodyId>>,
    /// By variable, the bodies that assign it, with their depths.
    assignments: Vec<Vec<(BodyId, usize)>>,
}

impl Nesting {
    fn of(procedure: &Procedure) -> Nesting {
        let mut parents = vec![None; procedure.bodies.len()];
        let mut assignments = vec![Vec::new(); procedure.variables.len()];
        let mut pending = vec![(procedure.body, 0)];
        while let Some((body, depth)) = pending.pop() {
            for statement in &procedure.bodies[body.0] {
                let inner: &[BodyId] = match statement.kind {
                    StatementKind::If { then, otherwise, .. } => &[then, otherwise],
                    StatementKind::While { body, .. } => &[body],
                    StatementKind::Assign { variable, .. } => {
                        assignments[variable.0].push((body, depth));
                        continue;
                    }
                    _ => continue,
                };
                for &inner in inner {
                    parents[inner.0] = Some(body);
                    pending.push((inner, depth + 1));
                }
            }
        }
        Nesting { parents, assignments }
    }
}
