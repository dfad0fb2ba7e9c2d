//! Decides which variables live in the frame, and finds where the others are assigned.

use super::Slot;
use crate::wlpp::program::{BodyId, Procedure, StatementKind, VariableId};

/// An assignment costs a block parameter for each statement around it. A variable that is assigned
/// deeper than this gets a slot, or else the IR could grow with the square of the program.
const DEEPEST_ASSIGNMENT: usize = 48;

pub(super) struct Variables {
    pub slots: u32,
    slot_of: Vec<Option<Slot>>,
    /// For each body, what it or a body in it assigns, if not too deep.
    assigned: Vec<Vec<VariableId>>,
}

impl Variables {
    pub fn of(procedure: &Procedure) -> Variables {
        let mut variables = Variables {
            slots: 0,
            slot_of: vec![None; procedure.variables.len()],
            assigned: vec![Vec::new(); procedure.bodies.len()],
        };
        for (index, variable) in procedure.variables.iter().enumerate() {
            if variable.is_addressed {
                variables.give_slot(VariableId(index));
            }
        }
        variables.visit(procedure, procedure.body, 0);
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

    fn visit(&mut self, procedure: &Procedure, body: BodyId, depth: usize) {
        for statement in &procedure.bodies[body.0] {
            let inner: &[BodyId] = match statement.kind {
                StatementKind::If { then, otherwise, .. } => &[then, otherwise],
                StatementKind::While { body, .. } => &[body],
                StatementKind::Assign { variable, .. } => {
                    self.assigned[body.0].push(variable);
                    if depth > DEEPEST_ASSIGNMENT {
                        self.give_slot(variable);
                    }
                    continue;
                }
                _ => continue,
            };
            for &inner in inner {
                self.visit(procedure, inner, depth + 1);
            }
            let assigned = self.assigned_in(inner);
            self.assigned[body.0].extend(assigned);
        }
    }

    fn give_slot(&mut self, variable: VariableId) {
        if self.slot(variable).is_none() {
            self.slot_of[variable.0] = Some(Slot(self.slots));
            self.slots += 1;
        }
    }
}
