//! Builds the trees of `option tree`, and serves their typed views.
//!
//! Input is taken to be valid until it proves not to be. The leaves made so far are then parsed
//! again with recovery, ahead of the rest. So a source of lexemes is read only once.

mod builder;
mod mending;
mod skips;
mod valid;
mod views;

use alloc::vec;
use alloc::vec::Vec;

pub use skips::WithoutSkips;
pub use views::{labelled, unlabelled};

use super::{Lexeme, Tables};
use crate::ParseError;
use crate::tree::slot::{CAPACITY, Class, END_OF_INPUT, Kind, MUTE, Slot};
use crate::tree::{Language, Tree};
use crate::v1::Column;
use crate::v1::scan::Scan;

/// What each production adds to a tree.
#[derive(Clone, Copy, Debug)]
pub struct Shapes {
    /// By production: the number of its node's kind, or 0 if it has no node.
    pub nodes: Column<'static>,
    /// By production, and one more: where its marks start.
    pub first_marks: Column<'static>,
    /// By mark: the position in the production's body.
    pub positions: Column<'static>,
    /// By mark: 2 more than the number of a label, or 1 for what takes no label.
    pub labels: Column<'static>,
}

/// A language with its parser. As constants, the tables let the compiler choose their widths.
pub trait Shaped: Language {
    /// No unit rule is bypassed.
    const TABLES: &'static Tables;
    const SHAPES: &'static Shapes;
    /// The end of input. `END + 1` is no token, and the skips with names follow that.
    const END: u32;
}

/// The tree of `src` from the entry point `entry`. `S` yields the skips that have names.
#[inline]
pub fn scanned<'src, L: Shaped, S: Scan<'src, Text = L::Text>>(
    entry: usize,
    src: &'src L::Text,
) -> Tree<'src, L> {
    let mut scanner = S::new(src);
    let (slots, errors) = of_lexemes::<L>(
        entry,
        src.as_ref(),
        #[inline(always)]
        move || Lexeme::scanned(scanner.advance(), &scanner),
    );
    Tree::new(src, slots, errors)
}

/// The parts of the tree of what `source` yields, which is `L::END` for ever at the end.
///
/// Spans must be in order, must not overlap, and must be able to slice `src`. They may be empty,
/// and what lies between them becomes trivia.
#[inline]
pub(super) fn of_lexemes<L: Shaped>(
    entry: usize,
    src: &[u8],
    mut source: impl FnMut() -> Lexeme,
) -> (Vec<Slot>, Vec<ParseError>) {
    if src.len() > CAPACITY {
        return too_large();
    }
    let (slots, errors) = match valid::parse::<L>(entry, src.len(), &mut source) {
        Ok(slots) => (slots, vec![]),
        Err(taken) => {
            let mut taken = taken.into_iter();
            mending::parse::<L>(entry, src, &mut || taken.next().unwrap_or_else(&mut source))
        }
    };
    if slots.len() > CAPACITY { too_large() } else { (slots, errors) }
}

#[cold]
fn too_large() -> (Vec<Slot>, Vec<ParseError>) {
    let slot = |kind| Slot::new(kind, END_OF_INPUT as usize, MUTE);
    let leaf = Slot { up: 1, ..slot(Kind::new(Class::Invalid, 0)) };
    let root = Slot { size: 1, ..slot(Kind::ERROR) };
    (vec![leaf, root], vec![ParseError::too_large()])
}
