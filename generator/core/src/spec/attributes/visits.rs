//! The visit sequence of a production, once each attribute has its visit.
//!
//! Any step whose inputs are known may come next. We take those that only look at a value before
//! those that take it, so that it can be moved and need not be cloned.

use super::{AttributeGrammar, Body, Clause, Place, Production, Step};

/// The lowest goes first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Rank {
    Borrows,
    Visits,
    Moves,
    Clones,
}

struct Sequencer<'a> {
    grammar: &'a AttributeGrammar,
    production: &'a Production,
    /// For each occurrence.
    is_known: Vec<bool>,
    /// For each occurrence, how many clauses have yet to read it.
    readers: Vec<usize>,
    /// The clauses that have not run, and the next visit to each child.
    pending: Vec<Step>,
}

pub fn sequence(grammar: &AttributeGrammar, production: &Production) -> Vec<Step> {
    let mut sequencer = Sequencer::new(grammar, production);
    let (mut steps, visits) = (Vec::new(), grammar.symbols[production.head].visits);
    for visit in 0..visits {
        sequencer.receive(None, visit);
        while let Some((rank, index)) = sequencer.best() {
            if rank == Rank::Clones && visit + 1 < visits && sequencer.has_sent(None, visit) {
                break;
            }
            steps.push(sequencer.take(index));
        }
        debug_assert!(sequencer.has_sent(None, visit));
        steps.push(Step::Leave(visit));
    }
    debug_assert!(sequencer.pending.is_empty());
    steps
}

impl<'a> Sequencer<'a> {
    fn new(grammar: &'a AttributeGrammar, production: &'a Production) -> Self {
        let (mut is_known, mut pending) = (Vec::new(), Vec::new());
        let mut readers = vec![0; production.occurrences.len()];
        for occurrence in &production.occurrences {
            is_known.push(matches!(occurrence.place, Place::Value(_) | Place::Span(_)));
        }
        for (index, clause) in production.clauses.iter().enumerate() {
            pending.push(Step::Run(index));
            for read in &clause.reads {
                readers[read.occurrence] += 1;
            }
        }
        for child in 0..production.children.len() {
            pending.push(Step::Visit { child, visit: 0 });
        }
        Sequencer { grammar, production, is_known, readers, pending }
    }

    fn receive(&mut self, child: Option<usize>, visit: usize) {
        for occurrence in self.grammar.arrivals(self.production, child, visit) {
            self.is_known[occurrence] = true;
        }
    }

    /// Whether all is known that this visit takes to `child`, or else yields to the head's parent.
    fn has_sent(&self, child: Option<usize>, visit: usize) -> bool {
        let (symbol, first) = self.production.member(child);
        self.grammar.symbols[symbol].attributes.iter().enumerate().all(|(index, attribute)| {
            let is_sent = attribute.visit == visit && attribute.is_inherited == child.is_some();
            !is_sent || self.is_known[first + index]
        })
    }

    /// The pending step to take next, if any can be.
    fn best(&self) -> Option<(Rank, usize)> {
        let mut best = None;
        for (index, step) in self.pending.iter().enumerate() {
            let rank = match *step {
                Step::Run(clause) => self.rank(&self.production.clauses[clause]),
                Step::Visit { child, visit } if self.has_sent(Some(child), visit) => {
                    Some(Rank::Visits)
                }
                _ => None,
            };
            if let Some(rank) = rank
                && best.is_none_or(|(least, _)| rank < least)
            {
                best = Some((rank, index));
            }
        }
        best
    }

    fn rank(&self, clause: &Clause) -> Option<Rank> {
        let mut rank = Rank::Borrows;
        for read in &clause.reads {
            if !self.is_known[read.occurrence] {
                return None;
            }
            if read.is_owned && matches!(clause.body, Body::Value(_)) && rank != Rank::Clones {
                rank = if self.readers[read.occurrence] > 1 { Rank::Clones } else { Rank::Moves };
            }
        }
        Some(rank)
    }

    fn take(&mut self, index: usize) -> Step {
        let step = self.pending.remove(index);
        if let Step::Visit { child, visit } = step {
            self.receive(Some(child), visit);
            if visit + 1 < self.grammar.symbols[self.production.children[child].symbol].visits {
                self.pending.insert(index, Step::Visit { child, visit: visit + 1 });
            }
        } else if let Step::Run(clause) = step {
            let clause = &self.production.clauses[clause];
            for read in &clause.reads {
                self.readers[read.occurrence] -= 1;
            }
            if let Some(target) = clause.target {
                self.is_known[target] = true;
            }
        }
        step
    }
}
