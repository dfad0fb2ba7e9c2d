//! Proves that a parser cannot reduce for ever without reading.
//!
//! An endless run either keeps its stack bounded, which takes a cyclic grammar, or grows it, which
//! takes hidden left recursion. Both make conflicts, but precedence can settle those the wrong way.

use lrgen_source::Diagnostic;

use super::analysis::Analysis;
use super::table::{StateId, Table};
use crate::collections::{CollectVec, IdVec};
use crate::grammar::{Corner, Grammar, NonterminalId, ProductionId, TerminalId};

/// A long cycle is shown by its first steps.
const MOST_STEPS_SHOWN: usize = 6;

/// Errors for cyclic rules, or else for a table that can reduce for ever.
pub fn loops(grammar: &Grammar, analysis: &Analysis) -> Vec<Diagnostic> {
    let cycles = grammar.cycles();
    if !cycles.is_empty() {
        return cycles.iter().map(|cycle| cycle_error(grammar, cycle)).collect_vec();
    }
    let hidden = grammar.hidden_left_recursion();
    if hidden.is_empty() {
        return Vec::new();
    }
    let error = grammar.terminals.ids().find_map(|terminal| {
        let repeated = Runs::new(grammar, &analysis.table, terminal).find_endless(analysis)?;
        Some(endless_error(grammar, analysis, &hidden, terminal, repeated))
    });
    error.into_iter().collect_vec()
}

fn cycle_error(grammar: &Grammar, cycle: &[Corner]) -> Diagnostic {
    let name = |id: NonterminalId| &grammar.nonterminals[id].name;
    let head = |step: &Corner| grammar.productions[step.production].head;
    let mut error = Diagnostic::error(format!("`{}` derives itself", name(head(&cycle[0]))));
    for step in cycle.iter().take(MOST_STEPS_SHOWN) {
        let production = &grammar.productions[step.production];
        let reason = if production.body.len() > 1 { ", as the rest can be empty" } else { "" };
        let (outer, inner) = (name(production.head), name(step.nonterminal));
        let text = format!("`{outer}` can be just `{inner}`{reason}");
        error = error.label(production.symbol_spans[step.position], text);
    }
    let error = error.note("the same text then has endlessly many trees, whatever the precedence");
    if cycle.iter().all(|step| grammar.nonterminals[step.nonterminal].is_helper) {
        error.help("make what is repeated read at least one token")
    } else if cycle.iter().all(|step| grammar.productions[step.production].body.len() == 1) {
        error.help("remove an alternative that closes the cycle")
    } else {
        error.help("make each round of the recursion read at least one token")
    }
}

fn endless_error(
    grammar: &Grammar,
    analysis: &Analysis,
    hidden: &[Corner],
    terminal: TerminalId,
    repeated: StateId,
) -> Diagnostic {
    let next = grammar.terminals[terminal].describe();
    let mut error = Diagnostic::error(format!("the parser would reduce for ever before {next}"));
    let items = analysis.automaton.items();
    let closure = analysis.automaton.closure(repeated);
    let is_involved = |corner: &&Corner| {
        closure.iter().any(|&item| items[item].production == Some(corner.production))
    };
    let corner = hidden.iter().find(is_involved).unwrap_or(&hidden[0]);
    let production = &grammar.productions[corner.production];
    let name = &grammar.nonterminals[production.head].name;
    let text = format!("`{name}` can start with itself here, as all before can be empty");
    error = error.label(production.symbol_spans[corner.position], text);
    if let Some(empty) = analysis.table.rows[repeated].reduction(terminal) {
        error = error.label(grammar.productions[empty].span, "this is chosen again and again");
    }
    error.help(
        "write the alternative twice: without the part that can be empty, and with it never empty",
    )
}

/// What happens on one lookahead from the moment a state is pushed, whatever lies beneath it.
#[derive(Clone, Copy)]
enum Fate {
    Unknown,
    /// The state is on the stack of the run that is being followed.
    Open,
    /// The parser shifts, accepts or fails with the state still on the stack.
    Stops,
    /// A reduction pops the state, and this many beneath it.
    Popped(ProductionId, usize),
}

/// Follows the reductions on one lookahead, each state's once. The grammar must have no cycle.
struct Runs<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    terminal: TerminalId,
    fates: IdVec<StateId, Fate>,
}

impl<'a> Runs<'a> {
    fn new(grammar: &'a Grammar, table: &'a Table, terminal: TerminalId) -> Self {
        Runs { grammar, table, terminal, fates: IdVec::filled(Fate::Unknown, table.rows.len()) }
    }

    /// A state that comes to be pushed on top of itself.
    fn find_endless(mut self, analysis: &Analysis) -> Option<StateId> {
        let mut reachable = self.table.rows.ids().filter(|&state| analysis.is_reachable(state));
        reachable.find_map(|state| self.follow(state))
    }

    fn follow(&mut self, mut pushed: StateId) -> Option<StateId> {
        let mut stack = Vec::new();
        loop {
            let (production, length) = match self.fates[pushed] {
                Fate::Open => return Some(pushed),
                Fate::Stops => break,
                Fate::Popped(production, beneath) => (production, beneath),
                Fate::Unknown => {
                    self.fates[pushed] = Fate::Open;
                    stack.push(pushed);
                    let Some(id) = self.table.rows[pushed].reduction(self.terminal) else { break };
                    (id, self.grammar.productions[id].body.len())
                }
            };
            for beneath in (0..length).rev() {
                self.fates[stack.pop()?] = Fate::Popped(production, beneath);
            }
            let target =
                self.table.rows[*stack.last()?].goto(self.grammar.productions[production].head);
            pushed = target.expect("a reduction uncovers the state that predicted it");
        }
        stack.into_iter().for_each(|state| self.fates[state] = Fate::Stops);
        None
    }
}
