//! Rust's tokens as a flat list, which can be walked without recursion.

use std::ops::Range;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    /// One character, or `=>`, `->`, `::` or `..`.
    Punctuation,
    Literal,
    Open,
    Close,
    /// A whole documentation comment.
    Doc,
}

impl Kind {
    /// What a token of this kind adds to the number of open brackets.
    pub(crate) fn depth_change(self) -> i32 {
        i32::from(self == Kind::Open) - i32::from(self == Kind::Close)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub start: usize,
}

impl Token<'_> {
    pub fn range(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }
}

/// On failure, returns the offset of what is no token.
pub fn tokenize(text: &str) -> Result<Vec<Token<'_>>, usize> {
    let stream = text.parse::<TokenStream>().map_err(|error| error.span().byte_range().start)?;
    let mut list = List { text, tokens: Vec::new() };
    let mut open = vec![(stream.into_iter(), None)];
    while let Some((trees, close)) = open.last_mut() {
        match trees.next() {
            Some(TokenTree::Group(group)) if group.delimiter() != Delimiter::None => {
                list.push(Kind::Open, group.span_open());
                open.push((group.stream().into_iter(), Some(group.span_close())));
            }
            Some(TokenTree::Group(group)) => open.push((group.stream().into_iter(), None)),
            Some(TokenTree::Ident(word)) => list.push(Kind::Word, word.span()),
            Some(TokenTree::Punct(mark)) => list.push(Kind::Punctuation, mark.span()),
            Some(TokenTree::Literal(literal)) => list.push(Kind::Literal, literal.span()),
            None => {
                if let Some(close) = close {
                    list.push(Kind::Close, *close);
                }
                open.pop();
            }
        }
    }
    Ok(list.tokens)
}

struct List<'a> {
    text: &'a str,
    tokens: Vec<Token<'a>>,
}

impl List<'_> {
    fn push(&mut self, kind: Kind, span: proc_macro2::Span) {
        let range = span.byte_range();
        if let Some(last) = self.tokens.last_mut() {
            // A documentation comment arrives as `#[doc = "..."]`, all within the comment's span.
            if range.start < last.range().end {
                return;
            }
            let joined = &self.text[last.start..range.end];
            if matches!(joined, "=>" | "->" | "::" | "..") {
                last.text = joined;
                return;
            }
        }
        let text = &self.text[range.clone()];
        let kind = if text.len() > 1 && text.starts_with('/') { Kind::Doc } else { kind };
        self.tokens.push(Token { kind, text, start: range.start });
    }
}
