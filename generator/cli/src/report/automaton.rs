//! The LR automaton: each state's kernel and row, and a picture of it all.

use lrgen::collections::Id;
use lrgen::lr::{Analysis, Verdict};
use serde_json::{Value, json};

use super::symbols::{Symbols, terminal_set};
use crate::draw::{Graph, MOST_NODES};

/// States with their items are large, so few fit in a picture.
const MOST_DRAWN_STATES: usize = 20;

pub fn states(analysis: &Analysis, symbols: &Symbols<'_>) -> Vec<Value> {
    let Analysis { automaton, table, decisions, .. } = analysis;
    let mut decisions = decisions.iter().peekable();
    let states = table.rows.entries().map(|(id, row)| {
        let kernel = automaton[id].kernel.iter().map(|&item| symbols.item(automaton.items(), item));
        let moves = row.transitions().map(|(on, to)| json!([symbols.number(on), to.index()]));
        let reductions =
            row.reductions.iter().map(|(by, on)| json!([by.index(), terminal_set(on)]));
        let decided =
            std::iter::from_fn(|| decisions.next_if(|each| each.state == id)).map(|each| {
                json!([each.terminal.index(), each.production.index(), verb(each.verdict)])
            });
        json!({
            "kernel": Vec::from_iter(kernel),
            "moves": Value::from_iter(moves),
            "reductions": Value::from_iter(reductions),
            "accepts": row.accepts,
            "decisions": Value::from_iter(decided),
        })
    });
    states.collect()
}

fn verb(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::PreferredShift => "prefer_shift shifts, and does not reduce",
        Verdict::Shift => "precedence shifts, and does not reduce",
        Verdict::Reduce => "precedence does not shift, but reduces",
        Verdict::Error => "non-associativity neither shifts nor reduces",
    }
}

pub fn picture(analysis: &Analysis, symbols: &Symbols<'_>) -> Option<String> {
    let automaton = Some(&analysis.automaton).filter(|each| each.len() <= MOST_DRAWN_STATES)?;
    let mut graph = Graph::default();
    for (id, state) in automaton.states().entries() {
        let items = state.kernel.iter().map(|&item| symbols.spell_item(automaton.items(), item));
        let label = format!("{}\n{}", id.index(), Vec::from_iter(items).join("\n"));
        graph.node(label, analysis.table.starts.contains(&id), state.accepts);
        for (on, target) in state.transitions() {
            graph.edge(id.index(), target.index(), symbols.spell(on));
        }
    }
    graph.svg(MOST_NODES).ok()
}
