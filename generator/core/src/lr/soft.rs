//! Soft keywords: a word is the keyword where the parser can go on to shift that, and else it is
//! its plain token.
//!
//! Generated parsers do not try both. They take the keyword's actions until a state has none, and
//! from there the plain token's. That is the same, unless the keyword has caused a reduction that
//! the token would not have, and fails after all. Merged lookaheads can bring that about, so
//! IELR(1) keeps them exact in such *deciding* cells. What else can, a weaker construction or a
//! keyword that is not associative, is an error in the spec.

use lrgen_source::Diagnostic;

use super::algorithm::Algorithm;
use super::analysis::Analysis;
use super::automaton::{Automaton, State};
use super::cells::ContestedCell;
use super::table::{Row, StateId};
use crate::collections::{BitSet, CollectVec};
use crate::grammar::{Grammar, ProductionId, Symbol, TerminalId};

/// The cells of `automaton` that may be deciding once precedence has settled them.
pub(super) fn deciding_cells(grammar: &Grammar, automaton: &Automaton) -> Vec<ContestedCell> {
    let shifts = |state: &State, on| state.target(Symbol::Terminal(on)).is_some();
    let reductions = |state: &State, on| -> Vec<ProductionId> {
        let reductions = state.reductions.iter().filter(|(_, lookaheads)| lookaheads.contains(on));
        reductions.map(|&(production, _)| production).collect_vec()
    };
    let mut cells = Vec::new();
    for (terminal, plain) in grammar.soft_keywords() {
        for (id, state) in automaton.states.entries() {
            let (own, others) = (reductions(state, terminal), reductions(state, plain));
            let differs = own.iter().any(|one| others.iter().any(|other| one != other));
            if !own.is_empty() && !shifts(state, terminal) && (differs || shifts(state, plain)) {
                let (state, reductions) = (id, own);
                cells.push(ContestedCell {
                    state,
                    terminal,
                    shifts: false,
                    reductions,
                    is_exact: true,
                });
            }
        }
    }
    cells
}

/// An error for each soft keyword that the table might take for the keyword, wrongly.
pub fn undecidable_keywords(grammar: &Grammar, analysis: &Analysis) -> Vec<Diagnostic> {
    let rows = &analysis.table.rows;
    let check = |(keyword, plain): (TerminalId, TerminalId)| {
        let deciding: Vec<StateId> = (rows.ids())
            .filter(|&state| analysis.is_reachable(state) && decides(&rows[state], keyword, plain))
            .collect_vec();
        let reduced = rows[*deciding.first()?].reduction(keyword)?;
        let (keyword_token, name) = (&grammar.terminals[keyword], &grammar.terminals[plain].name);
        let word = keyword_token.describe();
        let error =
            Diagnostic::error(format!("the parser cannot tell {word} from a `{name}` in time"));
        let reason = format!("this ends before the keyword, but not always before a `{name}`");
        let error = error.label(grammar.productions[reduced].span, reason);
        if !matches!(analysis.algorithm, Algorithm::Ielr | Algorithm::Lr1) {
            let note = format!("the lookaheads of `{}` are not exact", analysis.algorithm.name());
            return Some(error.note(note).help("use the default algorithm, `ielr`"));
        }
        let declared_at = keyword_token.precedence?.declared_at;
        may_be_forbidden(grammar, analysis, keyword, deciding).then(|| {
            error
                .label(declared_at, "and only later may this rule out the keyword")
                .help("make it `left` or `right`, or write rules that keep it from chaining")
        })
    };
    grammar.soft_keywords().filter_map(check).collect_vec()
}

fn decides(row: &Row, keyword: TerminalId, plain: TerminalId) -> bool {
    row.reduction(keyword).is_some_and(|own| {
        row.shift(plain).is_some()
            || row.forbidden.contains(&plain)
            || row.reduction(plain).is_some_and(|other| other != own)
    })
}

/// Whether, on some stack, reductions on `keyword` may lead from one of `states` to its being an error.
fn may_be_forbidden(
    grammar: &Grammar,
    analysis: &Analysis,
    keyword: TerminalId,
    mut states: Vec<StateId>,
) -> bool {
    let (rows, predecessors) = (&analysis.table.rows, analysis.automaton.predecessors());
    let mut seen = BitSet::new(rows.len());
    while let Some(state) = states.pop() {
        if rows[state].forbidden.contains(&keyword) {
            return true;
        }
        let Some(reduced) = rows[state].reduction(keyword) else { continue };
        let production = &grammar.productions[reduced];
        let origins = production.body.iter().fold(vec![state], |later, _| {
            later.iter().flat_map(|&state| &predecessors[state]).copied().collect_vec()
        });
        let targets = origins.into_iter().filter_map(|origin| rows[origin].goto(production.head));
        states.extend(targets.filter(|&target| seen.insert(target)));
    }
    false
}
