//! Alternatives that the table never reduces, though the grammar needs them.

use lrgen_source::{Diagnostic, Span};

use crate::collections::{BitSet, CollectVec, IdVec, Map};
use crate::grammar::{Grammar, ProductionId, Symbol};
use crate::lr::{Analysis, Decision, Verdict};

/// A rule that only an impossible alternative leads to gets no warning of its own.
pub fn impossible_alternatives(grammar: &Grammar, analysis: &Analysis) -> Vec<Diagnostic> {
    if analysis.decisions.is_empty()
        && analysis.conflicts.is_empty()
        && lost_to_accepting(grammar, analysis).next().is_none()
    {
        return Vec::new();
    }
    let mut is_reduced = IdVec::filled(false, grammar.productions.len());
    let mut entered = BitSet::new(grammar.nonterminals.len());
    for (_, row) in analysis.table.rows.entries().filter(|&(id, _)| analysis.is_reachable(id)) {
        row.reductions.iter().for_each(|&(production, _)| is_reduced[production] = true);
        entered.extend(row.gotos.iter().map(|&(nonterminal, _)| nonterminal));
    }
    let mut alternatives: Map<Span, Vec<ProductionId>> = Map::new();
    for (id, production) in grammar.productions.entries() {
        if entered.contains(production.head) {
            alternatives.entry(production.span).or_default().push(id);
        }
    }
    let warnings = alternatives.into_iter().filter_map(|(span, productions)| {
        let (live, dead): (Vec<_>, Vec<_>) = productions.iter().partition(|&&id| is_reduced[id]);
        let (production, warning) = if live.is_empty() {
            (dead[0], Diagnostic::warning("this alternative can never match").at(span))
        } else {
            let (production, part) = lost_part(grammar, &live, &dead)?;
            (
                production,
                Diagnostic::warning("this part of an alternative can never match").at(part),
            )
        };
        Some(with_cause(warning, grammar, analysis, production))
    });
    warnings.collect_vec()
}

/// The productions that would read the end of input where the parser accepts.
fn lost_to_accepting(grammar: &Grammar, analysis: &Analysis) -> impl Iterator<Item = ProductionId> {
    let (automaton, end) = (&analysis.automaton, Symbol::Terminal(grammar.end()));
    let accepting = automaton.states().iter().filter(|state| state.accepts);
    let items = accepting.filter_map(move |it| it.target(end)).flat_map(|it| &automaton[it].kernel);
    items.filter_map(|&item| automaton.items()[item].production)
}

/// A written symbol that only `dead` productions have. Other losses are combinations of choices,
/// which precedence is there to rule out.
fn lost_part(
    grammar: &Grammar,
    live: &[ProductionId],
    dead: &[ProductionId],
) -> Option<(ProductionId, Span)> {
    let spans = |id: ProductionId| &grammar.productions[id].symbol_spans;
    let is_lost = |span: &&Span| !live.iter().any(|&id| spans(id).contains(span));
    dead.iter().find_map(|&id| Some((id, *spans(id).iter().find(is_lost)?)))
}

fn with_cause(
    warning: Diagnostic,
    grammar: &Grammar,
    analysis: &Analysis,
    id: ProductionId,
) -> Diagnostic {
    let items = analysis.automaton.items();
    let is_against = |decision: &&Decision| {
        let lost_reduction = decision.production == id && decision.verdict != Verdict::Reduce;
        let target = analysis.automaton[decision.state].target(Symbol::Terminal(decision.terminal));
        let shifted = target.iter().flat_map(|&state| &analysis.automaton[state].kernel);
        let lost_shift = matches!(decision.verdict, Verdict::Reduce | Verdict::Error)
            && shifted.into_iter().any(|&item| items[item].production == Some(id));
        analysis.is_reachable(decision.state) && (lost_reduction || lost_shift)
    };
    let Some(decision) = analysis.decisions.iter().find(is_against) else {
        if lost_to_accepting(grammar, analysis).any(|lost| lost == id) {
            return warning.note("where it would read the end of input, the parser accepts");
        }
        return warning.note("it loses every conflict that it takes part in");
    };
    let token = &grammar.terminals[decision.terminal];
    let name = token.describe();
    let outcome = match decision.verdict {
        Verdict::PreferredShift => {
            return warning.note(format!("`#[prefer_shift]` makes the parser read {name} instead"));
        }
        Verdict::Shift => format!("this makes the parser read {name} instead"),
        Verdict::Reduce => format!("this makes the parser end another alternative before {name}"),
        Verdict::Error => format!("this makes {name} an error there"),
    };
    let declared_at = token.precedence.map_or(token.span, |precedence| precedence.declared_at);
    warning.label(declared_at, outcome).note("precedence decides against it everywhere")
}
