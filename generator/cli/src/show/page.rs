//! Headings, sentences and grids, as plain text or as Markdown.

use super::grid::{Grid, escape_markdown};

pub struct Page {
    is_markdown: bool,
    text: String,
}

impl Page {
    pub fn new(is_markdown: bool) -> Page {
        Page { is_markdown, text: String::new() }
    }

    pub fn paragraph(&mut self, text: &str) {
        self.block(&format!("{}\n", self.escaped(text)));
    }

    pub fn grid(&mut self, grid: &Grid) {
        self.block(&if self.is_markdown { grid.markdown() } else { grid.text() });
    }

    /// A title, and under it lines of symbols in `N` columns.
    pub fn list<const N: usize>(
        &mut self,
        title: &str,
        lines: impl IntoIterator<Item = [String; N]>,
    ) {
        let mut block = format!("{}\n", self.escaped(title));
        if self.is_markdown {
            block.push('\n');
            for line in lines {
                let spans: Vec<_> =
                    line.iter().filter(|it| !it.is_empty()).map(|it| code(it)).collect();
                block += &format!("- {}\n", spans.join(" — "));
            }
        } else {
            let mut grid = Grid::new([""; 0]);
            lines.into_iter().for_each(|line| grid.push(line));
            // The grid's first two lines are its header.
            block.extend(grid.text().lines().skip(2).flat_map(|line| ["  ", line, "\n"]));
        }
        self.block(&block);
    }

    pub fn finish(self) -> String {
        self.text
    }

    fn escaped(&self, text: &str) -> String {
        if self.is_markdown { escape_markdown(text) } else { text.to_owned() }
    }

    fn block(&mut self, block: &str) {
        if !self.text.is_empty() {
            self.text.push('\n');
        }
        self.text += block;
    }
}

/// A code span, fenced by more backticks than `text` has.
fn code(text: &str) -> String {
    match text.matches('`').count() {
        0 => format!("`{text}`"),
        inside => format!("{0} {text} {0}", "`".repeat(inside + 1)),
    }
}
