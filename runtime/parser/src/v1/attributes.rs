//! The storage of an attribute evaluator. Nothing in it is nested, so no depth of input overflows
//! the call stack, either in evaluation or in a drop.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Display;
use core::ops::{Index, IndexMut};

use crate::error::Locator;
use crate::{ParseError, Span};

/// A condition that does not hold.
pub struct Failure(Span, String);

impl Failure {
    pub fn new(span: Span, message: &dyn Display) -> Failure {
        Failure(span, message.to_string())
    }
}

/// A node is the index of the first of its cells. That holds the state in which its visit sequence
/// goes on. Then come handles for its attributes, its children, and handles for its other values.
#[derive(Default)]
pub struct Tree {
    cells: Vec<usize>,
    /// The nodes that are being visited.
    path: Vec<usize>,
    failures: Vec<Failure>,
}

impl Index<usize> for Tree {
    type Output = usize;

    #[inline]
    fn index(&self, cell: usize) -> &usize {
        &self.cells[cell]
    }
}

impl IndexMut<usize> for Tree {
    #[inline]
    fn index_mut(&mut self, cell: usize) -> &mut usize {
        &mut self.cells[cell]
    }
}

/// Of a node, the child at the first offset, and of that the cell at the second.
impl Index<(usize, usize, usize)> for Tree {
    type Output = usize;

    #[inline]
    fn index(&self, (node, child, cell): (usize, usize, usize)) -> &usize {
        &self.cells[self.cells[node + child] + cell]
    }
}

impl IndexMut<(usize, usize, usize)> for Tree {
    #[inline]
    fn index_mut(&mut self, (node, child, cell): (usize, usize, usize)) -> &mut usize {
        let child = self.cells[node + child];
        &mut self.cells[child + cell]
    }
}

impl Tree {
    #[inline]
    pub fn node(&mut self, state: usize, attributes: usize, rest: &[usize]) -> usize {
        let node = self.cells.len();
        self.cells.push(state);
        self.cells.resize(node + 1 + attributes, 0);
        self.cells.extend_from_slice(rest);
        node
    }

    /// A node of `W = () | item`.
    pub fn optional(
        &mut self,
        states: [usize; 2],
        attributes: usize,
        item: Option<usize>,
    ) -> usize {
        self.node(states[usize::from(item.is_some())], attributes, item.as_slice())
    }

    /// A node of `W = () | W item` if `first` is 0, and of `W = item | W item` if it is 1.
    pub fn list(
        &mut self,
        states: [usize; 2],
        attributes: usize,
        first: usize,
        items: &[usize],
    ) -> usize {
        let mut list = self.node(states[0], attributes, &items[..first]);
        for &item in &items[first..] {
            list = self.node(states[1], attributes, &[list, item]);
        }
        list
    }

    #[inline]
    pub fn enter(&mut self, node: usize) {
        self.path.push(node);
    }

    #[inline]
    pub fn leave(&mut self) {
        self.path.pop();
    }

    /// The node whose turn it is, and its state. The next turn of that node has the next state.
    #[inline]
    pub fn resume(&mut self) -> Option<(usize, usize)> {
        let node = *self.path.last()?;
        let state = self.cells[node];
        self.cells[node] += 1;
        Some((node, state))
    }

    #[inline]
    pub fn note(&mut self, failure: Option<Failure>) {
        if let Some(failure) = failure {
            self.failures.push(failure);
        }
    }

    /// The failures in the order of the source, whatever that of the evaluation was.
    pub fn errors<E>(&mut self, src: &(impl AsRef<[u8]> + ?Sized)) -> Vec<ParseError<E>> {
        self.failures.sort_unstable_by(|a, b| (a.0, &a.1).cmp(&(b.0, &b.1)));
        let mut locator = Locator::new(src.as_ref());
        let error = |Failure(span, message)| ParseError::in_condition(&mut locator, span, message);
        self.failures.drain(..).map(error).collect()
    }
}

/// What `parse_RULE` returns for an evaluated input.
pub fn unless_failed<T, E>((value, failures): (T, Vec<ParseError<E>>)) -> Result<T, ParseError<E>> {
    failures.into_iter().next().map_or(Ok(value), Err)
}

/// What `recover_RULE` returns for an evaluated input.
pub fn merge<T, E>(
    (value, failures): (T, Vec<ParseError<E>>),
    mut errors: Vec<ParseError<E>>,
) -> (Option<T>, Vec<ParseError<E>>) {
    errors.extend(failures);
    errors.sort_by_key(|error| error.span().start);
    (Some(value), errors)
}

/// The live values of one type. A handle is an index, and a value is dropped with its last holder.
pub struct Pool<T> {
    entries: Vec<Entry<T>>,
    free: Vec<usize>,
}

struct Entry<T> {
    holders: usize,
    value: Option<T>,
}

impl<T> Default for Pool<T> {
    fn default() -> Self {
        Pool { entries: Vec::new(), free: Vec::new() }
    }
}

impl<T> Pool<T> {
    /// The value has one holder.
    #[inline]
    pub fn add(&mut self, value: T) -> usize {
        let entry = Entry { holders: 1, value: Some(value) };
        if let Some(handle) = self.free.pop() {
            self.entries[handle] = entry;
            return handle;
        }
        self.entries.push(entry);
        self.entries.len() - 1
    }

    #[inline]
    pub fn get(&self, handle: usize) -> &T {
        self.entries[handle].value.as_ref().expect("lrgen generated a read of a released value")
    }

    #[inline]
    pub fn hold(&mut self, handle: usize) {
        self.entries[handle].holders += 1;
    }

    /// Returns the value to its last holder.
    #[inline]
    pub fn release(&mut self, handle: usize) -> Option<T> {
        let entry = &mut self.entries[handle];
        entry.holders -= 1;
        if entry.holders > 0 {
            return None;
        }
        self.free.push(handle);
        entry.value.take()
    }

    #[inline]
    pub fn cloned(&self, handle: usize) -> T
    where
        T: Clone,
    {
        self.get(handle).clone()
    }

    /// Releases the value, and clones it only if it has another holder.
    #[inline]
    pub fn take(&mut self, handle: usize) -> T
    where
        T: Clone,
    {
        self.release(handle).unwrap_or_else(|| self.cloned(handle))
    }
}
