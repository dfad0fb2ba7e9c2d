//! JSON with winnow, as its guide to performance advises: on bytes, with `dispatch!`, and with
//! errors that hold nothing.

use winnow::ascii::{digit1, multispace0};
use winnow::combinator::{
    alt, delimited, dispatch, empty, fail, opt, peek, separated, separated_pair, terminated,
};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::stream::{AsChar, Stateful};
use winnow::token::{any, one_of, take_till, take_while};
use work::json::Value;

/// The state is the whole text, so that a lexeme needs no second check of its UTF-8.
type Input<'src> = Stateful<&'src [u8], &'src str>;
type Parsed<T> = Result<T, EmptyError>;

#[inline(never)]
pub fn parse_json(text: &str) -> Option<Value<'_>> {
    (multispace0, value).parse(Input { input: text.as_bytes(), state: text }).ok().map(|all| all.1)
}

fn value<'src>(input: &mut Input<'src>) -> Parsed<Value<'src>> {
    let value = dispatch!(peek(any);
        b'"' => lexeme(string).map(Value::String),
        b'-' | b'0'..=b'9' => lexeme(number).map(Value::Number),
        b'[' => delimited(mark(b'['), separated(0.., value, mark(b',')), b']').map(Value::Array),
        b'{' => delimited(mark(b'{'), separated(0.., member, mark(b',')), b'}').map(Value::Object),
        b'n' => b"null".map(|_| Value::Null),
        b't' => b"true".map(|_| Value::Bool(true)),
        b'f' => b"false".map(|_| Value::Bool(false)),
        _ => fail,
    );
    terminated(value, multispace0).parse_next(input)
}

fn member<'src>(input: &mut Input<'src>) -> Parsed<(&'src str, Value<'src>)> {
    separated_pair(lexeme(string), (multispace0, mark(b':')), value).parse_next(input)
}

fn mark<'src>(byte: u8) -> impl Parser<Input<'src>, (), EmptyError> {
    (byte, multispace0).void()
}

fn lexeme<'src>(
    mut parser: impl Parser<Input<'src>, (), EmptyError>,
) -> impl Parser<Input<'src>, &'src str, EmptyError> {
    move |input: &mut Input<'src>| {
        let start = input.state.len() - input.input.len();
        parser.parse_next(input)?;
        Ok(&input.state[start..input.state.len() - input.input.len()])
    }
}

fn string(input: &mut Input<'_>) -> Parsed<()> {
    b'"'.parse_next(input)?;
    loop {
        take_till(0.., (b'"', b'\\', ..b' ')).parse_next(input)?;
        match any(input)? {
            b'"' => return Ok(()),
            b'\\' => escape(input)?,
            _ => return Err(EmptyError),
        }
    }
}

fn escape(input: &mut Input<'_>) -> Parsed<()> {
    dispatch!(any;
        b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => empty,
        b'u' => take_while(4, AsChar::is_hex_digit).void(),
        _ => fail,
    )
    .parse_next(input)
}

fn number(input: &mut Input<'_>) -> Parsed<()> {
    let exponent = (one_of(b"eE"), opt(one_of(b"+-")), digit1);
    (opt(b'-'), alt((b"0", digit1)), opt((b'.', digit1)), opt(exponent)).void().parse_next(input)
}
