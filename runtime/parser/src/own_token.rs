//! What your own scanner gives to the parsers in a generated module `from_tokens`.

use crate::{BoxedError, ScanError, ScanErrorKind, Span, Token};

/// Why your own scanner failed. `E` is what the spec's actions fail with.
///
/// A filter over the generated `tokens` turns a [`ScanError`] into one with `?` or `into`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TokenError<E = BoxedError> {
    pub(crate) span: Span,
    pub(crate) problem: Problem<E>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Problem<E> {
    Scan(ScanErrorKind),
    Own(E),
    BadSpan,
}

impl<E> TokenError<E> {
    /// An error of your own. The parser's error has its message, and gives it back by
    /// [`action_error`](crate::ParseError::action_error).
    pub fn new(error: impl Into<E>, span: impl Into<Span>) -> Self {
        TokenError { span: span.into(), problem: Problem::Own(error.into()) }
    }

    /// Text that is no token. The parser reports it as it does for the generated scanner.
    pub fn no_match(span: impl Into<Span>) -> Self {
        TokenError { span: span.into(), problem: Problem::Scan(ScanErrorKind::NoMatch) }
    }

    /// Where the scanner failed.
    pub fn span(&self) -> Span {
        self.span
    }
}

impl<E> From<ScanError> for TokenError<E> {
    fn from(error: ScanError) -> Self {
        TokenError { span: error.span, problem: Problem::Scan(error.kind) }
    }
}

/// An item of the iterator that a parser in `from_tokens` reads. `K` is the generated `TokenKind`,
/// and `E` is what the spec's actions fail with.
pub trait IntoToken<K, E = BoxedError> {
    /// The token, or why there is none.
    fn into_token(self) -> Result<Token<K>, TokenError<E>>;
}

impl<K, E> IntoToken<K, E> for Token<K> {
    #[inline]
    fn into_token(self) -> Result<Token<K>, TokenError<E>> {
        Ok(self)
    }
}

impl<K, E> IntoToken<K, E> for Result<Token<K>, ScanError> {
    #[inline]
    fn into_token(self) -> Result<Token<K>, TokenError<E>> {
        self.map_err(TokenError::from)
    }
}

impl<K, E> IntoToken<K, E> for Result<Token<K>, TokenError<E>> {
    #[inline]
    fn into_token(self) -> Self {
        self
    }
}
