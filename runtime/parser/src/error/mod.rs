//! The error of a generated parser.

mod excerpt;
mod message;
mod place;
mod pushed;
mod repair;

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use excerpt::Excerpt;
pub(crate) use message::Found;
use message::Syntax;
pub use message::{Name, quoted_briefly};
pub(crate) use place::Locator;
pub use pushed::PushError;
pub use repair::{Edit, EditKind, advice};

use crate::{ScanErrorKind, Span};

/// What actions fail with, unless `option error` names another type.
pub type BoxedError = Box<dyn core::error::Error + Send + Sync>;

/// Why a parse failed. A generated module calls it `Error`.
///
/// It is shown as `3:7: expected ")" or ",", found "]"`. `E` is what actions fail with.
///
/// ```
/// use lrgen_runtime::ParseErrorKind;
///
/// lrgen_macros::grammar! {
///     mod pair;
///     token NUMBER "number" = r"[0-9]+";
///     pub pair: (u8, u8) = "(" a:byte "," b:byte ")" => { (a, b) };
///     byte: u8 = digits:NUMBER => { digits.parse()? };
/// }
///
/// let error = pair::parse_pair("(1,)").unwrap_err();
/// assert_eq!(error.to_string(), r#"1:4: expected number, found ")""#);
/// assert!(error.expected().eq(["number"]));
///
/// let error = pair::parse_pair("(1,256)").unwrap_err();
/// assert_eq!((error.kind(), error.span().range()), (ParseErrorKind::Action, 3..6));
/// assert!(error.action_error().unwrap().is::<std::num::ParseIntError>());
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct ParseError<E = BoxedError>(Box<Details<E>>);

#[derive(Clone, PartialEq, Eq)]
struct Details<E> {
    span: Span,
    line: usize,
    column: usize,
    cause: Cause<E>,
}

#[derive(Clone, PartialEq, Eq)]
enum Cause<E> {
    Syntax(Syntax),
    /// What an action or the user's own scanner failed with.
    Own(ParseErrorKind, E),
    /// A mistake of the caller's.
    Misuse(ParseErrorKind, &'static str),
    /// The message of a `require`.
    Condition(String),
}

/// The sort of a [`ParseError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ParseErrorKind {
    /// A token that cannot come here.
    UnexpectedToken,
    /// The input ends too early.
    UnexpectedEnd,
    /// Input that is no token.
    Scan(ScanErrorKind),
    /// An action failed.
    Action,
    /// The input has more bytes or elements than a [tree](crate::tree) can number.
    TooLarge,
    /// Your own scanner failed, with [`TokenError::new`](crate::TokenError::new).
    OwnScanner,
    /// The span of one of your own tokens is not a part of the input. The error has the nearest that is.
    BadSpan,
    /// A `require` of an attribute grammar does not hold.
    Condition,
}

impl<E> ParseError<E> {
    pub(crate) fn syntax(src: &[u8], span: Span, found: Found, expected: Vec<Name>) -> Self {
        Self::new(src, span, Cause::Syntax(Syntax::new(found, &src[span.range()], expected)))
    }

    pub(crate) fn repaired(
        locator: &mut Locator<'_>,
        span: Span,
        found: Found,
        expected: Vec<Name>,
        repair: Vec<Edit>,
    ) -> Self {
        let mut syntax = Syntax::new(found, &locator.src[span.range()], expected);
        syntax.advice = advice(&repair, locator.src);
        syntax.repair = repair;
        Self::at(locator.locate(span.start), span, Cause::Syntax(syntax))
    }

    pub(crate) fn too_large() -> Self {
        Self::syntax(&[], Span::default(), Found::TooMuch, Vec::new())
    }

    pub(crate) fn in_action(src: &[u8], span: Span, error: E) -> Self {
        Self::new(src, span, Cause::Own(ParseErrorKind::Action, error))
    }

    pub(crate) fn in_own_scanner(locator: &mut Locator<'_>, span: Span, error: E) -> Self {
        Self::at(locator.locate(span.start), span, Cause::Own(ParseErrorKind::OwnScanner, error))
    }

    pub(crate) fn in_condition(locator: &mut Locator<'_>, span: Span, message: String) -> Self {
        Self::at(locator.locate(span.start), span, Cause::Condition(message))
    }

    pub(crate) fn bad_span(locator: &mut Locator<'_>, nearest: Span) -> Self {
        let message = "a token's span is not a part of the input";
        Self::at(
            locator.locate(nearest.start),
            nearest,
            Cause::Misuse(ParseErrorKind::BadSpan, message),
        )
    }

    fn new(src: &[u8], span: Span, cause: Cause<E>) -> Self {
        Self::at(place::locate(src, span.start), span, cause)
    }

    fn at((line, column): (usize, usize), span: Span, cause: Cause<E>) -> Self {
        ParseError(Box::new(Details { span, line, column, cause }))
    }

    /// The sort of error.
    pub fn kind(&self) -> ParseErrorKind {
        match &self.0.cause {
            Cause::Syntax(syntax) => syntax.kind(),
            Cause::Own(kind, _) | Cause::Misuse(kind, _) => *kind,
            Cause::Condition(_) => ParseErrorKind::Condition,
        }
    }

    /// The token at fault, or the alternative whose action or condition failed. At the end of input, `len..len`.
    pub fn span(&self) -> Span {
        self.0.span
    }

    /// The line on which the span starts, counted from 1.
    pub fn line(&self) -> usize {
        self.0.line
    }

    /// The column in which the span starts, in characters, counted from 1.
    pub fn column(&self) -> usize {
        self.0.column
    }

    /// Exactly the tokens that could have come next, in the order of `TokenKind`, and then
    /// `end of input` if the input could have ended. Empty unless it is a syntax error.
    ///
    /// A token goes by its display name, else by its text if it is a literal, else by its name.
    pub fn expected(&self) -> impl ExactSizeIterator<Item = &'static str> + Clone {
        let names: &[Name] = match &self.0.cause {
            Cause::Syntax(syntax) => syntax.expected(),
            Cause::Own(..) | Cause::Misuse(..) | Cause::Condition(_) => &[],
        };
        names.iter().map(|name| name.text())
    }

    /// How `recover_RULE` changed the input to go on. Empty for an error of `parse_RULE`.
    pub fn repair(&self) -> &[Edit] {
        match &self.0.cause {
            Cause::Syntax(syntax) => &syntax.repair,
            Cause::Own(..) | Cause::Misuse(..) | Cause::Condition(_) => &[],
        }
    }

    /// What an action or your own scanner failed with, if one did.
    pub fn action_error(&self) -> Option<&E> {
        match &self.0.cause {
            Cause::Syntax(_) | Cause::Misuse(..) | Cause::Condition(_) => None,
            Cause::Own(_, error) => Some(error),
        }
    }

    /// Takes out what an action or your own scanner failed with.
    ///
    /// # Errors
    ///
    /// Any other error comes back whole.
    pub fn into_action_error(self) -> Result<E, Self> {
        match self.0.cause {
            Cause::Syntax(_) | Cause::Misuse(..) | Cause::Condition(_) => Err(self),
            Cause::Own(_, error) => Ok(error),
        }
    }
}

impl<E: fmt::Display> ParseError<E> {
    /// The message without its line and column, for a report of your own.
    pub fn message(&self) -> impl fmt::Display {
        let message: &dyn fmt::Display = match &self.0.cause {
            Cause::Syntax(syntax) => syntax,
            Cause::Own(_, error) => error,
            Cause::Misuse(_, message) => message,
            Cause::Condition(message) => message,
        };
        message
    }

    /// The error, and below it its line of `src`, which is the input that was parsed.
    ///
    /// ```text
    /// 1:6: expected ")" or ",", found "]"
    ///   |
    /// 1 | f(1 2]
    ///   |      ^
    /// ```
    pub fn with_source<'a, T>(&'a self, src: &'a T) -> impl fmt::Display + 'a
    where
        T: AsRef<[u8]> + ?Sized,
    {
        Excerpt { heading: self, src: src.as_ref(), span: self.span(), line: self.line() }
    }
}

impl<E: fmt::Display> fmt::Display for ParseError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}", self.line(), self.column(), self.message())
    }
}

/// Readable, since this is what `unwrap` and a failing `main` print.
impl<E: fmt::Debug> fmt::Debug for ParseError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ParseError({}:{}: ", self.line(), self.column())?;
        write!(f, "{:?})", self.0.cause)
    }
}

impl<E: fmt::Debug> fmt::Debug for Cause<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Cause::Syntax(syntax) => write!(f, "{syntax}"),
            Cause::Own(_, error) => write!(f, "{error:?}"),
            Cause::Misuse(_, message) => f.write_str(message),
            Cause::Condition(message) => f.write_str(message),
        }
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for ParseError<E> {}
