//! From a parser's bare failure to the error that its caller sees.

use super::recogniser::{States, expected};
use super::{Tables, advance};
use crate::error::Found;
use crate::v1::scan::Scan;
use crate::{ParseError, Span};

/// Why a parser gave up.
pub enum Stop<E> {
    Syntax,
    Action(E, Span),
}

impl<E> Stop<E> {
    /// For a syntax error this reads `src` again, up to the error and without actions. That spares
    /// every successful parse the bookkeeping that an exact set of expected tokens needs.
    #[cold]
    pub fn explain<'src, S: Scan<'src>>(
        self,
        tables: &Tables,
        entry: usize,
        src: &'src S::Text,
    ) -> ParseError<E> {
        if let Stop::Action(error, span) = self {
            return ParseError::in_action(src.as_ref(), span, error);
        }
        let mut scanner = S::new(src);
        let mut states = States::new(entry);
        let mut terminal = advance(&mut scanner);
        while states.shift(tables, terminal) {
            terminal = advance(&mut scanner);
        }
        let (found, span) = if terminal == S::FAILED {
            (Found::NoToken(scanner.failure().kind()), scanner.failure().span())
        } else if terminal == S::END {
            (Found::End, scanner.span())
        } else {
            (Found::Token(tables.names[terminal as usize]), scanner.span())
        };
        ParseError::syntax(src.as_ref(), span, found, expected(tables, &states.stack, S::END))
    }
}
