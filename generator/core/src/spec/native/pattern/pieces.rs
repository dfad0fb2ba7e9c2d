//! Finds the fragments that a pattern names.
//!
//! `{NAME}` names none after a backslash, in a class or in a comment, so this follows just enough
//! of the syntax of patterns to know where those are. Judging the rest is left to `regex-syntax`.

use std::ops::Range;

/// What a Unicode class adds to the size of a pattern: a few bytes stand for hundreds of ranges.
const CLASS_COST: usize = 100;
/// What any class adds where case is ignored: that is worked out for one character at a time.
const FOLDING_COST: usize = 1000;

/// A share of the limit on the size of patterns.
#[derive(Clone, Copy, Default)]
pub struct Cost {
    bytes: usize,
    classes: usize,
    ignores_case: bool,
}

impl Cost {
    pub fn add(&mut self, other: Cost) {
        self.bytes += other.bytes;
        self.classes += other.classes;
        self.ignores_case |= other.ignores_case;
    }

    pub fn total(self) -> usize {
        self.bytes + if self.ignores_case { self.classes.saturating_mul(FOLDING_COST) } else { 0 }
    }
}

pub enum Piece {
    Text(Range<usize>),
    /// With the braces.
    Fragment(Range<usize>),
}

#[derive(Default)]
pub struct Pieces {
    pub pieces: Vec<Piece>,
    /// Without that of its fragments.
    pub cost: Cost,
    /// What would name fragments, did it not stand in a class. With the braces.
    pub names_in_classes: Vec<Range<usize>>,
    /// Whether a `#` comment runs to the end, where it would swallow what follows.
    pub ends_in_comment: bool,
}

pub fn split(text: &str) -> Pieces {
    let mut found = Pieces::default();
    found.cost.bytes = text.len();
    let (mut at, mut copied, mut class_depth) = (0, 0, 0);
    // For each open group, whether the flag `x` is set.
    let mut verbose = vec![false];
    while let Some(next) = text[at..].chars().next() {
        let rest = &text[at..];
        let mut length = next.len_utf8();
        match next {
            '\\' => {
                length = escape_length(rest);
                let is_class = rest[1..].starts_with(['p', 'P', 'w', 'W', 'd', 'D']);
                found.cost.bytes += if is_class { CLASS_COST } else { 0 };
                found.cost.classes += usize::from(rest[1..].starts_with(['p', 'P']));
            }
            '#' if verbose.last() == Some(&true) => {
                found.ends_in_comment = !rest.contains('\n');
                length = rest.find('\n').unwrap_or(rest.len());
            }
            '[' => {
                class_depth += 1;
                found.cost.classes += 1;
                length =
                    ["[^]", "[]"].iter().find(|s| rest.starts_with(**s)).map_or(1, |s| s.len());
            }
            ']' if class_depth > 0 => class_depth -= 1,
            '{' if class_depth > 0 => {
                found.names_in_classes.extend(reference_length(rest).map(|name| at..at + name));
            }
            _ if class_depth > 0 => {}
            '(' => {
                found.cost.ignores_case |= flags(rest).0.contains('i');
                length = open_group(rest, &mut verbose);
            }
            ')' if verbose.len() > 1 => drop(verbose.pop()),
            '{' => {
                if let Some(name) = reference_length(rest) {
                    length = name;
                    found.pieces.extend([Piece::Text(copied..at), Piece::Fragment(at..at + name)]);
                    copied = at + name;
                }
            }
            _ => {}
        }
        at += length;
    }
    found.pieces.push(Piece::Text(copied..text.len()));
    found
}

/// Includes the opening brace of `\p{L}` and its like, so that it starts no name.
fn escape_length(rest: &str) -> usize {
    let Some(escaped) = rest[1..].chars().next() else { return 1 };
    let length = 1 + escaped.len_utf8();
    length + usize::from("pPxuUb".contains(escaped) && rest[length..].starts_with('{'))
}

/// The flags of the group that `rest` starts with, and the text after them.
fn flags(rest: &str) -> (&str, &str) {
    let tail = rest.strip_prefix("(?").unwrap_or("");
    let after = tail.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '-');
    tail.split_at(tail.len() - after.len())
}

/// Returns how much of `rest` to pass: the bracket, or all of `(?flags)`.
fn open_group(rest: &str, verbose: &mut Vec<bool>) -> usize {
    let (flags, after) = flags(rest);
    let inherited = verbose.last() == Some(&true);
    let is_verbose = flags.find('x').map_or(inherited, |x| !flags[..x].contains('-'));
    let only_sets_flags = after.starts_with(')');
    if only_sets_flags {
        verbose.pop();
    }
    verbose.push(is_verbose);
    if only_sets_flags { flags.len() + "(?)".len() } else { 1 }
}

fn reference_length(rest: &str) -> Option<usize> {
    let after = rest[1..].trim_start_matches(regex_syntax::is_word_character);
    let is_name = rest[1..].starts_with(|first: char| first.is_alphabetic() || first == '_');
    (is_name && after.starts_with('}')).then(|| rest.len() - after.len() + 1)
}
