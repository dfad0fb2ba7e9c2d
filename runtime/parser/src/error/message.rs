//! The wording of syntax errors.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use crate::{Edit, ParseErrorKind, ScanErrorKind};

/// How many characters of an unexpected token a message quotes.
const MOST_QUOTED: usize = 32;
/// Enough for one character more.
pub(super) const MOST_QUOTED_BYTES: usize = 4 * (MOST_QUOTED + 1);

/// How messages show a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Name {
    /// A display name or a declared one, shown as it is.
    Word(&'static str),
    /// A literal's text, shown in quotes.
    Literal(&'static str),
    /// A soft keyword, and the terminal that it is where the tables have an error for it.
    Soft(&'static Name, u32),
}

impl Name {
    pub(crate) const END: Name = Name::Word("end of input");

    pub(super) fn text(self) -> &'static str {
        match self {
            Name::Word(text) | Name::Literal(text) => text,
            Name::Soft(name, _) => name.text(),
        }
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Name::Word(word) => f.write_str(word),
            Name::Literal(text) => write!(f, "{text:?}"),
            Name::Soft(name, _) => name.fmt(f),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Found {
    Token(Name),
    End,
    NoToken(ScanErrorKind),
    TooMuch,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Syntax {
    found: Found,
    /// The start of what was found, in quotes.
    text: String,
    expected: Vec<Name>,
    pub(super) repair: Vec<Edit>,
    /// The repair in words, so that only a parser that recovers holds the code to word one.
    pub(super) advice: String,
}

/// The start of `lexeme`, in quotes. A byte that is not UTF-8 is shown as `\xFF`.
pub fn quoted_briefly(lexeme: &[u8]) -> String {
    let (mut text, mut rest) = (String::from('"'), lexeme);
    for _ in 0..MOST_QUOTED {
        let Some(chunk) = rest[..rest.len().min(4)].utf8_chunks().next() else { break };
        let character = chunk.valid().chars().next();
        match character {
            Some('\'') => text.push('\''),
            Some(character) => text.extend(character.escape_debug()),
            None => text += &format!("\\x{:02X}", rest[0]),
        }
        rest = &rest[character.map_or(1, char::len_utf8)..];
    }
    text + if rest.is_empty() { "\"" } else { "…\"" }
}

impl Syntax {
    pub(super) fn new(found: Found, lexeme: &[u8], expected: Vec<Name>) -> Syntax {
        Syntax {
            found,
            text: quoted_briefly(lexeme),
            expected,
            repair: Vec::new(),
            advice: String::new(),
        }
    }

    pub(super) fn expected(&self) -> &[Name] {
        &self.expected
    }

    pub(super) fn kind(&self) -> ParseErrorKind {
        match self.found {
            Found::Token(_) => ParseErrorKind::UnexpectedToken,
            Found::End => ParseErrorKind::UnexpectedEnd,
            Found::TooMuch => ParseErrorKind::TooLarge,
            Found::NoToken(kind) => ParseErrorKind::Scan(kind),
        }
    }

    /// `expected a, b or c, found `
    fn write_opening(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((last, others)) = self.expected.split_last() else {
            return f.write_str("unexpected ");
        };
        f.write_str("expected ")?;
        for (index, name) in others.iter().enumerate() {
            write!(f, "{name}{}", if index + 1 < others.len() { ", " } else { " or " })?;
        }
        write!(f, "{last}, found ")
    }

    fn write_problem(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = &self.text;
        match self.found {
            Found::NoToken(ScanErrorKind::Unclosed) => {
                return write!(f, "{text} is never closed");
            }
            Found::NoToken(ScanErrorKind::NothingToPop) => {
                return write!(f, "{text} closes nothing");
            }
            Found::TooMuch => return f.write_str("the input is too large for a tree"),
            _ => self.write_opening(f)?,
        }
        match self.found {
            Found::Token(Name::Word(word)) if text == "\"\"" => f.write_str(word),
            Found::Token(Name::Word(word)) => write!(f, "{word} {text}"),
            Found::Token(literal) => write!(f, "{literal}"),
            Found::End | Found::TooMuch => write!(f, "{}", Name::END),
            Found::NoToken(_) => write!(f, "{text}, where no token matches"),
        }
    }
}

impl fmt::Display for Syntax {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_problem(f)?;
        f.write_str(&self.advice)
    }
}
