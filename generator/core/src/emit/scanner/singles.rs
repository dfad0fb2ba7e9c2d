//! Finds the tokens that their first byte decides, such as `(` and `,`.
//!
//! One table lookup then stands for all of them, in place of a jump that is hard to predict.

use super::graph::{Graph, NodeId, Test};
use crate::collections::Id;
use crate::grammar::TerminalId;
use crate::scanner::TokenRuleId;

/// Fewer are not worth a table.
const FEWEST: usize = 3;

/// `plain_terminal` gives the token of a rule that does nothing but yield one.
pub fn extract(graph: &mut Graph, plain_terminal: impl Fn(TokenRuleId) -> Option<TerminalId>) {
    let start = NodeId::new(0);
    let (mut singles, mut others) = (Vec::new(), Vec::new());
    for edge in &graph.nodes[start].edges {
        if let (Test::Byte(bytes), Some(target)) = (&edge.test, edge.target)
            && let node = &graph.nodes[target]
            && node.edges.is_empty()
            && node.run.is_empty()
            && let Some(terminal) = node.accept.and_then(&plain_terminal)
        {
            singles.push((*bytes, terminal));
        } else {
            others.push(edge.clone());
        }
    }
    if singles.len() >= FEWEST {
        (graph.nodes[start].singles, graph.nodes[start].edges) = (singles, others);
    }
}
