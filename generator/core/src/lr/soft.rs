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
use super::automaton::{Automaton, State, origins};
use super::cells::ContestedCell;
use super::table::{Row, StateId};
use crate::collections::{BitSet, CollectVec, Map};
use crate::grammar::{Grammar, ProductionId, Symbol, TerminalId};

/// The cells of `automaton` that may be deciding once precedence has settled them.
pub(super) fn deciding_cells(grammar: &Grammar, automaton: &Automaton) -> Vec<ContestedCell> {
    if grammar.soft_keywords().next().is_none() {
        return Vec::new();
    }
    let shifts = |state: &State, on| state.target(Symbol::Terminal(on)).is_some();
    let reductions = |state: &State, on| -> Vec<ProductionId> {
        let reductions = state.reductions.iter().filter(|(_, lookaheads)| lookaheads.contains(on));
        reductions.map(|&(production, _)| production).collect_vec()
    };
    let mut cells = Vec::new();
    for (id, state) in automaton.states.entries() {
        for (terminal, plain) in reducing_keywords(grammar, &state.reductions) {
            let (own, others) = (reductions(state, terminal), reductions(state, plain));
            let differs = own.iter().any(|one| others.iter().any(|other| one != other));
            if !shifts(state, terminal) && (differs || shifts(state, plain)) {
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

/// The soft keywords on which one of `reductions` is made, each with its plain token.
fn reducing_keywords(
    grammar: &Grammar,
    reductions: &[(ProductionId, BitSet<TerminalId>)],
) -> Vec<(TerminalId, TerminalId)> {
    let mut all = grammar.no_terminals();
    for (_, lookaheads) in reductions {
        all.union_with(lookaheads);
    }
    all.iter().filter_map(|id| Some((id, grammar.terminals[id].soft_as?))).collect_vec()
}

/// An error for each soft keyword that the table might take for the keyword, wrongly.
pub fn undecidable_keywords(grammar: &Grammar, analysis: &Analysis) -> Vec<Diagnostic> {
    let rows = &analysis.table.rows;
    if grammar.soft_keywords().next().is_none() {
        return Vec::new();
    }
    let mut by_keyword: Map<_, Vec<StateId>> = Map::new();
    for state in rows.ids().filter(|&state| analysis.is_reachable(state)) {
        for (keyword, plain) in reducing_keywords(grammar, &rows[state].reductions) {
            if decides(&rows[state], keyword, plain) {
                by_keyword.entry((keyword, plain)).or_default().push(state);
            }
        }
    }
    let check = |((keyword, plain), deciding): ((TerminalId, TerminalId), Vec<StateId>)| {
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
    by_keyword.into_iter().filter_map(check).collect_vec()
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
        let origins = origins(&predecessors, state, production.body.len());
        let targets = origins.into_iter().filter_map(|origin| rows[origin].goto(production.head));
        states.extend(targets.filter(|&target| seen.insert(target)));
    }
    false
}
