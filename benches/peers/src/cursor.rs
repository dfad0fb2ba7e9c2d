//! One token of lookahead over logos, for recursive descent.

use logos::{Lexer, Logos, Source};

pub struct Cursor<'src, K: Logos<'src>> {
    pub lexer: Lexer<'src, K>,
    /// `None` at the end of the text, and at a scanner error.
    pub next: Option<K>,
}

impl<'src, K: Logos<'src> + Copy + PartialEq> Cursor<'src, K> {
    pub fn new(lexer: Lexer<'src, K>) -> Self {
        let mut cursor = Self { lexer, next: None };
        cursor.advance();
        cursor
    }

    #[inline]
    pub fn advance(&mut self) {
        self.next = self.lexer.next().and_then(Result::ok);
    }

    #[inline]
    pub fn eat(&mut self, kind: K) -> bool {
        let is_next = self.next == Some(kind);
        if is_next {
            self.advance();
        }
        is_next
    }

    #[inline]
    pub fn expect(&mut self, kind: K) -> Option<()> {
        self.eat(kind).then_some(())
    }

    /// Expects a token, and gives its text.
    #[inline]
    pub fn text(&mut self, kind: K) -> Option<<K::Source as Source>::Slice<'src>> {
        let text = self.lexer.slice();
        self.eat(kind).then_some(text)
    }

    pub fn is_at_end(&self) -> bool {
        self.next.is_none() && self.lexer.span().is_empty()
    }
}
