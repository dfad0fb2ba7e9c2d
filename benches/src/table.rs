//! A race's results as a Markdown table.

use std::iter;

use crate::race::Row;

/// Beside each peer's speed stands how many times as fast the first contender is.
pub fn render(title: &str, names: &[&str], rows: &[Row]) -> String {
    let mut lines = vec![iter::once(&title).chain(names).map(|&cell| cell.to_owned()).collect()];
    lines.extend(rows.iter().map(|row| cells(&row.input, &row.speeds)));
    if rows.len() > 1 {
        let mean = |column| geometric_mean(rows.iter().map(|row: &Row| row.speeds[column]));
        lines.push(cells("geometric mean", &(0..names.len()).map(mean).collect::<Vec<_>>()));
    }
    align(lines)
}

fn cells(title: &str, speeds: &[f64]) -> Vec<String> {
    let ours = speeds[0];
    let peers = speeds[1..].iter().map(|peer| format!("{peer:.0} ({:.2}x)", ours / peer));
    [title.to_owned(), format!("{ours:.0}")].into_iter().chain(peers).collect()
}

fn geometric_mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    (values.map(f64::ln).sum::<f64>() / count).exp()
}

fn align(mut lines: Vec<Vec<String>>) -> String {
    let width = |column: usize| lines.iter().map(|line| line[column].chars().count()).max();
    let widths: Vec<usize> = (0..lines[0].len()).filter_map(width).collect();
    let rule = |(column, &width): (usize, &usize)| match column {
        0 => "-".repeat(width),
        _ => "-".repeat(width - 1) + ":",
    };
    lines.insert(1, widths.iter().enumerate().map(rule).collect());
    let mut text = String::new();
    for line in lines {
        text += &format!("| {:<1$} |", line[0], widths[0]);
        for (cell, width) in line.iter().zip(&widths).skip(1) {
            text += &format!(" {cell:>width$} |");
        }
        text.push('\n');
    }
    text
}
