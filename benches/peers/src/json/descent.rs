//! Recursive descent over logos: what one writes by hand for speed. It bounds no depth and
//! explains no error.

use logos::{Lexer, Logos};
use work::json::Value;

use super::tokens::Kind;

#[inline(never)]
pub fn parse(text: &str) -> Option<Value<'_>> {
    let mut lexer = Kind::lexer(text);
    let value = value(next(&mut lexer)?, &mut lexer)?;
    lexer.next().is_none().then_some(value)
}

fn next(lexer: &mut Lexer<'_, Kind>) -> Option<Kind> {
    lexer.next()?.ok()
}

fn value<'src>(first: Kind, lexer: &mut Lexer<'src, Kind>) -> Option<Value<'src>> {
    Some(match first {
        Kind::String => Value::String(lexer.slice()),
        Kind::Number => Value::Number(lexer.slice()),
        Kind::Null => Value::Null,
        Kind::True => Value::Bool(true),
        Kind::False => Value::Bool(false),
        Kind::LeftBracket => Value::Array(list(lexer, Kind::RightBracket, value)?),
        Kind::LeftBrace => Value::Object(list(lexer, Kind::RightBrace, member)?),
        _ => return None,
    })
}

fn member<'src>(first: Kind, lexer: &mut Lexer<'src, Kind>) -> Option<(&'src str, Value<'src>)> {
    let key = lexer.slice();
    if first != Kind::String || next(lexer)? != Kind::Colon {
        return None;
    }
    Some((key, value(next(lexer)?, lexer)?))
}

fn list<'src, T>(
    lexer: &mut Lexer<'src, Kind>,
    close: Kind,
    item: impl Fn(Kind, &mut Lexer<'src, Kind>) -> Option<T>,
) -> Option<Vec<T>> {
    let mut items = Vec::new();
    let mut first = next(lexer)?;
    if first == close {
        return Some(items);
    }
    loop {
        items.push(item(first, lexer)?);
        match next(lexer)? {
            Kind::Comma => first = next(lexer)?,
            other => return (other == close).then_some(items),
        }
    }
}
