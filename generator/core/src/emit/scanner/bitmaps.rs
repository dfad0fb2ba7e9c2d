//! Gives the edges on large Unicode classes a bitmap, which is several times as fast as the tables.
//!
//! The edge by the tables stays behind the new one, for the characters of four bytes.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::graph::{Edge, Graph, Test};
use crate::collections::CollectVec;
use crate::scanner::{Dfa, DfaStateId};

/// A bitmap takes up to three kilobytes, so only the first few large classes get one.
const MOST_BITMAPS: usize = 8;
const FEWEST_CHARACTERS: u32 = 24;
/// Bounds the time that a large automaton spends on finding no more bitmaps.
const MOST_EDGES: usize = 64;

/// As the runtime's `Bitmap`.
#[derive(PartialEq, Eq)]
pub struct Bitmap {
    blocks: Vec<u8>,
    words: Vec<u64>,
}

pub fn extract(graph: &mut Graph, dfa: &Dfa, bitmaps: &mut Vec<Bitmap>) {
    let mut tried = 0;
    for node in graph.nodes.iter_mut() {
        for Edge { test, target } in node.edges.clone() {
            let Test::Wide(to) = test else { continue };
            tried += 1;
            if tried > MOST_EDGES {
                return;
            }
            let Some(bitmap) = Bitmap::new(dfa, node.state, to) else { continue };
            let index = bitmaps.iter().position(|known| *known == bitmap).unwrap_or(bitmaps.len());
            if index < MOST_BITMAPS {
                bitmaps.extend((index == bitmaps.len()).then_some(bitmap));
                node.edges
                    .push(Edge { test: Test::Bitmap { index, loops: to == node.state }, target });
            }
        }
    }
}

pub fn name(index: usize) -> Ident {
    format_ident!("CLASS_{index}")
}

impl Bitmap {
    /// The characters that lead `from` one state `to` another, unless they are few or too varied.
    fn new(dfa: &Dfa, from: DfaStateId, to: DfaStateId) -> Option<Bitmap> {
        let mut bitmap = Bitmap { blocks: Vec::new(), words: Vec::new() };
        let mut characters = 0;
        for block in 0..1024_usize {
            let before_last = match block {
                0..0x20 => dfa.step(from, 0xC0 | block as u8),
                _ => (dfa.step(from, 0xE0 | (block >> 6) as u8))
                    .and_then(|state| dfa.step(state, 0x80 | (block as u8 & 0x3F))),
            };
            let mut word = 0;
            for edge in before_last.iter().flat_map(|&state| &dfa.states[state].transitions) {
                if edge.target == to {
                    word |=
                        u64::MAX << (edge.first & 0x3F) & u64::MAX >> (0x3F - (edge.last & 0x3F));
                }
            }
            characters += word.count_ones();
            if !bitmap.words.contains(&word) {
                bitmap.words.push(word);
            }
            let index = bitmap.words.iter().position(|&known| known == word)?;
            bitmap.blocks.push(index.try_into().ok()?);
        }
        (characters >= FEWEST_CHARACTERS).then_some(bitmap)
    }

    /// Declares it under its [`name`].
    pub fn constant(&self, index: usize) -> TokenStream {
        let words: Vec<u8> = self.words.iter().flat_map(|word| word.to_le_bytes()).collect_vec();
        let (name, blocks, words) =
            (name(index), Literal::byte_string(&self.blocks), Literal::byte_string(&words));
        quote!(const #name: &scan::Bitmap = &scan::Bitmap { blocks: #blocks, words: #words };)
    }
}
