//! Works out where each state that does not accept backs up to, so that few states record it.
//!
//! This is a forward data-flow analysis. An exit can only grow vaguer: from a known distance, to a
//! marked position, to the tables.

use super::graph::{Exit, Graph, NodeId, Test};
use crate::collections::{CollectVec, Id, IdVec};

pub fn resolve(graph: &mut Graph) {
    let start = NodeId::new(0);
    let mut exits: IdVec<NodeId, Option<Exit>> =
        graph.nodes.iter().map(|node| node.accept.map(|_| node.exit)).collect();
    exits[start] = Some(Exit::Tables);
    let mut pending = graph.nodes.ids().filter(|&id| exits[id].is_some()).collect_vec();
    while let Some(source) = pending.pop() {
        let Some(exit) = exits[source] else { continue };
        graph.nodes[source].exit = exit;
        for edge in &graph.nodes[source].edges {
            let Some(target) = edge.target.filter(|&id| graph.nodes[id].accept.is_none()) else {
                continue;
            };
            let length = length(&edge.test).filter(|_| graph.nodes[target].run.is_empty());
            let arriving = after(exit, length);
            let joined = Some(exits[target].map_or(arriving, |known| join(known, arriving)));
            if std::mem::replace(&mut exits[target], joined) != joined {
                pending.push(target);
            }
        }
    }
    place_marks(graph);
}

fn length(test: &Test) -> Option<usize> {
    match test {
        Test::Byte(_) => Some(1),
        Test::Text(text) => Some(text.len()),
        Test::AnyWide | Test::Wide(_) | Test::Bitmap { .. } => None,
    }
}

fn after(exit: Exit, length: Option<usize>) -> Exit {
    match (exit, length) {
        (Exit::Back(rule, distance), Some(length)) => Exit::Back(rule, distance + length),
        (Exit::Back(rule, _), None) => Exit::ToMark(rule),
        _ => exit,
    }
}

fn join(a: Exit, b: Exit) -> Exit {
    if a == b {
        a
    } else if after(a, None) == after(b, None) {
        after(a, None)
    } else {
        Exit::Tables
    }
}

/// Marks in each accepting state that is the last on some way to an exit that needs the mark.
fn place_marks(graph: &mut Graph) {
    let mut sources: IdVec<NodeId, Vec<NodeId>> = vec![Vec::new(); graph.nodes.len()].into();
    for (source, node) in graph.nodes.entries() {
        for target in node.edges.iter().filter_map(|edge| edge.target) {
            sources[target].push(source);
        }
    }
    let needs_mark = |&id: &NodeId| matches!(graph.nodes[id].exit, Exit::ToMark(_));
    let mut pending = graph.nodes.ids().filter(needs_mark).collect_vec();
    while let Some(id) = pending.pop() {
        match graph.nodes[id].accept {
            Some(_) => graph.nodes[id].marks = true,
            None => pending.append(&mut sources[id]),
        }
    }
}
