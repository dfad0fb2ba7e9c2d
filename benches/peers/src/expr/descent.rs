//! Recursive descent over logos, with a loop for each level of precedence.

use logos::Logos;
use work::expr::{Variables, divide, number};

use super::tokens::Kind;
use crate::cursor::Cursor;

#[inline(never)]
pub fn parse(text: &str) -> Option<i64> {
    let mut parser =
        Parser { tokens: Cursor::new(Kind::lexer(text)), variables: Variables::default() };
    while let Some(name) = parser.tokens.text(Kind::Name) {
        parser.tokens.expect(Kind::Assign)?;
        let value = parser.sum()?;
        parser.tokens.expect(Kind::Semicolon)?;
        parser.variables.set(name, value);
    }
    parser.tokens.is_at_end().then_some(parser.variables.checksum)
}

struct Parser<'src> {
    tokens: Cursor<'src, Kind>,
    variables: Variables,
}

impl Parser<'_> {
    fn sum(&mut self) -> Option<i64> {
        let mut value = self.product()?;
        loop {
            if self.tokens.eat(Kind::Plus) {
                value = value.wrapping_add(self.product()?);
            } else if self.tokens.eat(Kind::Minus) {
                value = value.wrapping_sub(self.product()?);
            } else {
                return Some(value);
            }
        }
    }

    #[inline]
    fn product(&mut self) -> Option<i64> {
        let mut value = self.factor()?;
        loop {
            if self.tokens.eat(Kind::Star) {
                value = value.wrapping_mul(self.factor()?);
            } else if self.tokens.eat(Kind::Slash) {
                value = divide(value, self.factor()?);
            } else {
                return Some(value);
            }
        }
    }

    fn factor(&mut self) -> Option<i64> {
        match self.tokens.next? {
            Kind::Name => Some(self.variables.get(self.tokens.text(Kind::Name)?)),
            Kind::Number => self.tokens.text(Kind::Number).map(number),
            Kind::Minus => {
                self.tokens.advance();
                self.factor().map(i64::wrapping_neg)
            }
            _ => {
                self.tokens.expect(Kind::LeftParen)?;
                let value = self.sum()?;
                self.tokens.expect(Kind::RightParen).map(|()| value)
            }
        }
    }
}
