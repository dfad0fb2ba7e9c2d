//! Lays out a graph with layout-rs. Nodes and loops we draw ourselves, in the places that it finds.

use std::collections::BTreeMap;

use layout::core::base::Orientation;
use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::Point;
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;

use super::canvas::{CHARACTER_WIDTH, Canvas, text_size};

/// The search for fewer crossings grows steeply with the edges.
const MOST_UNTANGLED_EDGES: usize = 50;

pub struct Node {
    pub label: String,
    pub is_start: bool,
    pub is_accepting: bool,
}

impl Node {
    pub fn is_box(&self) -> bool {
        self.label.contains('\n')
    }

    fn size(&self) -> Point {
        let size = text_size(&self.label).add(Point::splat(19.0));
        Point::new(size.x.max(36.0), size.y)
    }

    fn element(&self) -> Element {
        let is_round = !self.is_box() && self.size().x < 48.0;
        let shape = if is_round { ShapeKind::new_circle("") } else { ShapeKind::new_box("") };
        // An element's orientation is that of its rank, across the graph's.
        Element::create(shape, StyleAttr::simple(), Orientation::TopToBottom, self.size())
    }

    fn draw(&self, center: Point, canvas: &mut Canvas) {
        let size = self.size();
        let radius = if self.is_box() { 6.0 } else { size.y / 2.0 };
        canvas.group(if self.is_accepting { "node accepting" } else { "node" }, |canvas| {
            canvas.frame(center, size, radius);
            if self.is_accepting {
                canvas.frame(center, size.sub(Point::splat(6.0)), radius - 3.0);
            }
            canvas.text(center, &self.label, false);
        });
        if self.is_start {
            let tip = center.sub(Point::new(size.x / 2.0, 0.0));
            let tail = tip.sub(Point::new(24.0, 0.0));
            canvas.path("ML", &[tail, tip], "");
            canvas.arrowhead(tail, tip);
        }
    }

    fn draw_loop(&self, center: Point, label: &str, canvas: &mut Canvas) {
        let at = |x, y: f64| center.add(Point::new(x, y - self.size().y / 2.0));
        let points = [at(-7.0, 1.0), at(-18.0, -24.0), at(18.0, -24.0), at(7.0, 1.0)];
        canvas.path("MC  ", &points, "");
        canvas.arrowhead(points[2], points[3]);
        canvas.text(at(0.0, -28.0), label, false);
    }
}

pub fn svg(nodes: &[Node], edges: &BTreeMap<(usize, usize), String>) -> String {
    let mut graph = VisualGraph::new(Orientation::LeftToRight);
    // Its self-check takes cubic time.
    graph.dag.set_validate(false);
    let handles: Vec<_> = nodes.iter().map(|node| graph.add_node(node.element())).collect();
    for (&(from, to), label) in edges.iter().filter(|((from, to), _)| from != to) {
        let mut arrow = Arrow::simple(label);
        // It takes the font's size for the width of a character.
        arrow.look.font_size = CHARACTER_WIDTH as usize;
        graph.add_edge(arrow, handles[from], handles[to]);
    }
    let mut canvas = Canvas::default();
    if !nodes.is_empty() {
        graph.do_it(false, edges.len() > MOST_UNTANGLED_EDGES, false, &mut Edges(&mut canvas));
    }
    for (id, node) in nodes.iter().enumerate() {
        let center = graph.pos(handles[id]).center();
        node.draw(center, &mut canvas);
        if let Some(label) = edges.get(&(id, id)) {
            node.draw_loop(center, label, &mut canvas);
        }
    }
    canvas.finish()
}

/// Takes the edges and their labels, and passes over the shapes.
struct Edges<'a>(&'a mut Canvas);

impl RenderBackend for Edges<'_> {
    fn draw_text(&mut self, center: Point, text: &str, _: &StyleAttr) {
        self.0.text(center, text, false);
    }

    /// The first pair is a point and its control point, and the others are the other way round.
    fn draw_arrow(
        &mut self,
        path: &[(Point, Point)],
        _: bool,
        (at_start, _): (bool, bool),
        _: &StyleAttr,
        _: Option<String>,
        _: &str,
    ) {
        let points: Vec<Point> = path.iter().flat_map(|&(first, second)| [first, second]).collect();
        self.0.path(&format!("MC  {}", "S ".repeat(path.len() - 2)), &points, "");
        let (from, tip) = if at_start { (path[0].1, path[0].0) } else { path[path.len() - 1] };
        self.0.arrowhead(from, tip);
    }

    fn draw_rect(
        &mut self,
        _: Point,
        _: Point,
        _: &StyleAttr,
        _: Option<String>,
        _: Option<ClipHandle>,
    ) {
    }

    fn draw_line(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn draw_circle(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn create_clip(&mut self, _: Point, _: Point, _: usize) -> ClipHandle {
        0
    }
}
