//! An SVG picture that grows to hold what is drawn.

use layout::core::geometry::Point;
use unicode_width::UnicodeWidthStr;

use super::escape_markup;

/// Of the monospaced font, at its size of 13.
pub const CHARACTER_WIDTH: f64 = 8.0;
const LINE_HEIGHT: f64 = 17.0;
const MARGIN: f64 = 8.0;

#[derive(Default)]
pub struct Canvas {
    elements: String,
    /// The top left and the bottom right corner.
    bounds: Option<(Point, Point)>,
}

pub fn text_size(text: &str) -> Point {
    let widest = text.lines().map(str::width).max().unwrap_or(0) as f64;
    Point::new(widest * CHARACTER_WIDTH, text.lines().count().max(1) as f64 * LINE_HEIGHT)
}

impl Canvas {
    /// Several lines are set flush left.
    pub fn text(&mut self, center: Point, text: &str, is_bold: bool) {
        let size = text_size(text);
        let corner = self.cover(center, size);
        let (x, anchor) =
            if text.contains('\n') { (corner.x, "start") } else { (center.x, "middle") };
        let weight = if is_bold { r#" font-weight="bold""# } else { "" };
        for (index, line) in text.lines().enumerate() {
            let (y, line) = (corner.y + (index as f64 + 0.75) * LINE_HEIGHT, escape_markup(line));
            self.elements += &format!(
                "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\" fill=\"currentColor\" \
                 stroke=\"none\"{weight}>{line}</text>\n"
            );
        }
    }

    pub fn frame(&mut self, center: Point, size: Point, radius: f64) {
        let Point { x, y } = self.cover(center, size);
        self.elements += &format!(
            "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{:.1}\" height=\"{:.1}\" rx=\"{radius:.1}\"/>\n",
            size.x, size.y
        );
    }

    /// `commands` has a letter of SVG's path syntax, or a space, for each point.
    pub fn path(&mut self, commands: &str, points: &[Point], attributes: &str) {
        self.elements += "<path d=\"";
        for (command, &point) in commands.chars().zip(points) {
            self.cover(point, Point::zero());
            self.elements += &format!("{command}{:.1},{:.1}", point.x, point.y);
        }
        self.elements += &format!("\"{attributes}/>\n");
    }

    /// Drawn in place: a marker's id would clash where one page holds several pictures.
    pub fn arrowhead(&mut self, from: Point, tip: Point) {
        let angle = (from.y - tip.y).atan2(from.x - tip.x);
        let barb = |angle: f64| tip.add(Point::new(angle.cos(), angle.sin()).scale(8.0));
        let points = [tip, barb(angle - 0.4), barb(angle + 0.4)];
        self.path("MLL", &points, r#" fill="currentColor" stroke="none""#);
    }

    /// Puts what `draw` draws in a group that a style sheet can find.
    pub fn group(&mut self, class: &'static str, draw: impl FnOnce(&mut Canvas)) {
        self.elements += &format!("<g class=\"{class}\">\n");
        draw(self);
        self.elements += "</g>\n";
    }

    pub fn finish(self) -> String {
        let (low, high) = self.bounds.unwrap_or((Point::zero(), Point::zero()));
        let Point { x, y } = low.sub(Point::splat(MARGIN));
        let Point { x: width, y: height } = high.sub(low).add(Point::splat(2.0 * MARGIN));
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" \
             viewBox=\"{x:.0} {y:.0} {width:.0} {height:.0}\" fill=\"none\" stroke=\"currentColor\" \
             font-family=\"monospace\" font-size=\"13\" xml:space=\"preserve\">\n{}</svg>\n",
            self.elements
        )
    }

    /// Makes room for a rectangle, and returns its top left corner.
    fn cover(&mut self, center: Point, size: Point) -> Point {
        let (low, high) = (center.sub(size.scale(0.5)), center.add(size.scale(0.5)));
        let bounds = self.bounds.get_or_insert((low, high));
        bounds.0 = Point::new(bounds.0.x.min(low.x), bounds.0.y.min(low.y));
        bounds.1 = Point::new(bounds.1.x.max(high.x), bounds.1.y.max(high.y));
        low
    }
}
