//! Recursive descent over logos, with precedence climbing.

use logos::Logos;
use work::lua::{Code, Node};

use super::tokens::Kind;
use crate::cursor::Cursor;

const UNARY_LEVEL: u8 = 11;

#[inline(never)]
pub fn parse(text: &[u8]) -> Option<Code> {
    let mut parser = Parser { tokens: Cursor::new(Kind::lexer(text)), code: Code::new() };
    parser.block()?;
    parser.tokens.is_at_end().then_some(parser.code)
}

struct Parser<'src> {
    tokens: Cursor<'src, Kind>,
    code: Code,
}

/// What a chain of indexes and calls ends with.
#[derive(PartialEq)]
enum Last {
    Variable,
    Call,
    Paren,
}

/// An operator's level, and the floor of its right operand.
#[inline]
fn levels(kind: Kind) -> Option<(u8, u8)> {
    use Kind::*;
    Some(match kind {
        Or => (1, 1),
        And => (2, 2),
        Less | Greater | AtMost | AtLeast | Unequal | Equal => (3, 3),
        Bar => (4, 4),
        Tilde => (5, 5),
        Ampersand => (6, 6),
        ShiftLeft | ShiftRight => (7, 7),
        Dots => (8, 7),
        Plus | Minus => (9, 9),
        Star | Slash | Slashes | Percent => (10, 10),
        Caret => (12, 11),
        _ => return None,
    })
}

impl Parser<'_> {
    #[inline]
    fn emit(&mut self, node: Node) -> Option<()> {
        self.code.push(node);
        Some(())
    }

    #[inline]
    fn separated(&mut self, by: Kind, item: impl Fn(&mut Self) -> Option<()>) -> Option<()> {
        loop {
            item(self)?;
            if !self.tokens.eat(by) {
                return Some(());
            }
        }
    }

    fn is_block_over(&self) -> bool {
        matches!(self.tokens.next, None | Some(Kind::End | Kind::Else | Kind::Elseif | Kind::Until))
    }

    fn block(&mut self) -> Option<()> {
        while !self.is_block_over() {
            if self.tokens.eat(Kind::Return) {
                if !self.is_block_over() && self.tokens.next != Some(Kind::Semicolon) {
                    self.exprs()?;
                }
                self.tokens.eat(Kind::Semicolon);
                self.code.push(Node::Return);
                break;
            }
            self.statement()?;
        }
        self.emit(Node::Block)
    }

    fn block_until(&mut self, end: Kind) -> Option<()> {
        self.block()?;
        self.tokens.expect(end)
    }

    fn loop_body(&mut self, node: Node) -> Option<()> {
        self.tokens.expect(Kind::Do)?;
        self.block_until(Kind::End)?;
        self.emit(node)
    }

    fn statement(&mut self) -> Option<()> {
        let first = self.tokens.next?;
        if matches!(first, Kind::Name | Kind::LeftParen) {
            return self.call_or_assignment();
        }
        self.tokens.advance();
        match first {
            Kind::Semicolon => Some(()),
            Kind::Do => self.block_until(Kind::End),
            Kind::Break => self.emit(Node::Jump),
            Kind::Goto => self.name().and_then(|()| self.emit(Node::Jump)),
            Kind::While => self.expr().and_then(|()| self.loop_body(Node::While)),
            Kind::For => self.range().and_then(|()| self.loop_body(Node::For)),
            Kind::If => self.conditional(),
            Kind::Local => self.local(),
            Kind::Colons => {
                self.name()?;
                self.tokens.expect(Kind::Colons)?;
                self.emit(Node::Label)
            }
            Kind::Repeat => {
                self.block_until(Kind::Until)?;
                self.expr()?;
                self.emit(Node::Repeat)
            }
            Kind::Function => {
                self.separated(Kind::Dot, Self::name)?;
                if self.tokens.eat(Kind::Colon) {
                    self.name()?;
                }
                self.function()?;
                self.emit(Node::Define)
            }
            _ => None,
        }
    }

    fn call_or_assignment(&mut self) -> Option<()> {
        let mut last = self.chain()?;
        if last == Last::Call {
            return Some(());
        }
        while last == Last::Variable && self.tokens.eat(Kind::Comma) {
            last = self.chain()?;
        }
        (last == Last::Variable).then_some(())?;
        self.tokens.expect(Kind::Assign)?;
        self.exprs()?;
        self.emit(Node::Assign)
    }

    fn conditional(&mut self) -> Option<()> {
        self.separated(Kind::Elseif, |parser| {
            parser.expr_until(Kind::Then)?;
            parser.block()
        })?;
        if self.tokens.eat(Kind::Else) {
            self.block()?;
        }
        self.tokens.expect(Kind::End)?;
        self.emit(Node::If)
    }

    fn range(&mut self) -> Option<()> {
        self.name()?;
        if self.tokens.eat(Kind::Assign) {
            self.expr_until(Kind::Comma)?;
            self.expr()?;
            return if self.tokens.eat(Kind::Comma) { self.expr() } else { Some(()) };
        }
        while self.tokens.eat(Kind::Comma) {
            self.name()?;
        }
        self.tokens.expect(Kind::In)?;
        self.exprs()
    }

    fn local(&mut self) -> Option<()> {
        if self.tokens.eat(Kind::Function) {
            self.name()?;
            self.function()?;
            return self.emit(Node::Define);
        }
        self.separated(Kind::Comma, |parser| {
            parser.name()?;
            if parser.tokens.eat(Kind::Less) {
                parser.name()?;
                parser.tokens.expect(Kind::Greater)?;
            }
            Some(())
        })?;
        if self.tokens.eat(Kind::Assign) {
            self.exprs()?;
        }
        self.emit(Node::Local)
    }

    fn function(&mut self) -> Option<()> {
        self.tokens.expect(Kind::LeftParen)?;
        if self.tokens.next != Some(Kind::RightParen) {
            while !self.tokens.eat(Kind::Ellipsis) {
                self.name()?;
                if !self.tokens.eat(Kind::Comma) {
                    break;
                }
            }
        }
        self.tokens.expect(Kind::RightParen)?;
        self.block_until(Kind::End)?;
        self.emit(Node::Function)
    }

    #[inline]
    fn name(&mut self) -> Option<()> {
        self.tokens.expect(Kind::Name)
    }

    fn exprs(&mut self) -> Option<()> {
        self.separated(Kind::Comma, Self::expr)
    }

    fn expr_until(&mut self, end: Kind) -> Option<()> {
        self.expr()?;
        self.tokens.expect(end)
    }

    fn expr(&mut self) -> Option<()> {
        self.operand()?;
        self.operators(0)
    }

    /// Takes the operators that bind more tightly than `floor`, with their right operands.
    fn operators(&mut self, floor: u8) -> Option<()> {
        while let Some((level, right)) = self.tokens.next.and_then(levels)
            && level > floor
        {
            self.tokens.advance();
            self.operand()?;
            self.operators(right)?;
            self.code.push(Node::Binary);
        }
        Some(())
    }

    fn operand(&mut self) -> Option<()> {
        use Kind::*;
        match self.tokens.next? {
            Nil | False | True | Ellipsis | Number | String | LongString => self.constant(),
            Not | Hash | Minus | Tilde => {
                self.tokens.advance();
                self.operand()?;
                self.operators(UNARY_LEVEL)?;
                self.emit(Node::Unary)
            }
            Function => {
                self.tokens.advance();
                self.function()
            }
            LeftBrace => self.table(),
            _ => self.chain().map(drop),
        }
    }

    fn constant(&mut self) -> Option<()> {
        self.tokens.advance();
        self.emit(Node::Constant)
    }

    fn chain(&mut self) -> Option<Last> {
        if self.tokens.eat(Kind::Name) {
            self.code.push(Node::Variable);
            return self.suffixes(Last::Variable);
        }
        self.tokens.expect(Kind::LeftParen)?;
        self.expr_until(Kind::RightParen)?;
        self.suffixes(Last::Paren)
    }

    fn suffixes(&mut self, mut last: Last) -> Option<Last> {
        loop {
            last = match self.tokens.next {
                Some(opener @ (Kind::Dot | Kind::LeftBracket)) => {
                    self.tokens.advance();
                    match opener {
                        Kind::Dot => self.name()?,
                        _ => self.expr_until(Kind::RightBracket)?,
                    }
                    self.code.push(Node::Index);
                    Last::Variable
                }
                Some(Kind::Colon) => {
                    self.tokens.advance();
                    self.name()?;
                    self.arguments().map(|()| Last::Call)?
                }
                Some(Kind::LeftParen | Kind::LeftBrace | Kind::String | Kind::LongString) => {
                    self.arguments().map(|()| Last::Call)?
                }
                _ => return Some(last),
            };
        }
    }

    fn arguments(&mut self) -> Option<()> {
        match self.tokens.next? {
            Kind::String | Kind::LongString => self.constant()?,
            Kind::LeftBrace => self.table()?,
            _ => {
                self.tokens.expect(Kind::LeftParen)?;
                if self.tokens.next != Some(Kind::RightParen) {
                    self.exprs()?;
                }
                self.tokens.expect(Kind::RightParen)?;
            }
        }
        self.emit(Node::Call)
    }

    fn table(&mut self) -> Option<()> {
        self.tokens.advance();
        while self.tokens.next != Some(Kind::RightBrace) {
            self.field()?;
            self.code.push(Node::Field);
            if !self.tokens.eat(Kind::Comma) && !self.tokens.eat(Kind::Semicolon) {
                break;
            }
        }
        self.tokens.expect(Kind::RightBrace)?;
        self.emit(Node::Table)
    }

    fn field(&mut self) -> Option<()> {
        if self.tokens.eat(Kind::LeftBracket) {
            self.expr_until(Kind::RightBracket)?;
            self.tokens.expect(Kind::Assign)?;
        } else if self.tokens.eat(Kind::Name) && !self.tokens.eat(Kind::Assign) {
            // The name was no key, but the start of the value.
            self.code.push(Node::Variable);
            self.suffixes(Last::Variable)?;
            return self.operators(0);
        }
        self.expr()
    }
}
