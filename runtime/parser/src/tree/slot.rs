//! How an element of a tree is stored.
//!
//! Slots lie in post-order, which is the order in which an LR parser finds them. So a subtree is a
//! run of slots, ends never decrease, and an element starts where the slot before its run ends.
//! Links are distances, so that a run may move.

/// As an end, stands for the length of an input that is too long for 32 bits.
pub(crate) const END_OF_INPUT: u32 = u32::MAX;
/// The most bytes, and the most slots, of a tree.
pub(crate) const CAPACITY: usize = u32::MAX as usize - 1;

pub(crate) const UNLABELLED: u16 = 0;
/// Has no label, and takes none from a list or a group that holds it.
pub(crate) const MUTE: u16 = 1;
pub(crate) const FIRST_LABEL: u16 = 2;

#[derive(Clone, Copy)]
pub(crate) struct Slot {
    pub end: u32,
    /// The number of its descendants.
    pub size: u32,
    /// The distance to its parent; 0 for the root.
    pub up: u32,
    /// The distance to its next sibling. For a last child, the distance back to the first.
    pub across: u32,
    pub kind: Kind,
    pub label: u16,
}

impl Slot {
    #[inline(always)]
    pub fn new(kind: Kind, end: usize, label: u16) -> Slot {
        Slot { end: end as u32, size: 0, up: 0, across: 0, kind, label }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Class {
    Token,
    Invalid,
    Space,
    Skip,
    Missing,
    Node,
}

/// A class in the top three bits, and a number within the class.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Kind(u16);

impl Kind {
    const NUMBER_BITS: u32 = 13;
    pub const ERROR: Kind = Kind::new(Class::Node, 0);

    #[inline(always)]
    pub const fn new(class: Class, number: usize) -> Kind {
        Kind((class as u16) << Kind::NUMBER_BITS | number as u16)
    }

    #[inline(always)]
    pub fn class(self) -> Class {
        match self.0 >> Kind::NUMBER_BITS {
            0 => Class::Token,
            1 => Class::Invalid,
            2 => Class::Space,
            3 => Class::Skip,
            4 => Class::Missing,
            _ => Class::Node,
        }
    }

    #[inline(always)]
    pub fn number(self) -> usize {
        usize::from(self.0) % (1 << Kind::NUMBER_BITS)
    }

    #[inline(always)]
    pub fn is_trivia(self) -> bool {
        matches!(self.class(), Class::Space | Class::Skip)
    }
}
