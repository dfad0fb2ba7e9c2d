//! JSON: scanning it, and parsing it to a value that borrows from the text.

mod data;
mod descent;
mod logos_tokens;

use logos::Logos;

use crate::race::{Contender, Race, lap};

lrgen_runtime::include_grammar!(mod json_lrgen);
lalrpop_util::lalrpop_mod!(json_lalrpop);

/// Strings keep their quotes and escapes.
#[derive(Hash)]
pub enum Value<'src> {
    Null,
    Bool(bool),
    Number(&'src str),
    String(&'src str),
    Array(Vec<Value<'src>>),
    Object(Vec<(&'src str, Value<'src>)>),
}

pub fn races() -> [Race; 2] {
    let race =
        |name, contenders| Race { name, extension: "json", generate: data::inputs, contenders };
    let scanners = vec![
        Contender { name: "lrgen", run: |text| lap(text, scan_with_lrgen) },
        Contender { name: "logos", run: |text| lap(text, scan_with_logos) },
    ];
    let parsers = vec![
        Contender { name: "lrgen", run: |text| lap(text, parse_with_lrgen) },
        Contender { name: "LALRPOP + logos", run: |text| lap(text, parse_with_lalrpop) },
        Contender { name: "descent + logos", run: |text| lap(text, descent::parse) },
    ];
    [race("scan JSON", scanners), race("parse JSON", parsers)]
}

/// Makes a scanner deliver each token's kind and both its ends, at almost no cost of its own.
fn tally(sum: usize, kind: usize, start: usize, end: usize) -> usize {
    sum.wrapping_add((start ^ kind).wrapping_add(end << 1))
}

fn scan_with_lrgen(text: &str) -> Option<usize> {
    let mut sum = 0;
    for token in json_lrgen::tokens(text) {
        let token = token.ok()?;
        sum = tally(sum, token.kind as usize, token.span.start, token.span.end);
    }
    Some(sum)
}

fn scan_with_logos(text: &str) -> Option<usize> {
    let mut sum = 0;
    let mut lexer = logos_tokens::Kind::lexer(text);
    while let Some(kind) = lexer.next() {
        let span = lexer.span();
        sum = tally(sum, kind.ok()? as usize, span.start, span.end);
    }
    Some(sum)
}

fn parse_with_lrgen(text: &str) -> Option<Value<'_>> {
    json_lrgen::parse_value(text).ok()
}

fn parse_with_lalrpop(text: &str) -> Option<Value<'_>> {
    let tokens = logos_tokens::Token::lexer(text).spanned();
    let tokens = tokens.map(|(token, span)| Ok((span.start, token?, span.end)));
    json_lalrpop::ValueParser::new().parse(tokens).ok()
}
