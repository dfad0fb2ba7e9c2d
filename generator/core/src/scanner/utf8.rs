//! A class of characters as a small deterministic automaton over UTF-8 bytes.
//!
//! The byte sequences form a trie, whose equal subtrees are shared as in Daciuk et al. (2000). A
//! class such as `\w` then adds one state to a subset where it would add hundreds.

use regex_syntax::hir::ClassUnicode;
use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

use super::Transition;
use crate::collections::{CollectVec, Map};

/// A target is an earlier node, or `None` where the character is complete.
pub(super) type Node = Vec<Transition<Option<usize>>>;

/// The last node is the first to be entered.
pub(super) fn compile(class: &ClassUnicode) -> Vec<Node> {
    let sequences =
        class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end())).collect_vec();
    let mut trie = Trie::default();
    trie.add(&sequences, 0);
    trie.nodes
}

#[derive(Default)]
struct Trie {
    nodes: Vec<Node>,
    known: Map<Node, usize>,
}

impl Trie {
    /// `sequences` are sorted, and agree before `depth`. There, two are equal or disjoint.
    fn add(&mut self, sequences: &[Utf8Sequence], depth: usize) -> usize {
        let mut node = Node::new();
        for group in sequences.chunk_by(|a, b| a.as_slice()[depth] == b.as_slice()[depth]) {
            let range = group[0].as_slice()[depth];
            let target = (depth + 1 < group[0].len()).then(|| self.add(group, depth + 1));
            Transition { first: range.start, last: range.end, target }.append_to(&mut node);
        }
        *self.known.entry(node).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            self.nodes.len() - 1
        })
    }
}
