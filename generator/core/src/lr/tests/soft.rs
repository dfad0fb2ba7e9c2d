//! Soft keywords as generated parsers decide them, against trying both readings.

use fastrand::Rng;

use super::build;
use crate::grammar::samples::{
    grammar, random_grammars, terminal_named, with_precedence, with_random_precedence,
};
use crate::grammar::{Associativity, Grammar, TerminalId};
use crate::lr::{Algorithm, Fed, Parser, StateId, Table, loops, undecidable_keywords};

const LONGEST_INPUT: usize = 5;

/// The terminal that is shifted, if any, when the first error turns a keyword into its token.
fn feed(
    grammar: &Grammar,
    table: &Table,
    stack: &mut Vec<StateId>,
    mut terminal: TerminalId,
) -> Option<TerminalId> {
    loop {
        let row = &table.rows[*stack.last().unwrap()];
        if let Some(target) = row.shift(terminal) {
            stack.push(target);
            return Some(terminal);
        } else if let Some(id) = row.reduction(terminal) {
            let production = &grammar.productions[id];
            stack.truncate(stack.len() - production.body.len());
            stack.push(table.rows[*stack.last().unwrap()].goto(production.head).unwrap());
        } else {
            terminal = grammar.terminals[terminal].soft_as?;
        }
    }
}

/// Whether `table` reads every short input as `reference` does by trial.
fn agrees(grammar: &Grammar, table: &Table, reference: &Table) -> bool {
    let mut pending = vec![(vec![table.starts[0]], Parser::new(grammar, reference, 0), 0)];
    while let Some((stack, parser, length)) = pending.pop() {
        for (token, _) in grammar.tokens() {
            let (mut stack, mut parser) = (stack.clone(), parser.clone());
            let reading = parser.reading(token);
            let wanted = (parser.feed(reading, &mut |_| {}) == Fed::Shifted).then_some(reading);
            if feed(grammar, table, &mut stack, token) != wanted {
                return false;
            }
            if wanted.is_some() && length < LONGEST_INPUT {
                pending.push((stack, parser, length + 1));
            }
        }
    }
    true
}

fn softened(mut grammar: Grammar, keyword: TerminalId, plain: TerminalId) -> Grammar {
    grammar.terminals[keyword].soft_as = Some(plain);
    grammar
}

#[test]
fn what_passes_the_check_is_exact() {
    let mut rng = Rng::with_seed(7);
    let (mut needed_splitting, mut refused) = (0, 0);
    for (text, mut hard) in random_grammars(1500) {
        if rng.bool() {
            hard = with_random_precedence(hard, &mut rng);
        }
        let mut tokens: Vec<TerminalId> = hard.tokens().map(|(id, _)| id).collect();
        rng.shuffle(&mut tokens);
        let [keyword, plain, ..] = tokens[..] else { continue };
        let soft = softened(hard.clone(), keyword, plain);
        let canonical = build(&soft, Algorithm::Lr1);
        for algorithm in [Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1] {
            let analysis = build(&soft, algorithm);
            if !loops(&soft, &analysis).is_empty() || !loops(&soft, &canonical).is_empty() {
                continue;
            }
            if !undecidable_keywords(&soft, &analysis).is_empty() {
                refused += 1;
                continue;
            }
            let is_ielr = algorithm == Algorithm::Ielr;
            let reference = if is_ielr { &canonical.table } else { &analysis.table };
            assert!(agrees(&soft, &analysis.table, reference), "{algorithm:?}: {text}");
            if is_ielr {
                let unsplit = build(&hard, algorithm);
                let is_sound = loops(&hard, &unsplit).is_empty();
                needed_splitting +=
                    usize::from(is_sound && !agrees(&soft, &unsplit.table, reference));
            }
        }
    }
    assert!(needed_splitting > 5 && refused > 5, "{needed_splitting} split, {refused} refused");
}

#[test]
fn a_state_is_split_where_the_keyword_follows_in_one_context_only() {
    let hard = grammar("S -> x A k | y A; A -> a | a n");
    let soft = softened(hard.clone(), terminal_named(&hard, "k"), terminal_named(&hard, "n"));
    let [lalr, ielr, lr1] =
        [Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1].map(|each| build(&soft, each));
    assert!(!agrees(&soft, &lalr.table, &lr1.table));
    assert_eq!(undecidable_keywords(&soft, &lalr).len(), 1);
    assert!(agrees(&soft, &ielr.table, &lr1.table));
    assert_eq!(ielr.automaton.len(), lalr.automaton.len() + 1);
}

/// After a needless reduction, the plain token would chain.
#[test]
fn a_cell_decides_where_the_plain_token_is_not_associative() {
    let rules = grammar("S -> x E k | y E; E -> E n E | a");
    let hard = with_precedence(rules, &[(Associativity::None, "n")]);
    let soft = softened(hard.clone(), terminal_named(&hard, "k"), terminal_named(&hard, "n"));
    let [lalr, ielr, lr1] =
        [Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1].map(|each| build(&soft, each));
    assert!(!agrees(&soft, &lalr.table, &lr1.table));
    assert_eq!(undecidable_keywords(&soft, &lalr).len(), 1);
    assert!(agrees(&soft, &ielr.table, &lr1.table));
}
