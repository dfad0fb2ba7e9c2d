//! Compresses the rows of the DFAs, in the form that the runtime's `Tables` describes.
//!
//! A row keeps the window of classes in which it differs from its template. Unlike a comb vector
//! this needs no search and no check column, and it suits scanners: a state inside a literal or a
//! character uses neighbouring classes, and one inside a keyword is much like that of a name.

use super::plan::{ModePlan, Plan};
use crate::collections::{CollectVec, Map};
use crate::scanner::{ByteClasses, DfaStateId};

/// Each column but `targets` has an entry for the stuck state, 0, and one for each other.
pub struct Rows {
    /// For each byte.
    pub classes: Vec<u8>,
    pub firsts: Vec<usize>,
    pub widths: Vec<usize>,
    pub offsets: Vec<usize>,
    pub templates: Vec<usize>,
    pub targets: Vec<usize>,
}

/// The targets of the classes from `first` on.
struct Window {
    first: usize,
    targets: Vec<usize>,
}

impl Window {
    fn get(&self, class: usize) -> usize {
        self.targets.get(class.wrapping_sub(self.first)).copied().unwrap_or(0)
    }

    /// The part of this row from its first to its last difference from `other`.
    fn differing_from(&self, other: &Window) -> Window {
        let end = (self.first + self.targets.len()).max(other.first + other.targets.len());
        let mut differing =
            (self.first.min(other.first)..end).filter(|&class| self.get(class) != other.get(class));
        let Some(first) = differing.next() else { return Window { first: 0, targets: Vec::new() } };
        let last = differing.next_back().unwrap_or(first);
        Window { first, targets: (first..=last).map(|class| self.get(class)).collect_vec() }
    }
}

pub fn compress(plan: &Plan) -> Rows {
    let states = plan.modes.iter().flat_map(|mode| mode.dfa.states.iter());
    let classes = ByteClasses::new(states.flat_map(|state| &state.transitions)).map();
    let [firsts, widths, offsets, templates] = [(); 4].map(|()| vec![0]);
    let mut rows = Rows { classes, firsts, widths, offsets, templates, targets: Vec::new() };
    let mut known = Map::new();
    for mode in plan.modes.iter() {
        for state in mode.dfa.states.ids() {
            let (Window { first, targets }, template) = smallest_window(mode, state, &rows.classes);
            rows.firsts.push(first);
            rows.widths.push(targets.len());
            rows.templates.push(template);
            rows.offsets.push(*known.entry(targets).or_insert_with_key(|targets| {
                rows.targets.extend_from_slice(targets);
                rows.targets.len() - targets.len()
            }));
        }
    }
    rows
}

/// With the number of its template. Only a state that is its own main target can be one, and such
/// a state has none itself.
fn smallest_window(mode: &ModePlan, state: DfaStateId, classes: &[u8]) -> (Window, usize) {
    let whole = row(mode, state, classes);
    if let Some(template) = main_target(mode, state)
        && template != state
        && main_target(mode, template) == Some(template)
        && let part = whole.differing_from(&row(mode, template, classes))
        && part.targets.len() < whole.targets.len()
    {
        return (part, mode.number(template));
    }
    (whole, 0)
}

/// The target of the widest range of ASCII.
fn main_target(mode: &ModePlan, state: DfaStateId) -> Option<DfaStateId> {
    let ascii = mode.dfa.states[state].transitions.iter().take_while(|edge| edge.first < 0x80);
    ascii.max_by_key(|edge| edge.last - edge.first).map(|edge| edge.target)
}

fn row(mode: &ModePlan, state: DfaStateId, classes: &[u8]) -> Window {
    let class = |byte: u8| usize::from(classes[usize::from(byte)]);
    let transitions = &mode.dfa.states[state].transitions;
    let first = transitions.first().map_or(0, |edge| class(edge.first));
    let mut targets = Vec::new();
    for edge in transitions {
        targets.resize(class(edge.first) - first, 0);
        targets.resize(class(edge.last) + 1 - first, mode.number(edge.target));
    }
    Window { first, targets }
}
