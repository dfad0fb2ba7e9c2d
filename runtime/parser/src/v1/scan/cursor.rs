//! The state of a generated scanner.

use alloc::boxed::Box;

use super::engine::Engine;
use super::{Scan, Tabled};
use crate::{ScanError, ScanErrorKind, Span};

/// Every method is inlined, and none passes on a pointer into the cursor. So a parser that owns
/// one can keep its fields in registers.
#[derive(Clone)]
pub struct Cursor<'src> {
    src: &'src [u8],
    /// What the fast path may see: `src`, or nothing while only the engine can keep time linear.
    /// The test for the end of input thus does for both.
    window: &'src [u8],
    span: Span,
    mode: u32,
    /// Made when it is first needed.
    engine: Option<Box<Engine>>,
}

impl<'src> Cursor<'src> {
    #[inline(always)]
    pub fn new(src: &'src [u8]) -> Self {
        Cursor { src, window: src, span: Span::default(), mode: 0, engine: None }
    }

    #[inline(always)]
    pub fn window(&self) -> &'src [u8] {
        self.window
    }

    #[inline(always)]
    pub fn span(&self) -> Span {
        self.span
    }

    #[inline(always)]
    pub fn mode(&self) -> u32 {
        self.mode
    }

    #[inline(always)]
    pub fn failure(&self) -> ScanError {
        match &self.engine {
            Some(engine) => engine.failure,
            None => ScanError { kind: ScanErrorKind::NoMatch, span: self.span },
        }
    }

    /// Makes the last token a failure.
    #[inline(always)]
    pub(super) fn fail(&mut self, kind: ScanErrorKind) {
        let (span, length) = (self.span, self.src.len());
        self.span.end = self.engine().fail(kind, span, length);
    }

    /// Moves to the token at `start..end`, and returns its `terminal`.
    #[inline(always)]
    pub fn token(&mut self, start: usize, end: usize, terminal: u32) -> u32 {
        self.span = Span { start, end };
        terminal
    }

    #[inline(always)]
    pub fn push(&mut self, mode: u32) {
        self.engine().pushed.push(mode);
        self.mode = mode;
    }

    /// Returns whether there was a mode to leave.
    #[inline(always)]
    pub fn pop(&mut self) -> bool {
        let Some(engine) = &mut self.engine else { return false };
        let popped = engine.pushed.pop();
        self.mode = engine.mode();
        popped.is_some()
    }

    /// Like [`Scan::advance`] from `start`, by the tables alone.
    #[inline(always)]
    pub fn by_tables<S: Scan<'src> + Tabled>(&mut self, start: usize) -> u32 {
        let src = self.src;
        if start >= src.len() {
            return self.token(start, start, S::END);
        }
        let engine = self.engine();
        let terminal = engine.advance::<S>(src, start);
        let (span, mode, horizon) = (engine.span, engine.mode(), engine.horizon);
        self.window = &src[..if span.end < horizon { 0 } else { src.len() }];
        (self.span, self.mode) = (span, mode);
        terminal
    }

    /// [`Cursor::by_tables`], for a fast path that gives up.
    #[inline(always)]
    pub fn fall_back<S: Scan<'src> + Tabled>(&mut self, start: usize) -> u32 {
        super::run::unlikely();
        self.by_tables::<S>(start)
    }

    #[inline(always)]
    fn engine(&mut self) -> &mut Engine {
        match &mut self.engine {
            Some(engine) => engine,
            none => none.insert(Engine::boxed()),
        }
    }
}
