//! Registers and memory, laid out so that running code needs almost no bounds checks.

use std::ops::{Index, IndexMut};

use crate::instruction::Register;
use crate::load::MEMORY_SIZE;

const WORDS: usize = MEMORY_SIZE as usize / 4;
/// Where the notes start. Half a page of skew keeps a word and its note in different cache sets.
const NOTES: usize = WORDS + 528;

/// A place in [`Registers`]: a general register, or one of those below.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Slot(u8);

impl Slot {
    pub const HI: Self = Self(32);
    pub const LO: Self = Self(33);
    /// Takes the writes to `$0`.
    pub const SINK: Self = Self(34);

    pub fn reading(register: Register) -> Self {
        Self(register.number() as u8)
    }

    pub fn writing(register: Register) -> Self {
        if register == Register::ZERO { Self::SINK } else { Self::reading(register) }
    }
}

/// Long enough for any byte to be an index.
pub(super) struct Registers([u32; 256]);

impl Registers {
    pub fn new() -> Self {
        Self([0; 256])
    }

    #[inline(always)]
    pub fn hi_lo(&self) -> [u32; 2] {
        [self[Slot::HI], self[Slot::LO]]
    }

    #[inline(always)]
    pub fn set_hi_lo(&mut self, [hi, lo]: [u32; 2]) {
        (self[Slot::HI], self[Slot::LO]) = (hi, lo);
    }
}

impl Index<Slot> for Registers {
    type Output = u32;

    #[inline(always)]
    fn index(&self, slot: Slot) -> &u32 {
        &self.0[slot.0 as usize]
    }
}

impl IndexMut<Slot> for Registers {
    #[inline(always)]
    fn index_mut(&mut self, slot: Slot) -> &mut u32 {
        &mut self.0[slot.0 as usize]
    }
}

/// The index of a word that memory has.
#[derive(Clone, Copy)]
pub(super) struct Cell(usize);

impl Cell {
    /// Rotating moves a misalignment to the top, so one comparison finds both faults.
    #[inline(always)]
    pub fn at(address: u32) -> Option<Self> {
        let index = address.rotate_right(2) as usize;
        if index < WORDS { Some(Self(index)) } else { None }
    }
}

/// What the translator notes about a word.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Note(u32);

impl Note {
    pub const NONE: Self = Self(0);
    /// The program has overwritten it after it ran, so it is not worth translating.
    pub const VOLATILE: Self = Self(1);
    /// Some trace depends on it. So it is with all higher notes, which tell where one starts.
    pub const TRANSLATED: Self = Self(2);

    pub fn start_of(trace: usize) -> Self {
        Self(Self::TRANSLATED.0 + 1 + trace as u32)
    }

    /// Far out of range if no trace starts here.
    #[inline(always)]
    pub fn trace(self) -> usize {
        self.0.wrapping_sub(Self::TRANSLATED.0 + 1) as usize
    }

    #[inline(always)]
    pub fn is_translated(self) -> bool {
        self.0 >= Self::TRANSLATED.0
    }
}

/// The words, and after them their notes. As one block they are too large for allocators to recycle,
/// so the block comes zeroed from the system, and only the pages that get used cost anything.
pub(super) struct Memory(Box<[u32; NOTES + WORDS]>);

impl Memory {
    pub fn new() -> Self {
        Self(vec![0; NOTES + WORDS].try_into().expect("the lengths are equal"))
    }

    #[inline(always)]
    pub fn note(&self, cell: Cell) -> Note {
        Note(self.0[NOTES + cell.0])
    }

    pub fn set_note(&mut self, cell: Cell, note: Note) {
        self.0[NOTES + cell.0] = note.0;
    }

    pub fn word(&self, address: u32) -> Option<u32> {
        Cell::at(address).map(|cell| self[cell])
    }

    /// The `count` cells from `address` on, if memory has them all.
    pub fn span(address: u32, count: usize) -> Option<impl Iterator<Item = Cell> + Clone> {
        let first = address as usize / 4;
        (address.is_multiple_of(4) && first + count <= WORDS)
            .then(|| (first..first + count).map(Cell))
    }
}

impl Index<Cell> for Memory {
    type Output = u32;

    #[inline(always)]
    fn index(&self, cell: Cell) -> &u32 {
        &self.0[cell.0]
    }
}

impl IndexMut<Cell> for Memory {
    #[inline(always)]
    fn index_mut(&mut self, cell: Cell) -> &mut u32 {
        &mut self.0[cell.0]
    }
}

pub(super) struct State {
    pub registers: Registers,
    pub memory: Memory,
    pub pc: u32,
    /// The address of the instruction that led to `pc`. Only kept up where `pc` is no good.
    pub came_from: u32,
    /// While traces run: another may start as long as this is not negative.
    pub fuel: i32,
}
