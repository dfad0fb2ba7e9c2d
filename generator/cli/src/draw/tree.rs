//! An ordered tree, drawn from the top down. It is flat, so any depth is safe.

use layout::core::geometry::Point;

use super::canvas::{Canvas, text_size};
use super::escape::dot_string;

const LEVEL_HEIGHT: f64 = 48.0;
const GAP: f64 = 18.0;

/// Built as an LR parser builds it: children first. Each node that is no child is a root.
#[derive(Default)]
pub struct Tree {
    nodes: Vec<Node>,
}

struct Node {
    label: String,
    children: Vec<usize>,
    is_marked: bool,
}

impl Tree {
    /// Adds a node above `children`, which were added before, and returns its number.
    pub fn node(&mut self, label: impl Into<String>, children: Vec<usize>) -> usize {
        self.nodes.push(Node { label: label.into(), children, is_marked: false });
        self.nodes.len() - 1
    }

    /// Puts a frame around a node.
    pub fn mark(&mut self, node: usize) {
        self.nodes[node].is_marked = true;
    }

    pub fn dot(&self) -> String {
        let mut dot = String::from("digraph {\n  ordering=out;\n  edge [arrowhead=none];\n");
        dot += "  node [shape=plaintext, fontname=monospace];\n";
        for (id, node) in self.nodes.iter().enumerate().rev() {
            let shape = if node.is_marked { ", shape=box" } else { "" };
            dot += &format!("  {id} [label={}{shape}];\n", dot_string(&node.label));
            dot.extend(node.children.iter().map(|child| format!("  {id} -> {child};\n")));
        }
        dot + "}\n"
    }

    pub fn svg(&self) -> String {
        let (centers, mut canvas) = (self.centers(), Canvas::default());
        let clearance = Point::new(0.0, 11.0);
        for (node, &center) in self.nodes.iter().zip(&centers) {
            for &child in &node.children {
                let ends = [center.add(clearance), centers[child].sub(clearance)];
                canvas.path("ML", &ends, r#" opacity="0.5""#);
            }
            if node.is_marked {
                let size = text_size(&node.label).add(Point::new(14.0, 5.0));
                canvas.group("marked", |canvas| canvas.frame(center, size, 5.0));
            }
            canvas.text(center, &node.label, node.children.is_empty());
        }
        canvas.finish()
    }

    /// Each subtree has a strip to itself, so that the leaves read from left to right.
    fn centers(&self) -> Vec<Point> {
        let (mut widths, mut spans) = (Vec::<f64>::new(), Vec::new());
        for node in &self.nodes {
            let span: f64 = node.children.iter().map(|&child| widths[child]).sum();
            widths.push(span.max(text_size(&node.label).x + GAP));
            spans.push(span);
        }
        let mut corners: Vec<Option<Point>> = vec![None; self.nodes.len()];
        let mut centers = vec![Point::zero(); self.nodes.len()];
        let mut roots_left = 0.0;
        for (id, node) in self.nodes.iter().enumerate().rev() {
            let corner = corners[id].unwrap_or_else(|| {
                roots_left -= widths[id];
                Point::new(roots_left, 0.0)
            });
            centers[id] = Point::new(corner.x + widths[id] / 2.0, corner.y);
            let mut left = centers[id].x - spans[id] / 2.0;
            for &child in &node.children {
                corners[child] = Some(Point::new(left, corner.y + LEVEL_HEIGHT));
                left += widths[child];
            }
        }
        centers
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn leaves_keep_their_order_and_do_not_overlap() {
        let mut tree = Tree::default();
        let (left, right) = (tree.node("a", vec![]), tree.node("<b>", vec![]));
        let wide = tree.node("a wide parent", vec![left]);
        let root = tree.node("root", vec![wide, right]);
        let centers = tree.centers();
        assert!(centers[right].x - centers[wide].x > text_size("a wide parent").x / 2.0);
        assert!(centers[root].y < centers[wide].y && centers[wide].y < centers[left].y);
        assert!(tree.svg().contains(">&lt;b&gt;</text>"));
        assert!(tree.dot().contains("3 -> 2;\n  3 -> 1;"));
    }
}
