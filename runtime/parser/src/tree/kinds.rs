//! What ties a tree to its spec.

use alloc::borrow::ToOwned;
use core::fmt::Debug;
use core::hash::Hash;
use core::ops::{Index, Range};

/// The types of one spec. Only generated code may implement it: its other items are hidden, and
/// are no part of the stable interface.
pub trait Language: 'static {
    /// `str`, or `[u8]` under `option bytes`.
    type Text: Text + ?Sized;
    /// The generated `NodeKind`.
    type NodeKind: Copy + Debug + Ord + Hash + Send + Sync;
    /// The generated `TokenKind`.
    type TokenKind: Copy + Debug + Ord + Hash + Send + Sync;
    /// The generated `SkipKind`.
    type SkipKind: Copy + Debug + Ord + Hash + Send + Sync;

    #[doc(hidden)]
    const NODES: &'static [Self::NodeKind];
    #[doc(hidden)]
    const TOKENS: &'static [Self::TokenKind];
    #[doc(hidden)]
    const SKIPS: &'static [Self::SkipKind];
    #[doc(hidden)]
    const LABELS: &'static [&'static str];
}

/// `str` or `[u8]`.
pub trait Text:
    sealed::Sealed
    + AsRef<[u8]>
    + Debug
    + Eq
    + Sync
    + ToOwned<Owned: Send + Sync>
    + Index<Range<usize>, Output = Self>
{
}

impl Text for str {}
impl Text for [u8] {}

mod sealed {
    pub trait Sealed {}

    impl Sealed for str {}
    impl Sealed for [u8] {}
}

/// What a leaf is. `T` is the generated `TokenKind`, and `S` the generated `SkipKind`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LeafKind<T, S> {
    /// A token of the input.
    Token(T),
    /// A token that recovery inserted. Its text is empty.
    Missing(T),
    /// What a `skip` with a name matched.
    Skip(S),
    /// All else between tokens: a run of skips without a name.
    Space,
    /// Text that is no token. Its parent is an error node.
    Invalid,
}
