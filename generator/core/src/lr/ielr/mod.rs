//! IELR(1) (Denny and Malloy, 2010): LALR(1), with states split only where merging them would
//! change what the parser does.
//!
//! Each cell that LALR(1) gives several actions is traced backwards, to *annotate* the states whose
//! lookaheads decide how it is settled. The automaton is then built again, and two states with one
//! core merge unless an annotation tells them apart.
//!
//! The invariant: wherever canonical LR(1) has an action after precedence, the state that the same
//! path leads to has the same action, and a state has a conflict only if one of the LR(1) states
//! that it stands for has. If precedence has cut that one off, `build` takes the conflict away.
//!
//! We depart from the paper in three ways. An annotation does not name the cell that it came from,
//! so cells that pose the same question share one. Kernel items are not filtered by their LALR(1)
//! lookaheads, which we never compute. And states are told apart by a little more than the winning
//! action: see `Outcome`.

mod annotation;
mod isocores;

use super::automaton::Automaton;
use super::cells::contested_cells;
use super::flow::Flow;
use super::soft;
use crate::collections::sort_by_key;
use crate::grammar::Grammar;
use crate::limits::{Exceeded, Limits};

/// `None` if no state of `lalr` needs splitting. Else the lookaheads of all reductions are empty.
pub(super) fn split(
    grammar: &Grammar,
    lalr: &Automaton,
    limits: &Limits,
) -> Result<Option<Automaton>, Exceeded> {
    let mut cells = contested_cells(grammar, lalr);
    cells.extend(soft::deciding_cells(grammar, lalr));
    sort_by_key(&mut cells, |cell| cell.state);
    if cells.is_empty() {
        return Ok(None);
    }
    let flow = Flow::new(grammar, lalr);
    let annotations = annotation::annotate(grammar, &flow, &cells, limits)?;
    isocores::split(grammar, &flow, &annotations, limits)
}
