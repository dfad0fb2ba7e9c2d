//! JSON with chumsky, set up for speed: on bytes, with errors that hold nothing, and with no
//! growing of the stack.

use chumsky::prelude::*;
use work::json::Value;

#[inline(never)]
pub fn parse_json(text: &str) -> Option<Value<'_>> {
    value(text).parse(text.as_bytes()).into_result().ok()
}

fn value<'src>(text: &'src str) -> impl Parser<'src, &'src [u8], Value<'src>> {
    // Cut from the text, so that a lexeme needs no second check of its UTF-8.
    let lexeme = move |span: SimpleSpan| &text[span.into_range()];
    recursive(move |value| {
        let space = any().filter(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r')).repeated();
        let string = string().to_span().map(lexeme);
        let member = string.padded_by(space).then_ignore(just(b':')).then(value.clone());
        let members = member.separated_by(just(b',')).collect().then_ignore(space);
        let items = value.separated_by(just(b',')).collect().then_ignore(space);
        choice((
            string.map(Value::String),
            number().to_span().map(lexeme).map(Value::Number),
            members.delimited_by(just(b'{'), just(b'}')).map(Value::Object),
            items.delimited_by(just(b'['), just(b']')).map(Value::Array),
            just(b"null").map(|_| Value::Null),
            just(b"true").map(|_| Value::Bool(true)),
            just(b"false").map(|_| Value::Bool(false)),
        ))
        .padded_by(space)
    })
}

fn string<'src>() -> impl Parser<'src, &'src [u8], ()> + Copy {
    let plain = any().filter(|byte| !matches!(byte, b'"' | b'\\' | ..b' ')).repeated();
    let code = just(b'u').ignore_then(any().filter(u8::is_ascii_hexdigit).repeated().exactly(4));
    let escape = just(b'\\').then(one_of(b"\"\\/bfnrt").ignored().or(code));
    plain.then(escape.then(plain).repeated()).delimited_by(just(b'"'), just(b'"')).ignored()
}

fn number<'src>() -> impl Parser<'src, &'src [u8], ()> + Copy {
    let digit = any().filter(u8::is_ascii_digit);
    let digits = digit.ignore_then(digit.repeated());
    let whole = just(b'-').or_not().then(just(b'0').ignored().or(digits));
    let exponent = one_of(b"eE").then(one_of(b"+-").or_not()).then(digits);
    whole.then(just(b'.').then(digits).or_not()).then(exponent.or_not()).ignored()
}
