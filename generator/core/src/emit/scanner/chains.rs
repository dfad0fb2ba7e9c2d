//! Fuses a chain of states that each take one byte, so that it is one comparison.
//!
//! Failing inside a chain is like failing at its start, as no state in it accepts or is entered
//! from elsewhere.

use super::graph::{Edge, Graph, Node, NodeId, Test};
use crate::collections::{Id, IdVec};

/// Longer comparisons would be calls.
const LONGEST: usize = 16;

pub fn fuse(graph: &mut Graph) {
    let mut ways_in: IdVec<NodeId, usize> = vec![0; graph.nodes.len()].into();
    ways_in[NodeId::new(0)] = 1;
    for target in graph.nodes.iter().flat_map(|node| &node.edges).filter_map(|edge| edge.target) {
        ways_in[target] += 1;
    }
    for id in graph.nodes.ids() {
        let Some((first, mut target)) = only_byte(&graph.nodes[id]) else { continue };
        let mut text = vec![first];
        while let Some(link) = target.filter(|&link| ways_in[link] == 1 && text.len() < LONGEST)
            && let node = &mut graph.nodes[link]
            && node.accept.is_none()
            && node.run.is_empty()
            && let Some((byte, next)) = only_byte(node)
        {
            text.push(byte);
            target = next;
            node.edges.clear();
        }
        if text.len() > 1 {
            graph.nodes[id].edges = vec![Edge { test: Test::Text(text), target }];
        }
    }
}

fn only_byte(node: &Node) -> Option<(u8, Option<NodeId>)> {
    match node.edges[..] {
        [Edge { test: Test::Byte(set), target }] if set.len() == 1 => Some((set.first()?, target)),
        _ => None,
    }
}
