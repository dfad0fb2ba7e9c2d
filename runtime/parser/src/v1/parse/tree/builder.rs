//! Turns shifts and reductions into slots.
//!
//! Each symbol on the parser's stack owns the slots from its start to the next symbol's: whole
//! subtrees that have no parent yet. Trivia is added only with the token after it, so no node ends
//! with any.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::super::Lexeme;
use super::Shaped;
use crate::tree::slot::{CAPACITY, Class, Kind, MUTE, Slot, UNLABELLED};

pub(super) struct Builder<L> {
    pub slots: Vec<Slot>,
    /// For each symbol on the parser's stack.
    pub starts: Vec<usize>,
    /// Where the last leaf ends.
    pub end: usize,
    language: PhantomData<L>,
}

impl<L: Shaped> Builder<L> {
    /// For an input of `length` bytes.
    pub fn new(length: usize) -> Self {
        let mut slots = Vec::new();
        // A guess that suits source code. If that much is not to be had, less may do.
        _ = slots.try_reserve(length / 2 + 16);
        Builder { slots, starts: Vec::with_capacity(64), end: 0, language: PhantomData }
    }

    #[inline(always)]
    pub fn leaf(&mut self, kind: Kind, end: usize, label: u16) {
        self.slots.push(Slot::new(kind, end, label));
        self.end = end;
    }

    #[inline(always)]
    pub fn space_until(&mut self, offset: usize) {
        if self.end < offset {
            self.leaf(Kind::new(Class::Space, 0), offset, MUTE);
        }
    }

    /// Adds a lexeme that is no symbol: a skip, or what recovery drops.
    pub fn pass_over(&mut self, Lexeme { terminal, span, .. }: Lexeme) {
        let kind = match terminal.checked_sub(L::END + 1) {
            None => Kind::new(Class::Token, terminal as usize),
            Some(0) => Kind::new(Class::Invalid, 0),
            Some(skip) => Kind::new(Class::Skip, skip as usize - 1),
        };
        self.space_until(span.start);
        self.leaf(kind, span.end, MUTE);
    }

    #[inline(always)]
    pub fn shift(&mut self, class: Class, terminal: u32, start: usize, end: usize) {
        self.space_until(start);
        self.starts.push(self.slots.len());
        self.leaf(Kind::new(class, terminal as usize), end, UNLABELLED);
    }

    #[inline(always)]
    pub fn reduce(&mut self, production: usize, length: usize) {
        let shapes = L::SHAPES;
        let marks = shapes.first_marks.get(production)..shapes.first_marks.get(production + 1);
        let (node, base) = (shapes.nodes.get(production), self.starts.len() - length);
        if node == 0 && marks.is_empty() && length > 0 {
            return self.starts.truncate(base + 1);
        }
        let (kind, count) = (Kind::new(Class::Node, node), self.slots.len());
        // Most symbols that are reduced alone are one subtree, and that needs no loop.
        if length == 1
            && let [.., top] = &mut self.slots[..]
            && top.label != MUTE
            && self.starts[base] + top.size as usize + 1 == count
        {
            if !marks.is_empty() {
                top.label = shapes.labels.get(marks.start) as u16;
            }
            if node != 0 {
                top.up = 1;
                let size = top.size.saturating_add(1);
                self.slots.push(Slot { size, ..Slot::new(kind, self.end, UNLABELLED) });
            }
            return;
        }
        self.starts.push(count);
        for mark in marks {
            let symbol = base + shapes.positions.get(mark);
            let owned = &mut self.slots[self.starts[symbol]..self.starts[symbol + 1]];
            label(owned, shapes.labels.get(mark) as u16);
        }
        self.starts.truncate(base + 1);
        if node != 0 {
            self.starts[base] = self.close(kind, self.starts[base], UNLABELLED);
        }
    }

    /// Makes a node of the slots from `first` on, less leading extras. Returns where it starts.
    #[inline(always)]
    pub fn close(&mut self, kind: Kind, mut first: usize, label: u16) -> usize {
        if self.slots.get(first).is_some_and(|slot| slot.kind.class() != Class::Token) {
            first += hoist_extras(&mut self.slots[first..]);
        }
        self.adopt(kind, first, label);
        first
    }

    #[inline(always)]
    fn adopt(&mut self, kind: Kind, first: usize, label: u16) {
        // Distances would overflow, and the tree is going to be given up.
        if self.slots.len() > CAPACITY {
            return;
        }
        let owned = &mut self.slots[first..];
        let size = owned.len();
        let (mut rest, mut next) = (size, size);
        while let Some(child) = owned.get_mut(rest.wrapping_sub(1)) {
            let index = rest - 1;
            (child.up, child.across) = ((size - index) as u32, (next - index) as u32);
            (rest, next) = (index - child.size as usize, index);
        }
        if let Some(last) = owned.last_mut() {
            last.across = (size - 1 - next) as u32;
        }
        self.slots.push(Slot { size: size as u32, ..Slot::new(kind, self.end, label) });
    }

    /// Takes the entry point's node apart, to be made again around all else. Returns its kind.
    pub fn reopen_root(&mut self) -> Kind {
        let is_rule = |slot: &Slot| slot.kind.class() == Class::Node && slot.kind != Kind::ERROR;
        let root = self.slots.iter().rposition(|slot| slot.up == 0 && is_rule(slot));
        root.map_or(Kind::ERROR, |index| self.slots.remove(index).kind)
    }

    pub fn finish(mut self, root: Kind, length: usize) -> Vec<Slot> {
        self.space_until(length);
        self.adopt(root, 0, UNLABELLED);
        // The guess is far too much for long tokens, and a tree may be kept for long.
        self.slots.shrink_to(self.slots.len().saturating_mul(4));
        self.slots
    }
}

#[inline(always)]
fn label(subtrees: &mut [Slot], label: u16) {
    let mut rest = subtrees.len();
    while let Some(top) = subtrees.get_mut(rest.wrapping_sub(1)) {
        top.label = if top.label == MUTE { MUTE } else { label };
        rest -= 1 + top.size as usize;
    }
}

/// Empty nodes and missing tokens are made before the trivia and dropped text after them are
/// known. Where a node starts with such, moves those in front. Returns the number of their slots.
#[inline(never)]
fn hoist_extras(slots: &mut [Slot]) -> usize {
    let is_empty = |slot: &&Slot| matches!(slot.kind.class(), Class::Node | Class::Missing);
    let empty = slots.iter().take_while(is_empty).count();
    let mut end = empty;
    while let Some(last) = end_of_extra(slots, end) {
        end = last + 1;
    }
    if end > empty {
        let offset = slots[end - 1].end;
        slots[..empty].iter_mut().for_each(|slot| slot.end = offset);
        slots[..end].rotate_left(empty);
    }
    end - empty
}

/// The last slot of the trivia or dropped text without a parent that starts at `first`.
fn end_of_extra(slots: &[Slot], first: usize) -> Option<usize> {
    let up = slots.get(first)?.up;
    let top = &slots[first + up as usize];
    let is_extra = top.kind.is_trivia() || top.kind == Kind::ERROR && top.label == MUTE;
    (is_extra && top.up == 0 && top.size == up).then_some(first + up as usize)
}
