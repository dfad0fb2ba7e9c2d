//! A token a line.

use std::io::{self, Write};
use std::ops::Range;

use lrgen::spec::Spec;
use serde_json::json;

use super::json::Object;
use super::symbols::Spellings;
use crate::interpret::Token;

/// Each token's line and column, kind and text.
pub fn tokens(tokens: &[Token], spec: &Spec, input: &[u8], out: &mut impl Write) -> io::Result<()> {
    let spellings = Spellings::new(spec);
    let mut places = Places::new(input);
    for token in tokens {
        writeln!(out, "{:<7} {}", places.at(token.range.start), spellings.token(token, input))?;
    }
    Ok(())
}

/// Each token has its kind, and each error its message.
pub fn tokens_json<'a>(
    object: &mut Object<'_>,
    tokens: impl Iterator<Item = (&'a str, &'a Range<usize>)>,
    errors: impl Iterator<Item = (&'a str, &'a Range<usize>)>,
) -> io::Result<()> {
    let tokens = tokens.map(|(kind, at)| json!({"kind": kind, "start": at.start, "end": at.end}));
    object.list("tokens", tokens)?;
    let errors =
        errors.map(|(text, at)| json!({"start": at.start, "end": at.end, "message": text}));
    object.list("errors", errors)
}

/// `line:column` for ascending offsets, in one pass over the input.
pub struct Places<'a> {
    input: &'a [u8],
    offset: usize,
    line: usize,
    column: usize,
}

impl<'a> Places<'a> {
    pub fn new(input: &'a [u8]) -> Places<'a> {
        Places { input, offset: 0, line: 1, column: 1 }
    }

    pub fn at(&mut self, offset: usize) -> String {
        for &byte in &self.input[self.offset..offset] {
            match byte {
                b'\n' => (self.line, self.column) = (self.line + 1, 1),
                0x80..0xC0 => {} // The rest of a character.
                _ => self.column += 1,
            }
        }
        self.offset = offset;
        format!("{}:{}", self.line, self.column)
    }
}
