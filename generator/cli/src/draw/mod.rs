//! Graphs and trees as Graphviz dot, and as SVG that needs no Graphviz.
//!
//! Labels are plain text: all escaping happens here. SVG is drawn in `currentColor`.

mod canvas;
mod escape;
mod graph;
mod placement;
mod tree;

pub use escape::escape_markup;
pub use graph::{Graph, MOST_NODES};
pub use tree::Tree;
