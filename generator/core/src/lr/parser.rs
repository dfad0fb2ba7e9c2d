//! Interprets a table: the reference that generated parsers are held against.

use super::table::{Row, StateId, Table};
use crate::collections::CollectVec;
use crate::grammar::{Grammar, ProductionId, TerminalId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// The terminal that was fed is shifted, and leads to this state.
    Shift(StateId),
    Reduce(ProductionId),
}

/// What became of a terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fed {
    Shifted,
    /// It was the end of input, after a whole sentence.
    Accepted,
    Rejected,
}

#[derive(Clone, Debug)]
pub struct Parser<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    stack: Vec<StateId>,
    /// Working memory of `feed`.
    pushed: Vec<StateId>,
    reduced: Vec<ProductionId>,
}

/// A stack after reductions that may yet be undone: the bottom of the real one, then `pushed`.
/// All but canonical LR(1) may reduce on a terminal that then proves wrong.
#[derive(Clone)]
struct Trial {
    kept: usize,
    pushed: Vec<StateId>,
}

impl<'a> Parser<'a> {
    /// Starts at `grammar.starts[entry]`. The table must be one in which [`loops`](super::loops)
    /// finds no fault.
    pub fn new(grammar: &'a Grammar, table: &'a Table, entry: usize) -> Self {
        let stack = vec![table.starts[entry]];
        Parser { grammar, table, stack, pushed: Vec::new(), reduced: Vec::new() }
    }

    /// The states, from the start state to the current one.
    pub fn stack(&self) -> &[StateId] {
        &self.stack
    }

    /// Takes the next terminal, and tells `observe` each step. A rejected terminal leaves the
    /// parser as it was, and causes no steps. Where a yacc rule names the end of input, that is
    /// shifted and has to be fed again.
    pub fn feed(&mut self, terminal: TerminalId, observe: &mut impl FnMut(Step)) -> Fed {
        let mut trial = Trial { kept: self.stack.len(), pushed: std::mem::take(&mut self.pushed) };
        self.reduced.clear();
        while let Some(production) = self.top(&trial).reduction(terminal) {
            self.reduce(&mut trial, production);
            self.reduced.push(production);
        }
        let row = self.top(&trial);
        let target = row.shift(terminal);
        if target.is_none() && !(row.accepts && terminal == self.grammar.end()) {
            return Fed::Rejected;
        }

        self.stack.truncate(trial.kept);
        self.stack.append(&mut trial.pushed);
        self.pushed = trial.pushed;
        self.reduced.iter().for_each(|&production| observe(Step::Reduce(production)));
        let Some(target) = target else { return Fed::Accepted };
        self.stack.push(target);
        observe(Step::Shift(target));
        Fed::Shifted
    }

    /// What the scanned `terminal` is here. A soft keyword is itself only if `feed` would take it.
    pub fn reading(&self, terminal: TerminalId) -> TerminalId {
        let Some(plain) = self.grammar.terminals[terminal].soft_as else { return terminal };
        let mut trial = Trial { kept: self.stack.len(), pushed: Vec::new() };
        while let Some(production) = self.top(&trial).reduction(terminal) {
            self.reduce(&mut trial, production);
        }
        if self.top(&trial).shift(terminal).is_some() { terminal } else { plain }
    }

    /// Exactly the terminals that `feed` would take, in order, but for `error`.
    pub fn expected(&self) -> Vec<TerminalId> {
        let mut expected = self.grammar.no_terminals();
        let mut all = self.grammar.no_terminals();
        all.extend(self.grammar.terminals.ids().filter(|&id| Some(id) != self.grammar.error));
        // Terminals that cause the same reductions are tried together.
        let mut trials = vec![(Trial { kept: self.stack.len(), pushed: Vec::new() }, all)];
        while let Some((trial, candidates)) = trials.pop() {
            let row = self.top(&trial);
            let shifts = row.shifts.iter().map(|&(terminal, _)| terminal);
            let readable = shifts.chain(row.accepts.then_some(self.grammar.end()));
            expected.extend(readable.filter(|&terminal| candidates.contains(terminal)));
            for (production, lookaheads) in &row.reductions {
                let candidates = candidates.intersection(lookaheads);
                if !candidates.is_empty() {
                    let mut trial = trial.clone();
                    self.reduce(&mut trial, *production);
                    trials.push((trial, candidates));
                }
            }
        }
        expected.iter().collect_vec()
    }

    fn top(&self, trial: &Trial) -> &'a Row {
        &self.table.rows[*trial.pushed.last().unwrap_or_else(|| &self.stack[trial.kept - 1])]
    }

    fn reduce(&self, trial: &mut Trial, production: ProductionId) {
        let production = &self.grammar.productions[production];
        let from_pushed = production.body.len().min(trial.pushed.len());
        trial.pushed.truncate(trial.pushed.len() - from_pushed);
        trial.kept -= production.body.len() - from_pushed;
        let target = self.top(trial).goto(production.head);
        trial.pushed.push(target.expect("a reduction uncovers the state that predicted it"));
    }
}
