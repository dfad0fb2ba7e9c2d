//! A token a line.

use std::io::{self, Write};

use lrgen::spec::Spec;

use super::symbols::Spellings;
use crate::interpret::Token;

/// Each token's line and column, kind and text.
pub fn tokens(tokens: &[Token], spec: &Spec, input: &[u8], out: &mut impl Write) -> io::Result<()> {
    let spellings = Spellings::new(spec);
    let (mut line, mut column, mut offset) = (1, 1, 0);
    for token in tokens {
        for &byte in &input[offset..token.range.start] {
            match byte {
                b'\n' => (line, column) = (line + 1, 1),
                0x80..0xC0 => {} // The rest of a character.
                _ => column += 1,
            }
        }
        offset = token.range.start;
        writeln!(out, "{:<7} {}", format!("{line}:{column}"), spellings.token(token, input))?;
    }
    Ok(())
}
