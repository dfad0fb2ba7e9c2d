//! The error of a push parser, which has seen only pieces of the input.

use alloc::vec::Vec;
use core::fmt;

use super::{BoxedError, Cause, Found, Name, ParseError, ParseErrorKind, Syntax, place};
use crate::Span;

/// Why a push parser did not take a token, or did not finish. A generated module calls it
/// `push::Error`.
///
/// It has no line and no column until it is [located](Self::locate).
///
/// ```
/// lrgen_macros::grammar! {
///     mod pair;
///     option push;
///     pub pair = "(" ")";
/// }
///
/// let src = "((";
/// let mut parser = pair::push::parser_pair();
/// let mut tokens = pair::tokens(src).flatten();
/// let error = tokens.try_for_each(|token| parser.push(token, &src[token.span.range()])).unwrap_err();
/// assert_eq!(error.locate(src).to_string(), r#"1:2: expected ")", found "(""#);
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct PushError<E = BoxedError>(ParseError<E>);

impl<E> PushError<E> {
    pub(crate) fn syntax(text: &[u8], span: Span, found: Found, expected: Vec<Name>) -> Self {
        Self::new(span, Cause::Syntax(Syntax::new(found, text, expected)))
    }

    pub(crate) fn in_action(span: Span, error: E) -> Self {
        Self::new(span, Cause::Own(ParseErrorKind::Action, error))
    }

    pub(crate) fn after_action(span: Span) -> Self {
        Self::new(span, Cause::Misuse(ParseErrorKind::Action, "an action has failed before"))
    }

    fn new(span: Span, cause: Cause<E>) -> Self {
        PushError(ParseError::at((0, 0), span, cause))
    }

    /// The sort of error.
    pub fn kind(&self) -> ParseErrorKind {
        self.0.kind()
    }

    /// The token at fault, or the alternative whose action failed. For an end that comes too early,
    /// it is empty and follows the last token.
    pub fn span(&self) -> Span {
        self.0.span()
    }

    /// The names of the tokens that could have come next, as in [`ParseError::expected`].
    pub fn expected(&self) -> impl ExactSizeIterator<Item = &'static str> + Clone {
        self.0.expected()
    }

    /// What an action failed with, if one did in this call.
    pub fn action_error(&self) -> Option<&E> {
        self.0.action_error()
    }

    /// Takes out what an action failed with.
    ///
    /// # Errors
    ///
    /// Any other error comes back whole.
    pub fn into_action_error(self) -> Result<E, Self> {
        self.0.into_action_error().map_err(PushError)
    }

    /// The same error with its line and column in `src`, the text that the spans refer to.
    pub fn locate<T: AsRef<[u8]> + ?Sized>(self, src: &T) -> ParseError<E> {
        let (src, ParseError(details)) = (src.as_ref(), self.0);
        let place = place::locate(src, details.span.start.min(src.len()));
        ParseError::at(place, details.span, details.cause)
    }
}

impl<E: fmt::Display> fmt::Display for PushError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.0.message())
    }
}

impl<E: fmt::Debug> fmt::Debug for PushError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "PushError({:?}: {:?})", self.span(), self.0.0.cause)
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for PushError<E> {}
