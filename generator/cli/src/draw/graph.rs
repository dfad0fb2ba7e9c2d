//! An automaton, drawn from left to right.

use std::collections::BTreeMap;

use lrgen_source::Diagnostic;

use super::escape::dot_string;
use super::placement::{self, Node};
use crate::budget::{Budget, Unit};

/// Unless the user says otherwise: beyond this a picture is unreadable, and its layout slow.
pub const MOST_NODES: usize = 100;
const EDGES_PER_NODE: usize = 3;

/// Nodes are numbered from 0, in the order in which they are added.
#[derive(Default)]
pub struct Graph {
    nodes: Vec<Node>,
    edges: BTreeMap<(usize, usize), String>,
}

impl Graph {
    /// A label of several lines gets a box, and any other a circle or an oval.
    pub fn node(&mut self, label: impl Into<String>, is_start: bool, is_accepting: bool) -> usize {
        self.nodes.push(Node { label: label.into(), is_start, is_accepting });
        self.nodes.len() - 1
    }

    /// Edges with the same ends become one, with commas between their labels.
    pub fn edge(&mut self, from: usize, to: usize, label: impl Into<String>) {
        let label = label.into();
        let merge = |labels: &mut String| labels.extend([", ", &label]);
        self.edges.entry((from, to)).and_modify(merge).or_insert(label);
    }

    pub fn dot(&self) -> String {
        let mut dot = String::from("digraph {\n  rankdir=LR;\n  node [fontname=monospace];\n");
        dot += "  edge [fontname=monospace];\n";
        for (id, node) in self.nodes.iter().enumerate() {
            let (label, rings) = (dot_string(&node.label), 1 + u8::from(node.is_accepting));
            let shape = match node.label.chars().count() {
                _ if node.is_box() => "box",
                0..=3 => "circle",
                _ => "ellipse",
            };
            dot += &format!("  {id} [label={label}, shape={shape}, peripheries={rings}];\n");
            if node.is_start {
                dot += &format!("  start{id} [shape=point];\n  start{id} -> {id};\n");
            }
        }
        for ((from, to), label) in &self.edges {
            dot += &format!("  {from} -> {to} [label={}];\n", dot_string(label));
        }
        dot + "}\n"
    }

    /// Fails if the graph is too large to lay out.
    pub fn svg(&self, most_nodes: usize) -> Result<String, Diagnostic> {
        let (nodes, edges) = (self.nodes.len(), self.edges.len());
        let size = nodes.max(edges.div_ceil(EDGES_PER_NODE));
        Budget::new(most_nodes, Unit::Nodes).spend(size).map_err(|spent| {
            let error = spent.diagnostic("the picture").note(format!(
                "it has {nodes} nodes and {edges} edges; each node allows {EDGES_PER_NODE} edges"
            ));
            error.help("or give `--format dot` to Graphviz")
        })?;
        Ok(placement::svg(&self.nodes, &self.edges))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_label_is_drawn_once_as_text() {
        let mut graph = Graph::default();
        let (first, second) = (graph.node("<0>", true, false), graph.node("a\nb", false, true));
        graph.edge(first, second, "x");
        graph.edge(first, second, "\"");
        graph.edge(second, first, "back");
        graph.edge(second, second, "loop");
        assert!(graph.dot().contains(r#"0 -> 1 [label="x, \""];"#));
        let svg = graph.svg(MOST_NODES).unwrap();
        for label in ["&lt;0&gt;", "a", "b", "x, &quot;", "back", "loop"] {
            assert_eq!(svg.matches(&format!(">{label}</text>")).count(), 1, "{label}");
        }
    }

    #[test]
    fn size_is_bounded() {
        let mut graph = Graph::default();
        for _ in 0..=MOST_NODES {
            assert!(graph.svg(MOST_NODES).is_ok());
            graph.node("", false, false);
        }
        assert!(graph.svg(MOST_NODES).is_err());
    }
}
