//! What your own scanner gives to the parsers in a generated module `from_tokens`.

use core::fmt;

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

impl<E: fmt::Display> fmt::Display for TokenError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.problem {
            Problem::Scan(kind) => ScanError { kind, span: self.span }.fmt(f),
            Problem::Own(ref error) => write!(f, "{error} at byte {}", self.span.start),
        }
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for TokenError<E> {}

impl<E> From<ScanError> for TokenError<E> {
    fn from(error: ScanError) -> Self {
        TokenError { span: error.span, problem: Problem::Scan(error.kind) }
    }
}

/// An item of the iterator that a parser in `from_tokens` reads. `K` is the generated `TokenKind`,
/// and `E` is what the spec's actions fail with.
///
/// ```
/// use lrgen_runtime::{IntoToken, Token, TokenError};
///
/// lrgen_macros::grammar! {
///     mod digits;
///     option from_tokens;
///     token DIGIT;
///     pub digits: Vec<&'src str> = DIGIT*;
/// }
///
/// struct Character(usize, char);
///
/// impl IntoToken<digits::TokenKind> for Character {
///     fn into_token(self) -> Result<Token<digits::TokenKind>, TokenError> {
///         let span = self.0..self.0 + self.1.len_utf8();
///         match self.1.is_numeric() {
///             true => Ok(Token { kind: digits::TokenKind::DIGIT, span: span.into() }),
///             false => Err(TokenError::new("no digit", span)),
///         }
///     }
/// }
///
/// let parse = |src: &'static str| {
///     digits::from_tokens::parse_digits(src, src.char_indices().map(|(at, c)| Character(at, c)))
/// };
/// assert_eq!(parse("4½").unwrap(), ["4", "½"]);
/// assert_eq!(parse("4x").unwrap_err().to_string(), "1:2: no digit");
/// assert_eq!(Character(1, 'x').into_token().unwrap_err().to_string(), "no digit at byte 1");
/// ```
pub trait IntoToken<K, E = BoxedError> {
    /// The token.
    ///
    /// # Errors
    ///
    /// If this item stands for a failure of the scanner.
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
