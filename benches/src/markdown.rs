//! Figures as Markdown tables.

use std::iter;

use crate::table::{OURS, Row, Table, geometric_mean};

/// Beside each peer's speed stands how many times as fast lrgen is.
pub fn table(table: &Table) -> String {
    let columns = table.columns();
    let title =
        table.speed_unit.map_or(table.name.to_owned(), |it| format!("{}, {it}", table.name));
    let mut lines =
        vec![iter::once(title).chain(columns.iter().map(|&it| it.to_owned())).collect()];
    let mean = (table.speed_unit.is_some() && table.rows.len() > 1).then(|| mean(table));
    for row in table.rows.iter().chain(&mean) {
        let cells = columns.iter().map(|column| cell(row, column));
        lines.push(iter::once(row.name.clone()).chain(cells).collect());
    }
    table.notes.iter().fold(align(lines), |text, note| format!("{text}\n{note}\n"))
}

/// Of the columns that every row fills.
fn mean(table: &Table) -> Row {
    let of = |column| {
        let figures: Option<Vec<f64>> = table.rows.iter().map(|row| row.get(column)).collect();
        Some((column, geometric_mean(&figures?)))
    };
    let figures = table.columns().into_iter().filter_map(of).collect();
    Row { name: "geometric mean".to_owned(), figures }
}

fn cell(row: &Row, column: &str) -> String {
    let figure = row.get(column).map(number).unwrap_or_default();
    match row.ratio(OURS, column) {
        Some(ratio) if column != OURS => format!("{figure} ({}x)", number(ratio)),
        _ => figure,
    }
}

/// With three significant digits, but at most two decimals.
pub fn number(value: f64) -> String {
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$}")
}

/// The first line is the head.
pub fn align(mut lines: Vec<Vec<String>>) -> String {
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
