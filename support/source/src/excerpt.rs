//! The part of a file that a message shows, made small and safe to print.
//!
//! The renderer's cost grows with the text that it is handed, so it gets only what lies near the
//! ends of the spans. Lines keep their numbers: those that would be folded away are left empty.

use std::ops::Range;

use crate::sources::floor_boundary;
use crate::{FileId, Sources, Span, printable};

/// A line of up to this many bytes is handed over whole.
const LONG_LINE: usize = 400;
/// How many bytes of a longer line stay on each side of a span's end.
const MARGIN: usize = 40;
/// The renderer shows no line that is further than this from a span's end.
const NEAR_LINES: usize = 8;

pub(crate) struct Excerpt {
    pub file: FileId,
    pub first_line: usize,
    pub text: String,
    /// For each end of a span, in order: its offset in the file and its offset in `text`.
    marks: Vec<(usize, usize)>,
}

impl Excerpt {
    /// One excerpt for each file, in the order of their first spans.
    pub fn around(spans: &[Span], sources: &Sources) -> Vec<Excerpt> {
        let mut excerpts: Vec<Excerpt> = Vec::new();
        for &Span { file, .. } in spans {
            if excerpts.iter().all(|excerpt| excerpt.file != file) {
                let in_file = spans.iter().filter(|span| span.file == file);
                let mut ends: Vec<usize> = in_file.flat_map(|s| [s.start, s.end]).collect();
                ends.sort_unstable();
                ends.dedup();
                excerpts.push(Excerpt::new(file, &ends, sources));
            }
        }
        excerpts
    }

    /// Where one of the spans lies in `text`.
    pub fn range(&self, span: Span) -> Range<usize> {
        let moved = |offset| self.marks[self.marks.partition_point(|mark| mark.0 < offset)].1;
        moved(span.start)..moved(span.end)
    }

    /// The column at which one of the spans starts in `text`.
    pub fn column(&self, span: Span) -> usize {
        let before = &self.text[..self.range(span).start];
        before.chars().rev().take_while(|&c| c != '\n').count() + 1
    }

    fn new(file: FileId, ends: &[usize], sources: &Sources) -> Excerpt {
        let lines: Vec<usize> =
            ends.iter().map(|&end| sources.line(Span::new(file, end..end))).collect();
        let (first_line, last_line) = (lines[0], lines[lines.len() - 1]);
        let mut excerpt = Excerpt { file, first_line, text: String::new(), marks: Vec::new() };
        for line in first_line..=last_line {
            let on = |lines_from: usize, lines_to: usize| {
                lines.partition_point(|&l| l < lines_from)
                    ..lines.partition_point(|&l| l <= lines_to)
            };
            if !on(line.saturating_sub(NEAR_LINES), line + NEAR_LINES).is_empty() {
                let range = sources.line_span(file, line).range();
                excerpt.push_line(sources.text(file), range, &ends[on(line, line)]);
            }
            excerpt.text.push('\n');
        }
        excerpt
    }

    fn push_line(&mut self, text: &str, line: Range<usize>, ends: &[usize]) {
        let margin = if line.len() > LONG_LINE { MARGIN } else { LONG_LINE };
        let mut from = line.start;
        let mut kept_after = if ends.is_empty() { margin } else { 0 };
        for &end in ends {
            // An end may lie within the line break.
            let to = end.min(line.end);
            self.push_piece(&text[from..to], kept_after, margin);
            self.marks.push((end, self.text.len()));
            (from, kept_after) = (to, margin);
        }
        self.push_piece(&text[from..line.end], kept_after, 0);
    }

    fn push_piece(&mut self, piece: &str, head: usize, tail: usize) {
        self.text.push_str(&printable(&abridge(piece, head, tail)));
    }
}

/// About `head` bytes from the start of `text` and `tail` from its end, with dots between them.
pub(crate) fn abridge(text: &str, head: usize, tail: usize) -> String {
    const GAP: &str = "...";
    if text.len() <= head + GAP.len() + tail {
        return text.to_owned();
    }
    let (head, tail) = (floor_boundary(text, head), floor_boundary(text, text.len() - tail));
    [&text[..head], GAP, &text[tail..]].concat()
}
