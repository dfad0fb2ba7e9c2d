//! Lets one scanner serve both a tree and those who want no skips.

use crate::v1::scan::Scan;
use crate::{ScanError, Span};

/// Passes over the skips that `S` yields as the numbers after [`Scan::FAILED`].
#[derive(Clone)]
pub struct WithoutSkips<S>(S);

impl<'src, S: Scan<'src>> Scan<'src> for WithoutSkips<S> {
    type Text = S::Text;
    const END: u32 = S::END;

    #[inline]
    fn new(src: &'src S::Text) -> Self {
        WithoutSkips(S::new(src))
    }

    #[inline(always)]
    fn advance(&mut self) -> u32 {
        loop {
            let terminal = self.0.advance();
            if terminal <= S::FAILED {
                return terminal;
            }
        }
    }

    #[inline]
    fn span(&self) -> Span {
        self.0.span()
    }

    #[inline]
    fn failure(&self) -> ScanError {
        self.0.failure()
    }
}
