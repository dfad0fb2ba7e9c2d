//! Applies a rule to the productions until nothing changes.

use std::collections::VecDeque;

use lrgen::collections::IdVec;
use lrgen::grammar::{Grammar, NonterminalId, Production};

/// Which way facts pass through a production.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flow {
    ToHeads,
    ToBodies,
}

/// `apply` returns the nonterminals whose facts it changed. The productions that read those are
/// visited again.
pub fn settle<E>(
    grammar: &Grammar,
    flow: Flow,
    mut apply: impl FnMut(&Production) -> Result<Vec<NonterminalId>, E>,
) -> Result<(), E> {
    let mut readers = IdVec::filled(Vec::new(), grammar.nonterminals.len());
    let mut queue: VecDeque<_> = grammar.productions.ids().collect();
    match flow {
        Flow::ToBodies => readers = grammar.productions_by_head(),
        Flow::ToHeads => {
            // Grammars are mostly written from the top down.
            queue.make_contiguous().reverse();
            for (id, production) in grammar.productions.entries() {
                for inner in production.body.iter().filter_map(|symbol| symbol.nonterminal()) {
                    readers[inner].push(id);
                }
            }
        }
    }
    let mut is_queued = IdVec::filled(true, grammar.productions.len());
    while let Some(id) = queue.pop_front() {
        is_queued[id] = false;
        for changed in apply(&grammar.productions[id])? {
            for &reader in &readers[changed] {
                if !std::mem::replace(&mut is_queued[reader], true) {
                    queue.push_back(reader);
                }
            }
        }
    }
    Ok(())
}
