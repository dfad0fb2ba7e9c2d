//! A filter over the generated scanner, which turns indentation into `INDENT` and `DEDENT`, and
//! drops the ends of lines that are blank or inside brackets.

use std::collections::VecDeque;

use lrgen_runtime::TokenError;

use crate::indent::{self, Span, Token, TokenKind, Tokens};

/// Running a block recurses.
const MOST_LEVELS: usize = 100;

pub struct Layout<'src> {
    src: &'src str,
    scanner: Tokens<'src>,
    /// Whether the end of `src` is still to end its last line and its blocks.
    closes: bool,
    /// The indentation of each open block. Each starts with the one before.
    levels: Vec<&'src str>,
    brackets: usize,
    /// Where the line starts, until it has a token.
    line_start: Option<usize>,
    ready: VecDeque<Token<TokenKind>>,
}

impl<'src> Layout<'src> {
    pub fn whole(src: &'src str) -> Self {
        Layout { closes: true, ..Layout::unfinished(src) }
    }

    /// For a text that may go on.
    pub fn unfinished(src: &'src str) -> Self {
        Layout {
            src,
            scanner: indent::tokens(src),
            closes: false,
            levels: Vec::new(),
            brackets: 0,
            line_start: Some(0),
            ready: VecDeque::new(),
        }
    }

    fn take(&mut self, token: Token<TokenKind>) -> Result<(), TokenError> {
        if token.kind == TokenKind::NEWLINE {
            self.end_line(token.span);
            return Ok(());
        }
        let margin = self.line_start.take().map(|start| Span { start, end: token.span.start });
        let indented = margin.map_or(Ok(()), |margin| self.indent(margin));
        match token.kind {
            TokenKind::OPEN => self.brackets += 1,
            TokenKind::CLOSE => self.brackets = self.brackets.saturating_sub(1),
            _ => {}
        }
        self.ready.push_back(token);
        indented
    }

    fn end_line(&mut self, span: Span) {
        if self.brackets == 0 && self.line_start.replace(span.end).is_none() {
            self.ready.push_back(Token { kind: TokenKind::NEWLINE, span });
        }
    }

    fn indent(&mut self, span: Span) -> Result<(), TokenError> {
        let (margin, current) = (&self.src[span.range()], self.levels.last().unwrap_or(&""));
        if margin.len() > current.len() && margin.starts_with(current) {
            if self.levels.len() == MOST_LEVELS {
                return Err(TokenError::new("blocks nest too deep", span));
            }
            self.levels.push(margin);
            self.add(TokenKind::INDENT, span.end);
        } else if margin.is_empty() || self.levels.contains(&margin) {
            self.dedent(margin, span.end);
        } else {
            return Err(TokenError::new("no open block has this indentation", span));
        }
        Ok(())
    }

    fn dedent(&mut self, margin: &str, at: usize) {
        while self.levels.pop_if(|level| *level != margin).is_some() {
            self.add(TokenKind::DEDENT, at);
        }
    }

    fn add(&mut self, kind: TokenKind, at: usize) {
        self.ready.push_back(Token { kind, span: Span { start: at, end: at } });
    }
}

impl Iterator for Layout<'_> {
    type Item = Result<Token<TokenKind>, TokenError>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() {
            if let Some(scanned) = self.scanner.next() {
                let taken = scanned.map_err(TokenError::from).and_then(|token| self.take(token));
                if let Err(error) = taken {
                    return Some(Err(error));
                }
            } else if std::mem::take(&mut self.closes) && self.brackets == 0 {
                let end = self.src.len();
                self.end_line(Span { start: end, end });
                self.dedent("", end);
            } else {
                break;
            }
        }
        self.ready.pop_front().map(Ok)
    }
}
