//! Error recovery.
//!
//! Its functions are generic or `#[inline]`, so that only a crate that recovers pays to compile them.

mod choice;
mod completion;
mod input;
mod probe;
mod race;
mod run;
mod search;

use alloc::vec::Vec;

pub use input::Lexeme;
pub use run::{Mishap, Recovered, recover_lexemes};

use super::{Discard, Name, Stop, Tables, advance};
use crate::ParseError;
use crate::error::{Found, Locator};
use crate::v1::scan::Scan;

/// Parses from the entry point `entry`. Returns whether the result is on its stack in `values`,
/// and the errors in the order of their places.
pub fn recover<'src, S: Scan<'src>, V: Discard>(
    tables: &Tables,
    entry: usize,
    src: &'src S::Text,
    values: &mut V,
) -> (bool, Vec<ParseError<V::Error>>) {
    let mut scanner = S::new(src);
    let mut source = || Lexeme::scanned(advance(&mut scanner), &scanner);
    let recovered = recover_lexemes(tables, entry, S::END, &mut source, values);
    (recovered.has_value, errors(recovered, tables, src.as_ref()))
}

pub(super) fn errors<E>(
    recovered: Recovered<E>,
    tables: &Tables,
    src: &[u8],
) -> Vec<ParseError<E>> {
    let name = |terminal: u32| tables.names.get(terminal as usize).copied();
    let mut locator = Locator::new(src);
    let explain = |Mishap { found: lexeme, expected, repair }| {
        let token = name(lexeme.terminal).map_or(Found::End, Found::Token);
        let found = lexeme.failure.map_or(token, Found::NoToken);
        let expected = expected.into_iter().map(|terminal| name(terminal).unwrap_or(Name::END));
        ParseError::repaired(&mut locator, lexeme.span, found, expected.collect(), repair)
    };
    let mut errors: Vec<_> = recovered.mishaps.into_iter().map(explain).collect();
    // An action that fails on a token that was made up would only report the same error again.
    if let Some(Stop::Action(error, span)) = recovered.failure
        && !errors.iter().flat_map(ParseError::repair).any(|edit| edit.makes_up_text_in(span))
    {
        let place = errors.partition_point(|other| other.span().start <= span.start);
        errors.insert(place, ParseError::in_action(src, span, error));
    }
    errors
}
