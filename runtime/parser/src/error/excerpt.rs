//! The line of the input that an error points into.

use alloc::string::{String, ToString};
use core::fmt::{self, Write};

use super::place::{character_start, line_start};
use crate::Span;

/// How many bytes of a long line are shown on each side of the error's start.
const REACH: usize = 80;

pub(super) struct Excerpt<'a> {
    pub(super) heading: &'a dyn fmt::Display,
    pub(super) src: &'a [u8],
    pub(super) span: Span,
    pub(super) line: usize,
}

impl Excerpt<'_> {
    /// The visible text before the span, in it and after it.
    fn pieces(&self) -> [String; 3] {
        // The caller may pass another text than the one that was parsed.
        let (before, rest) = self.src.split_at(self.span.start.min(self.src.len()));
        // Many errors on one long line must not each read all of it.
        let before = &before[before.len().saturating_sub(2 * REACH)..];
        let rest = &rest[..rest.len().min(2 * REACH)];
        let before = &before[line_start(before)..];
        let rest = rest.split(|&byte| byte == b'\n').next().unwrap_or(rest);
        let rest = rest.strip_suffix(b"\r").unwrap_or(rest);

        let from = character_start(before, before.len().saturating_sub(REACH));
        let to = character_start(rest, rest.len().min(REACH));
        // Under `option bytes` a span may end inside a character.
        let valid = rest[..to].utf8_chunks().next().map_or("", |chunk| chunk.valid());
        let length = self.span.range().len().min(to);
        let whole = (length..=valid.len()).find(|&at| valid.is_char_boundary(at));
        let (marked, after) = rest[..to].split_at(whole.unwrap_or(length));
        let mut pieces = [&before[from..], marked, after].map(printable);
        if from > 0 {
            pieces[0].insert(0, '…');
        }
        if to < rest.len() {
            pieces[2].push('…');
        }
        pieces
    }
}

impl fmt::Display for Excerpt<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [before, marked, after] = self.pieces();
        let number = self.line.to_string();
        let margin = " ".repeat(number.len());
        write!(f, "{}\n{margin} |\n{number} | {before}{marked}{after}\n{margin} | ", self.heading)?;
        (0..width(&before)).try_for_each(|_| f.write_char(' '))?;
        (0..width(&marked).max(1)).try_for_each(|_| f.write_char('^'))
    }
}

fn printable(text: &[u8]) -> String {
    String::from_utf8_lossy(text).replace('\t', "    ").replace(char::is_control, "\u{fffd}")
}

/// In a terminal's cells. The main blocks of wide and of combining characters stand in for
/// Unicode's tables, which would cost every user a dependency.
fn width(text: &str) -> usize {
    let cells = |character: char| match u32::from(character) {
        0x300..=0x36f | 0x200b..=0x200f | 0xfe00..=0xfe0f | 0xfeff => 0,
        0x1100..=0x115f | 0x2e80..=0xa4cf | 0xac00..=0xd7a3 | 0xf900..=0xfaff => 2,
        0xff01..=0xff60 | 0x1f300..=0x1faff | 0x20000..=0x3fffd => 2,
        _ => 1,
    };
    text.chars().map(cells).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn show(src: &[u8], span: core::ops::Range<usize>) -> String {
        Excerpt { heading: &"bad", src, span: span.into(), line: 12 }.to_string()
    }

    #[test]
    fn carets_stand_under_the_span_despite_tabs_and_wide_characters() {
        let shown = show("a\r\n\t変 = 数x;\r\nb".as_bytes(), 10..14);
        assert_eq!(shown, "bad\n   |\n12 |     変 = 数x;\n   |          ^^^");
    }

    #[test]
    fn a_long_line_is_cut_between_characters() {
        let src = "€".repeat(1000);
        let shown = show(src.as_bytes(), 1500..1503);
        assert_eq!(shown.lines().nth(2).unwrap(), alloc::format!("12 | …{}…", "€".repeat(53)));
    }

    #[test]
    fn a_span_of_one_byte_does_not_split_its_character() {
        assert_eq!(show("(··)".as_bytes(), 1..2), "bad\n   |\n12 | (··)\n   |  ^");
    }

    #[test]
    fn another_text_than_the_parsed_one_does_no_harm() {
        assert_eq!(show(b"\x1b\xff", 7..9), "bad\n   |\n12 | \u{fffd}\u{fffd}\n   |   ^");
    }
}
