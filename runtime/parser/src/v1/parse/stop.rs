//! From a parser's bare failure to the error that its caller sees.

use alloc::vec::Vec;

use super::recogniser::Recogniser;
use super::{Tables, advance};
use crate::error::{Found, Name};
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
        let mut recogniser = Recogniser::new(tables, entry);
        let mut terminal = advance(&mut scanner);
        while recogniser.shift(terminal) {
            terminal = advance(&mut scanner);
        }
        let (found, span) = if terminal == S::FAILED {
            (Found::NoToken(scanner.failure().kind()), scanner.failure().span())
        } else if terminal == S::END {
            (Found::End, scanner.span())
        } else {
            (Found::Token(tables.names[terminal as usize]), scanner.span())
        };
        ParseError::syntax(src.as_ref(), span, found, expected(&mut recogniser, tables, S::END))
    }
}

fn expected(recogniser: &mut Recogniser<'_>, tables: &Tables, end: u32) -> Vec<Name> {
    let terminals = (0..).zip(tables.names.iter().copied()).chain([(end, Name::END)]);
    terminals.filter(|&(terminal, _)| recogniser.allows(terminal)).map(|(_, name)| name).collect()
}
