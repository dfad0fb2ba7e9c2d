//! Recursive descent over logos.

use logos::Logos;
use work::wlp4::{Body, Declaration, Expr, Operator, Procedure, Statement};

use super::tokens::Kind;
use crate::cursor::Cursor;

type Tokens<'src> = Cursor<'src, Kind>;

#[inline(never)]
pub fn parse(text: &str) -> Option<Vec<Procedure<'_>>> {
    let tokens = &mut Cursor::new(Kind::lexer(text));
    let mut procedures = Vec::new();
    loop {
        tokens.expect(Kind::Int)?;
        let is_main = tokens.eat(Kind::Wain);
        let name = if is_main { "wain" } else { tokens.text(Kind::Name)? };
        let parameters = list(tokens, declaration)?;
        let is_pair = parameters.len() == 2;
        procedures.push(Procedure { name, parameters, body: body(tokens)? });
        if is_main {
            return (is_pair && tokens.is_at_end()).then_some(procedures);
        }
    }
}

#[inline]
fn list<'src, T>(
    tokens: &mut Tokens<'src>,
    item: impl Fn(&mut Tokens<'src>) -> Option<T>,
) -> Option<Vec<T>> {
    tokens.expect(Kind::LeftParen)?;
    let mut items = Vec::new();
    while !tokens.eat(Kind::RightParen) {
        if !items.is_empty() {
            tokens.expect(Kind::Comma)?;
        }
        items.push(item(tokens)?);
    }
    Some(items)
}

#[inline]
fn in_parens<'src, T>(
    tokens: &mut Tokens<'src>,
    inner: impl Fn(&mut Tokens<'src>) -> Option<T>,
) -> Option<T> {
    tokens.expect(Kind::LeftParen)?;
    let value = inner(tokens)?;
    tokens.expect(Kind::RightParen)?;
    Some(value)
}

fn declaration<'src>(tokens: &mut Tokens<'src>) -> Option<Declaration<'src>> {
    tokens.expect(Kind::Int)?;
    let is_pointer = tokens.eat(Kind::Star);
    Some(Declaration { name: tokens.text(Kind::Name)?, is_pointer })
}

fn body<'src>(tokens: &mut Tokens<'src>) -> Option<Body<'src>> {
    tokens.expect(Kind::LeftBrace)?;
    let mut variables = Vec::new();
    while tokens.next == Some(Kind::Int) {
        let declaration = declaration(tokens)?;
        tokens.expect(Kind::Assign)?;
        let is_null = tokens.eat(Kind::Null);
        let value = if is_null { Expr::Null } else { Expr::Number(tokens.text(Kind::Number)?) };
        tokens.expect(Kind::Semicolon)?;
        variables.push((declaration, value));
    }
    let statements = statements(tokens, Kind::Return)?;
    let result = sum(tokens)?;
    tokens.expect(Kind::Semicolon)?;
    tokens.expect(Kind::RightBrace)?;
    Some(Body { variables, statements, result })
}

fn statements<'src>(tokens: &mut Tokens<'src>, end: Kind) -> Option<Vec<Statement<'src>>> {
    let mut statements = Vec::new();
    while !tokens.eat(end) {
        statements.push(statement(tokens)?);
    }
    Some(statements)
}

fn block<'src>(tokens: &mut Tokens<'src>) -> Option<Vec<Statement<'src>>> {
    tokens.expect(Kind::LeftBrace)?;
    statements(tokens, Kind::RightBrace)
}

fn statement<'src>(tokens: &mut Tokens<'src>) -> Option<Statement<'src>> {
    let statement = if tokens.eat(Kind::If) {
        let (test, then) = (in_parens(tokens, test)?, block(tokens)?);
        tokens.expect(Kind::Else)?;
        return Some(Statement::If(test, then, block(tokens)?));
    } else if tokens.eat(Kind::While) {
        return Some(Statement::While(in_parens(tokens, test)?, block(tokens)?));
    } else if tokens.eat(Kind::Println) {
        Statement::Println(in_parens(tokens, sum)?)
    } else if tokens.eat(Kind::Putchar) {
        Statement::Putchar(in_parens(tokens, sum)?)
    } else if tokens.eat(Kind::Delete) {
        tokens.expect(Kind::LeftBracket)?;
        tokens.expect(Kind::RightBracket)?;
        Statement::Delete(sum(tokens)?)
    } else {
        let target = lvalue(tokens)?;
        tokens.expect(Kind::Assign)?;
        Statement::Assign(target, sum(tokens)?)
    };
    tokens.expect(Kind::Semicolon)?;
    Some(statement)
}

fn test<'src>(tokens: &mut Tokens<'src>) -> Option<Expr<'src>> {
    let left = sum(tokens)?;
    let operator = match tokens.next? {
        Kind::Equal => Operator::Equal,
        Kind::Unequal => Operator::NotEqual,
        Kind::Less => Operator::Less,
        Kind::AtMost => Operator::LessOrEqual,
        Kind::Greater => Operator::Greater,
        Kind::AtLeast => Operator::GreaterOrEqual,
        _ => return None,
    };
    tokens.advance();
    Some(operator.of(left, sum(tokens)?))
}

fn sum<'src>(tokens: &mut Tokens<'src>) -> Option<Expr<'src>> {
    operation(tokens, 0)
}

/// Precedence climbing: takes the operators that bind more tightly than `floor`.
fn operation<'src>(tokens: &mut Tokens<'src>, floor: u8) -> Option<Expr<'src>> {
    let mut left = factor(tokens)?;
    loop {
        let (operator, level) = match tokens.next {
            Some(Kind::Plus) if floor < 1 => (Operator::Add, 1),
            Some(Kind::Minus) if floor < 1 => (Operator::Subtract, 1),
            Some(Kind::Star) if floor < 2 => (Operator::Multiply, 2),
            Some(Kind::Slash) if floor < 2 => (Operator::Divide, 2),
            Some(Kind::Percent) if floor < 2 => (Operator::Remainder, 2),
            _ => return Some(left),
        };
        tokens.advance();
        left = operator.of(left, operation(tokens, level)?);
    }
}

fn factor<'src>(tokens: &mut Tokens<'src>) -> Option<Expr<'src>> {
    let (first, text) = (tokens.next?, tokens.lexer.slice());
    tokens.advance();
    Some(match first {
        Kind::Name if tokens.next != Some(Kind::LeftParen) => Expr::Name(text),
        Kind::Name => Expr::Call(Box::new((text, list(tokens, sum)?))),
        Kind::Number => Expr::Number(text),
        Kind::Null => Expr::Null,
        Kind::Getchar => in_parens(tokens, |_| Some(Expr::Getchar))?,
        Kind::Ampersand => Expr::Address(Box::new(lvalue(tokens)?)),
        Kind::Star => Expr::Load(Box::new(factor(tokens)?)),
        Kind::New => {
            tokens.expect(Kind::Int)?;
            tokens.expect(Kind::LeftBracket)?;
            let size = sum(tokens)?;
            tokens.expect(Kind::RightBracket)?;
            Expr::New(Box::new(size))
        }
        Kind::LeftParen => {
            let inner = sum(tokens)?;
            tokens.expect(Kind::RightParen)?;
            inner
        }
        _ => return None,
    })
}

fn lvalue<'src>(tokens: &mut Tokens<'src>) -> Option<Expr<'src>> {
    match tokens.next? {
        Kind::Name => tokens.text(Kind::Name).map(Expr::Name),
        Kind::Star => factor(tokens),
        _ => in_parens(tokens, lvalue),
    }
}
