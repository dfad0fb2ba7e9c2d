//! A parser that its caller feeds, with the text of each token.

use super::branch::Fed;
use super::engine::Engine;
use super::recogniser::expected;
use super::{Language, Recogniser, Stop, Values};
use crate::{PushError, Span, Token};

/// Values whose tokens need not lie in one text.
pub trait Pieces: Values {
    /// `&'src str` or `&'src [u8]`.
    type Piece: Copy + AsRef<[u8]>;

    fn shift_piece(&mut self, terminal: u32, span: Span, text: Self::Piece);
}

/// All of a generated `push::Parser` but its values.
pub struct Pushed<K: 'static, E> {
    language: &'static Language<K>,
    engine: Engine<'static, E>,
    /// Where an action has failed. The values are of no use after that.
    failed_at: Option<Span>,
}

impl<K: Copy, E> Pushed<K, E> {
    pub fn new(language: &'static Language<K>, entry: usize) -> Self {
        Pushed { language, engine: Engine::new(&language.tables, entry), failed_at: None }
    }

    pub fn push<V: Pieces<Error = E>>(
        &mut self,
        token: Token<K>,
        text: V::Piece,
        values: &mut V,
    ) -> Result<(), PushError<E>> {
        let terminal = (self.language.terminal)(token.kind);
        self.feed(terminal, token.span, text.as_ref(), &mut WithText { values, text })
    }

    /// After `Ok`, the result is on its stack in `values`.
    pub fn finish(mut self, values: &mut impl Values<Error = E>) -> Result<(), PushError<E>> {
        let span = Span { start: self.engine.end, end: self.engine.end };
        self.feed(self.language.end, span, &[], values)
    }

    pub fn expected(&self) -> impl Iterator<Item = K> {
        self.language.next_kinds(self.engine.stack())
    }

    pub fn is_complete(&self) -> bool {
        self.language.may_end(self.engine.stack())
    }

    pub fn recogniser(&self) -> Recogniser<K> {
        self.language.recogniser_at(self.engine.stack())
    }

    fn feed(
        &mut self,
        terminal: u32,
        span: Span,
        text: &[u8],
        values: &mut impl Values<Error = E>,
    ) -> Result<(), PushError<E>> {
        if let Some(span) = self.failed_at {
            return Err(PushError::after_action(span));
        }
        if self.engine.feed(terminal, span, values) == Fed::Rejected {
            let Language { tables, end, .. } = self.language;
            let expected = expected(tables, self.engine.stack(), *end);
            return Err(PushError::syntax(text, span, self.language.found(terminal), expected));
        }
        let Some(Stop::Action(error, span)) = self.engine.failure.take() else { return Ok(()) };
        self.failed_at = Some(span);
        Err(PushError::in_action(span, error))
    }
}

struct WithText<'a, V: Pieces> {
    values: &'a mut V,
    text: V::Piece,
}

impl<V: Pieces> Values for WithText<'_, V> {
    type Error = V::Error;

    fn shift(&mut self, terminal: u32, span: Span) {
        self.values.shift_piece(terminal, span, self.text);
    }

    fn reduce(&mut self, production: usize, end: usize, next: usize) -> Result<(), Stop<V::Error>> {
        self.values.reduce(production, end, next)
    }
}
