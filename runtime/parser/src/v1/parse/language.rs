//! The tables, for parsers that are given `TokenKind`s in place of a scanner.

use super::Tables;
use crate::error::Found;

/// `K` is the generated `TokenKind`.
pub struct Language<K: 'static> {
    pub tables: Tables,
    /// The terminal that is the end of input.
    pub end: u32,
    /// By terminal.
    pub kinds: &'static [K],
    pub terminal: fn(K) -> u32,
}

impl<K> Language<K> {
    pub(super) fn found(&self, terminal: u32) -> Found {
        self.tables.names.get(terminal as usize).copied().map_or(Found::End, Found::Token)
    }
}
