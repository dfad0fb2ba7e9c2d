//! The main races as a bar chart in SVG.
//!
//! It has no background and no media query, since a page's theme need not be the system's. Each
//! colour has a contrast of about 4 to 1 or more on both white and near black.

use crate::markdown::number;
use crate::table::{self, OURS, Row, Table};
use crate::workloads::{DESCENT, LALRPOP, LOGOS};

const INK: &str = "#737b85";
const COLOURS: [&str; 3] = ["#2b7bdb", "#c46a1c", INK];
/// A table, what it is called here, and the contenders to show.
const PANELS: [(&str, &str, &[&str]); 2] =
    [("scan", "Scanning", &[OURS, LOGOS]), ("parse", "Parsing", &[OURS, LALRPOP, DESCENT])];

const PANEL_WIDTH: usize = 430;
const LABEL_WIDTH: usize = 125;
const LONGEST_BAR: f64 = 245.0;
const HEAD_HEIGHT: usize = 56;
const BAR_PITCH: usize = 14;
const ROW_GAP: usize = 9;

/// `None` if there is nothing to show.
pub fn draw(tables: &[Table]) -> Option<String> {
    let (mut panels, mut width, mut height) = (String::new(), 0, 0);
    for (name, title, contenders) in PANELS {
        let rows: Vec<&Row> = table::rows(tables, name).collect();
        if !rows.is_empty() {
            let (bars, bottom) = bars(&rows, contenders);
            let head = head(title, contenders);
            panels += &format!("<g transform=\"translate({width})\">\n{head}{bars}</g>\n");
            (width, height) = (width + PANEL_WIDTH, height.max(bottom));
        }
    }
    (width > 0).then(|| {
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" role=\"img\" font-family=\"sans-serif\" \
             font-size=\"12\" fill=\"{INK}\">\n\
             <title>The speed of lrgen and its peers</title>\n{panels}</svg>\n"
        )
    })
}

fn head(title: &str, contenders: &[&str]) -> String {
    let key = |(name, colour)| format!("<tspan dx=\"12\" fill=\"{colour}\">■ {name}</tspan>");
    let keys: String = contenders.iter().zip(COLOURS).map(key).collect();
    format!(
        "<text x=\"12\" y=\"18\" font-size=\"15\" font-weight=\"bold\">{title}, MB/s</text>\n\
         <text y=\"40\" font-weight=\"bold\">{keys}</text>\n"
    )
}

/// Also gives where they end.
fn bars(rows: &[&Row], contenders: &[&str]) -> (String, usize) {
    let speeds = rows.iter().flat_map(|row| contenders.iter().filter_map(|name| row.get(name)));
    let scale = LONGEST_BAR / speeds.fold(0.0, f64::max);
    let (mut svg, mut top) = (String::new(), HEAD_HEIGHT);
    for row in rows {
        let label = row.name.replace('&', "&amp;").replace('<', "&lt;");
        let (x, y) = (LABEL_WIDTH - 8, top + 10);
        svg += &format!("<text x=\"{x}\" y=\"{y}\" text-anchor=\"end\">{label}</text>\n");
        for (name, colour) in contenders.iter().zip(COLOURS) {
            if let Some(speed) = row.get(name) {
                svg += &bar(top, speed * scale, colour, &number(speed));
                top += BAR_PITCH;
            }
        }
        top += ROW_GAP;
    }
    (svg, top)
}

fn bar(top: usize, length: f64, colour: &str, figure: &str) -> String {
    let (x, y) = (LABEL_WIDTH as f64 + length + 5.0, top + 10);
    format!(
        "<g fill=\"{colour}\"><rect x=\"{LABEL_WIDTH}\" y=\"{top}\" width=\"{length:.1}\" \
         height=\"12\"/><text x=\"{x:.1}\" y=\"{y}\">{figure}</text></g>\n"
    )
}
