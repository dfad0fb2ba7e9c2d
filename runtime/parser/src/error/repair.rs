//! What recovery did about an error.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::message::{MOST_QUOTED_BYTES, Name, quoted_briefly};
use crate::Span;

/// How many edits a message spells out.
const MOST_WORDED: usize = 6;

/// One change to the input, of those that make up a [repair](crate::ParseError::repair).
///
/// ```
/// lrgen_macros::grammar! {
///     mod list;
///     option recover;
///     pub list = "[" "x"* "]";
/// }
///
/// let (_, errors) = list::recover_list("[xx");
/// let edit = errors[0].repair()[0];
/// assert_eq!(edit.kind(), lrgen_runtime::EditKind::Insert);
/// assert_eq!((edit.token(), edit.span().range()), (Some("]"), 3..3));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edit {
    kind: EditKind,
    span: Span,
    token: Option<Name>,
    /// If this edit ends a repair that starts before its error: from the next token to the error.
    gap: Option<Span>,
}

/// The sort of an [`Edit`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EditKind {
    /// A token was put in.
    Insert,
    /// A token was left out, or input that is no token.
    Delete,
    /// A stretch of the input was given up, with any earlier edits in it.
    Skip,
}

impl Edit {
    pub(crate) fn insert(token: Name, span: Span) -> Edit {
        Edit { kind: EditKind::Insert, span, token: Some(token), gap: None }
    }

    pub(crate) fn delete(token: Option<Name>, span: Span) -> Edit {
        Edit { kind: EditKind::Delete, span, token, gap: None }
    }

    pub(crate) fn skip(span: Span) -> Edit {
        Edit { kind: EditKind::Skip, span, token: None, gap: None }
    }

    pub(crate) fn precede(&mut self, gap: Span) {
        self.gap = Some(gap);
    }

    /// Where the edit is, for a reader who is shown the error: ` before "x == 1", 2 lines up`.
    fn place(&self, src: &[u8]) -> Option<String> {
        let gap = self.gap?;
        let lines = src.get(gap.range())?.iter().filter(|&&byte| byte == b'\n');
        let near = &src[gap.start..src.len().min(gap.start + MOST_QUOTED_BYTES)];
        let line = near.split(|byte| b"\r\n".contains(byte)).next().filter(|line| !line.is_empty());
        let line = quoted_briefly(line?);
        Some(match lines.count() {
            0 => format!(" before {line}"),
            1 => format!(" before {line}, 1 line up"),
            lines => format!(" before {line}, {lines} lines up"),
        })
    }

    /// The sort of edit.
    pub fn kind(&self) -> EditKind {
        self.kind
    }

    /// The text that is left out. For an insertion it is empty, at the end of the token before.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The token that is inserted or deleted, named as in [`expected`](crate::ParseError::expected).
    pub fn token(&self) -> Option<&'static str> {
        self.token.map(Name::text)
    }

    pub(crate) fn makes_up_text_in(&self, span: Span) -> bool {
        matches!((self.kind, self.token), (EditKind::Insert, Some(Name::Word(_))))
            && (span.start..=span.end).contains(&self.span.start)
    }
}

/// What follows an error's message: `; insert ")", delete "]"`.
pub fn advice(repair: &[Edit], src: &[u8]) -> String {
    let word = |edit: &Edit| match (edit.kind, edit.token) {
        (EditKind::Insert, Some(token)) => format!("insert {token}"),
        (EditKind::Delete, Some(token)) if edit.span.range().is_empty() => {
            format!("delete {token}")
        }
        (EditKind::Skip, _) => format!("skip {}", quoted_briefly(&src[edit.span.range()])),
        _ => format!("delete {}", quoted_briefly(&src[edit.span.range()])),
    };
    let placed = |edit: &Edit| word(edit) + &edit.place(src).unwrap_or_default();
    let words: Vec<String> = repair.iter().take(MOST_WORDED).map(placed).collect();
    match repair.len() - words.len() {
        0 if words.is_empty() => String::new(),
        0 => format!("; {}", words.join(", ")),
        rest => format!("; {}, and {rest} more", words.join(", ")),
    }
}
