//! Parsers over the user's own tokens.
//!
//! Those can be read only once, so each is tried before it is taken, and an error finds the stack as
//! the token before left it. Their spans are checked here, since all else slices the input by them.

use alloc::vec::Vec;

use super::branch::Fed;
use super::engine::Engine;
use super::recogniser::expected;
use super::recover::errors;
use super::tree::{Shaped, of_lexemes};
use super::{Discard, Language, Lexeme, Stop, Values, recover_lexemes};
use crate::error::{Found, Locator};
use crate::own_token::Problem;
use crate::tree::Tree;
use crate::v1::scan::Text;
use crate::{IntoToken, ParseError, ParseErrorKind, ScanErrorKind, Span, TokenError};

/// Parses from the entry point `entry`, and leaves the result on its stack in `values`.
pub fn parse_tokens<K, V: Values>(
    language: &Language<K>,
    entry: usize,
    src: &(impl Text + ?Sized),
    tokens: impl IntoIterator<Item: IntoToken<K, V::Error>>,
    values: &mut V,
) -> Result<(), ParseError<V::Error>> {
    let mut source = Source::new(language, src, tokens.into_iter());
    let mut engine = Engine::new(&language.tables, entry);
    loop {
        let Lexeme { terminal, span, failure } = source.next();
        if let Some(error) = source.errors.pop() {
            return Err(error);
        }
        let fed =
            if failure.is_some() { Fed::Rejected } else { engine.feed(terminal, span, values) };
        if let Some(Stop::Action(error, span)) = engine.failure {
            return Err(ParseError::in_action(src.as_ref(), span, error));
        }
        match fed {
            Fed::Shifted => {}
            Fed::Accepted => return Ok(()),
            Fed::Rejected => {
                let found = failure.map_or(language.found(terminal), Found::NoToken);
                let expected = expected(&language.tables, engine.stack(), language.end);
                return Err(ParseError::syntax(src.as_ref(), span, found, expected));
            }
        }
    }
}

/// As [`recover`](super::recover()), over the user's own tokens.
pub fn recover_tokens<K, V: Discard>(
    language: &Language<K>,
    entry: usize,
    src: &(impl Text + ?Sized),
    tokens: impl IntoIterator<Item: IntoToken<K, V::Error>>,
    values: &mut V,
) -> (bool, Vec<ParseError<V::Error>>) {
    let mut source = Source::new(language, src, tokens.into_iter());
    let Language { tables, end, .. } = language;
    let recovered = recover_lexemes(tables, entry, *end, &mut || source.next(), values);
    (recovered.has_value, merged(source.errors, errors(recovered, tables, src.as_ref())))
}

/// The tree of the user's own tokens. Each loses whatever part of it is not after the one before.
pub fn tree_of_tokens<'src, L: Shaped<Text: Text>>(
    language: &Language<L::TokenKind>,
    entry: usize,
    src: &'src L::Text,
    tokens: impl IntoIterator<Item: IntoToken<L::TokenKind>>,
) -> Tree<'src, L> {
    let mut source = Source::new(language, src, tokens.into_iter());
    let (slots, errors) = of_lexemes::<L>(entry, src.as_ref(), || {
        let lexeme = source.next();
        source.earliest = lexeme.span.end;
        lexeme
    });
    Tree::new(src, slots, merged(source.errors, errors))
}

/// The parser has met each of the `own` errors as text that is no token, and may have said so.
fn merged<E>(mut own: Vec<ParseError<E>>, mut found: Vec<ParseError<E>>) -> Vec<ParseError<E>> {
    own.sort_by_key(ParseError::span);
    found.retain(|error| {
        error.kind() != ParseErrorKind::Scan(ScanErrorKind::NoMatch)
            || own.binary_search_by_key(&error.span(), ParseError::span).is_err()
    });
    own.append(&mut found);
    own.sort_by_key(|error| error.span().start);
    own
}

/// The user's tokens as lexemes, with spans that `src` can be sliced by.
struct Source<'a, K: 'static, T: ?Sized, I, E> {
    language: &'a Language<K>,
    src: &'a T,
    tokens: core::iter::Fuse<I>,
    locator: Locator<'a>,
    /// No span may start before this.
    earliest: usize,
    /// The errors that a lexeme cannot express. Each has yielded one that is no token.
    errors: Vec<ParseError<E>>,
}

impl<'a, K, T: Text + ?Sized, I: Iterator<Item: IntoToken<K, E>>, E> Source<'a, K, T, I, E> {
    fn new(language: &'a Language<K>, src: &'a T, tokens: I) -> Self {
        let locator = Locator::new(src.as_ref());
        Source { language, src, tokens: tokens.fuse(), locator, earliest: 0, errors: Vec::new() }
    }

    #[inline]
    fn next(&mut self) -> Lexeme {
        let (terminal, span) = match self.tokens.next().map(IntoToken::into_token) {
            Some(Ok(token)) if self.src.part(token.span.range()).is_some() => {
                ((self.language.terminal)(token.kind), token.span)
            }
            Some(Ok(token)) => return self.fail(token.span, None),
            Some(Err(TokenError { span, problem })) => return self.fail(span, Some(problem)),
            None => {
                let end = self.src.as_ref().len();
                (self.language.end, Span { start: end, end })
            }
        };
        Lexeme { terminal, span: self.trimmed(span), failure: None }
    }

    fn trimmed(&self, span: Span) -> Span {
        let start = span.start.max(self.earliest);
        Span { start, end: span.end.max(start) }
    }

    /// Where the scanner has reported no `problem`, it is the span that is wrong.
    #[cold]
    fn fail(&mut self, span: Span, problem: Option<Problem<E>>) -> Lexeme {
        let span = self.trimmed(Span { start: self.floor(span.start), end: self.floor(span.end) });
        let mut kind = ScanErrorKind::NoMatch;
        match problem {
            Some(Problem::Scan(known)) => kind = known,
            Some(Problem::Own(error)) => {
                self.errors.push(ParseError::in_own_scanner(&mut self.locator, span, error));
            }
            None => self.errors.push(ParseError::bad_span(&mut self.locator, span)),
        }
        Lexeme { terminal: self.language.end + 1, span, failure: Some(kind) }
    }

    /// The last place up to `offset` at which the input can be split.
    fn floor(&self, offset: usize) -> usize {
        let last = offset.min(self.src.as_ref().len());
        (0..=last).rfind(|&place| self.src.part(0..place).is_some()).unwrap_or(0)
    }
}
