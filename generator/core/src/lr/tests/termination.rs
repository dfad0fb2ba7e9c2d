//! A table that passes `loops` never reduces for ever.

use fastrand::Rng;

use super::build;
use crate::grammar::samples::{grammar, random_grammars, with_random_precedence};
use crate::grammar::{Grammar, TerminalId};
use crate::lr::{Algorithm, StateId, Table, loops};

/// Whether the reductions on `terminal` go on and on without popping `state`.
fn runs_away(grammar: &Grammar, table: &Table, state: StateId, terminal: TerminalId) -> bool {
    let mut stack = vec![state];
    let mut step = || {
        let production = &grammar.productions[table.rows[*stack.last()?].reduction(terminal)?];
        stack.truncate(stack.len().saturating_sub(production.body.len()));
        stack.push(table.rows[*stack.last()?].goto(production.head).unwrap());
        Some(())
    };
    (0..1000).all(|_| step().is_some())
}

#[test]
fn endless_runs_are_found_as_by_running_them() {
    let mut rng = Rng::with_seed(1);
    let mut endless = 0;
    for (text, grammar) in random_grammars(1000).filter(|(_, grammar)| grammar.cycles().is_empty())
    {
        let grammar = with_random_precedence(grammar, &mut rng);
        let analysis = build(&grammar, rng.choice(Algorithm::ALL).unwrap());
        let table = &analysis.table;
        let runs_away =
            table.rows.ids().filter(|&state| analysis.is_reachable(state)).any(|state| {
                grammar.terminals.ids().any(|terminal| runs_away(&grammar, table, state, terminal))
            });
        assert_eq!(loops(&grammar, &analysis).len(), usize::from(runs_away), "{text}");
        endless += usize::from(runs_away);
    }
    assert!(endless > 5, "only {endless} tables had an endless run");
}

#[test]
fn each_cycle_is_one_error() {
    let grammar = grammar("S -> A | C; A -> B | a; B -> A; C -> N C N | c; N ->");
    let errors = loops(&grammar, &build(&grammar, Algorithm::Ielr));
    let messages: Vec<_> = errors.iter().map(|error| error.message.as_str()).collect();
    assert_eq!(messages, ["`A` derives itself", "`C` derives itself"]);
}
