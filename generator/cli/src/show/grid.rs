//! A table with a header, as aligned text or as Markdown.

use unicode_width::UnicodeWidthStr;

/// Rows of cells under a header. A short row ends in empty cells.
pub struct Grid {
    /// The header comes first.
    rows: Vec<Vec<String>>,
}

impl Grid {
    pub fn new(header: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let mut grid = Self { rows: Vec::new() };
        grid.push(header);
        grid
    }

    /// Adds a row. Control characters are spelled out, so that it stays on one line.
    pub fn push(&mut self, row: impl IntoIterator<Item = impl Into<String>>) {
        let cells = row.into_iter().map(|cell| one_line(cell.into()));
        self.rows.push(cells.collect());
    }

    /// Columns two spaces apart, and a rule under the header.
    pub fn text(&self) -> String {
        let lines = aligned(&self.rows, "─", 1);
        let lines = lines.map(|cells| format!("{}\n", cells.join("  ").trim_end()));
        lines.collect()
    }

    /// A table of GitHub's Markdown, in which every cell reads as it was given.
    pub fn markdown(&self) -> String {
        let escaped = |row: &Vec<String>| row.iter().map(|cell| escape_markdown(cell)).collect();
        let rows: Vec<Vec<String>> = self.rows.iter().map(escaped).collect();
        let lines = aligned(&rows, "-", 3).map(|cells| format!("| {} |\n", cells.join(" | ")));
        lines.collect()
    }
}

/// `text` with a backslash before each character that Markdown could take for markup.
pub fn escape_markdown(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        if r"\`*_[]<>|&~$".contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}

fn one_line(cell: String) -> String {
    if !cell.contains(char::is_control) {
        return cell;
    }
    let spelled = |c: char| match c.is_control() {
        true => c.escape_default().to_string(),
        false => c.to_string(),
    };
    cell.chars().map(spelled).collect()
}

/// The padded cells of each line, with a line of `dash` as the second.
fn aligned(rows: &[Vec<String>], dash: &str, least: usize) -> impl Iterator<Item = Vec<String>> {
    let mut widths = vec![least; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in rows {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.width().max(*width);
        }
    }
    let rule = widths.iter().map(|&width| dash.repeat(width)).collect();
    let mut lines = rows.iter().map(move |row| {
        let cells = row.iter().map(String::as_str).chain(std::iter::repeat(""));
        let pad =
            |(cell, width): (&str, &usize)| cell.to_owned() + &" ".repeat(width - cell.width());
        cells.zip(&widths).map(pad).collect()
    });
    lines.next().into_iter().chain([rule]).chain(lines)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_aligned_by_display_width() {
        let mut grid = Grid::new(["a", "b"]);
        grid.push(["日本", "x\n"]);
        grid.push(["ε"]);
        assert_eq!(grid.text(), "a     b\n────  ───\n日本  x\\n\nε\n");
    }

    #[test]
    fn markdown_keeps_cells_as_text() {
        let mut grid = Grid::new(["|", "b"]);
        grid.push(["<i>"]);
        let expected = "| \\|    | b   |\n| ----- | --- |\n| \\<i\\> |     |\n";
        assert_eq!(grid.markdown(), expected);
    }
}
