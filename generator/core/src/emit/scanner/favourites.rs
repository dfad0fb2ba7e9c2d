//! In a language with names, most lexemes are a space or a name. Each gets a test of its own
//! before the jump on the first byte, as two branches are predicted better than that jump is.

use super::graph::{Edge, Graph, NodeId, Test};
use crate::collections::Id;
use crate::scanner::{ByteSet, TokenRuleId};

/// `is_plain_skip` tells a rule that does nothing at all.
pub fn extract(graph: &mut Graph, is_plain_skip: impl Fn(TokenRuleId) -> bool) {
    let start = NodeId::new(0);
    let takes =
        |edge: &Edge, bytes: ByteSet| matches!(edge.test, Test::Byte(set) if set & bytes == bytes);
    let edges = &mut graph.nodes[start].edges;
    let Some(name) = edges.iter().position(|edge| takes(edge, ByteSet::range(b'a', b'z'))) else {
        return;
    };
    edges[..=name].rotate_right(1);
    let space = edges.iter().find(|edge| takes(edge, ByteSet::range(b' ', b' ')));
    let blank = space.and_then(|edge| edge.target).map(|target| &graph.nodes[target]);
    let blank =
        blank.filter(|node| node.edges.is_empty() && node.accept.is_some_and(is_plain_skip));
    graph.nodes[start].after_space = blank.map(|node| node.run);
    graph.nodes[start].favours_first_edge = true;
}
