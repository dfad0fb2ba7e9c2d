//! Whether some tree has a cycle: Knuth's exact test (1968, corrected in 1971).
//!
//! Each symbol gathers the graphs that its subtrees make among its attributes, each with the first
//! subtree that made it. A graph that lies within a known one closes no new cycle, and is left out.
//! This may still take exponential time (Jazayeri, Ogden and Rounds, 1975), so the test runs only
//! on a grammar for which no order was found.

use lrgen_source::Diagnostic;

use super::AttributeGrammar;
use super::dependencies::Needs;
use crate::limits::{Limit, Limits};

pub struct Subtree {
    pub production: usize,
    /// Indices of earlier subtrees.
    pub children: Vec<usize>,
    /// Among the occurrences of its production, and not closed.
    pub needs: Needs,
    /// Among the attributes of its root.
    summary: Needs,
}

/// A cycle among the occurrences at the root of the last subtree.
pub struct Circle {
    pub subtrees: Vec<Subtree>,
    pub cycle: Vec<usize>,
}

struct Search<'a> {
    grammar: &'a AttributeGrammar,
    subtrees: Vec<Subtree>,
    by_symbol: Vec<Vec<usize>>,
}

pub fn find(grammar: &AttributeGrammar, limits: &Limits) -> Result<Option<Circle>, Diagnostic> {
    let by_symbol = vec![Vec::new(); grammar.symbols.len()];
    let mut search = Search { grammar, subtrees: Vec::new(), by_symbol };
    // A round joins the subtrees of the rounds before it, so low trees come first.
    let (mut graphs, mut old) = (0, None);
    loop {
        let (choices, count) = (search.by_symbol.clone(), search.subtrees.len());
        if old == Some(count) {
            return Ok(None);
        }
        for (index, production) in grammar.productions.iter().enumerate() {
            let mut picks = vec![0; production.children.len()];
            let mut has_more = production.children.iter().all(|c| !choices[c.symbol].is_empty());
            while has_more {
                let mut children = Vec::new();
                has_more = false;
                for (pick, child) in picks.iter_mut().zip(&production.children) {
                    children.push(choices[child.symbol][*pick]);
                    if !has_more {
                        *pick = (*pick + 1) % choices[child.symbol].len();
                        has_more = *pick > 0;
                    }
                }
                if old.is_some_and(|old| children.iter().all(|&child| child < old)) {
                    continue;
                }
                graphs += production.weight();
                if let Err(exceeded) = limits.check(Limit::AttributeGraphs, graphs) {
                    let error = exceeded.diagnostic("the test for circular attributes");
                    return Err(error.at(production.span).note("no order for them was found"));
                }
                if let Some(cycle) = search.join(index, children) {
                    return Ok(Some(Circle { subtrees: search.subtrees, cycle }));
                }
            }
        }
        old = Some(count);
    }
}

impl Search<'_> {
    /// Keeps the subtree if its graph is new or has a cycle, which it returns.
    fn join(&mut self, index: usize, children: Vec<usize>) -> Option<Vec<usize>> {
        let production = &self.grammar.productions[index];
        let mut needs = Needs::of(production);
        for (child, &subtree) in production.children.iter().zip(&children) {
            needs.paste(&self.subtrees[subtree].summary, child.first);
        }
        let mut summary = Needs::none(self.grammar.symbols[production.head].attributes.len());
        let closed = needs.closed();
        if let Ok(closed) = &closed {
            summary.project(closed, 0);
            let known = &mut self.by_symbol[production.head];
            if known.iter().any(|&other| summary.is_within(&self.subtrees[other].summary)) {
                return None;
            }
            known.push(self.subtrees.len());
        }
        self.subtrees.push(Subtree { production: index, children, needs, summary });
        closed.err()
    }
}
