//! Formats the module, and then puts the user's own code into it.
//!
//! Each line of theirs ends in a mark such as `// calc.cfg:12`, which rustc's messages then show.

use lrgen_source::Sources;
use proc_macro2::TokenStream;

use super::lines::{FLAG, lay_out};
use super::splice::{Piece, Splices};
use crate::spec::quoted_ranges;

pub fn write(module: TokenStream, splices: &Splices, sources: &Sources) -> String {
    let mut listing = Listing { sources, text: String::new(), marks: Vec::new() };
    for line in lay_out(module, &splices.prefix).lines() {
        listing.add_line(line, splices);
    }
    listing.text
}

struct Listing<'a> {
    sources: &'a Sources,
    text: String,
    /// The places from which the unfinished line has code.
    marks: Vec<String>,
}

impl Listing<'_> {
    fn add_line(&mut self, mut rest: &str, splices: &Splices) {
        while let Some(start) = rest.find(FLAG) {
            let after = rest[start + splices.prefix.len()..].trim_start_matches(char::is_numeric);
            let word = &rest[start..rest.len() - after.len()].replace(FLAG, &splices.prefix[..1]);
            self.text += &rest[..start];
            match splices.piece(word) {
                Some(piece) => self.add_piece(piece),
                None => self.text += word,
            }
            rest = after.strip_prefix("!();").unwrap_or(after);
        }
        self.text += rest;
        self.end_line();
    }

    /// Later lines are not indented, and one that ends inside a string has its mark before that
    /// string, so that no string changes.
    fn add_piece(&mut self, piece: &Piece) {
        if !piece.is_marked {
            return self.text += &piece.text;
        }
        let text = &piece.text;
        let quoted = if text.contains('\n') { quoted_ranges(text) } else { Vec::new() };
        let (file, first_line) = (self.file_name(piece), self.sources.line(piece.span));
        let mut start = 0;
        for (line, number) in text.split('\n').zip(first_line..) {
            let (end, mark) = (start + line.len(), format!("{file}:{number}"));
            let next_quoted = quoted.get(quoted.partition_point(|range| range.end <= end));
            match next_quoted.filter(|range| range.contains(&end)) {
                Some(range) if range.start < start => self.text.extend([line, "\n"]),
                Some(range) => {
                    let (before, opening) = line.split_at(range.start - start);
                    self.text += &format!("{before} /* {mark} */ {opening}\n");
                }
                None => {
                    self.text += line;
                    if !line.trim().is_empty() && !self.marks.contains(&mark) {
                        self.marks.push(mark);
                    }
                    if end < text.len() {
                        self.end_line();
                    }
                }
            }
            start = end + 1;
        }
    }

    fn end_line(&mut self) {
        if !self.marks.is_empty() {
            self.text.extend([" // ", &self.marks.join(", ")]);
            self.marks.clear();
        }
        self.text.push('\n');
    }

    /// Without its folder, so that the output is the same anywhere, and safe inside a comment.
    fn file_name(&self, piece: &Piece) -> String {
        let path = self.sources.name(piece.span.file);
        path.rsplit(['/', '\\']).next().unwrap_or(path).escape_debug().to_string()
    }
}
