//! The error for one conflict: the competing alternatives, and a shortest way to get there.

use std::collections::BTreeSet;

use lrgen_source::{Diagnostic, Span};

use crate::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use crate::lr::{Analysis, Conflict, Item};

// A report has to fit on one screen.
const MOST_LOOKAHEADS: usize = 4;
const MOST_ALTERNATIVES: usize = 4;
const MOST_SYMBOLS: usize = 16;

pub fn report(grammar: &Grammar, analysis: &Analysis, conflict: &Conflict) -> Diagnostic {
    let lookaheads = lookaheads(grammar, conflict);
    let mut error = Diagnostic::error(format!("{} conflict on {lookaheads}", conflict.kind.name()));

    let labels = labels(grammar, analysis, conflict);
    for (span, text) in labels.iter().take(MOST_ALTERNATIVES) {
        error = error.label(*span, text);
    }
    if labels.len() == 1 {
        error = error.note("this alternative can match the same text in more than one way");
    } else if labels.len() > MOST_ALTERNATIVES {
        error = error.note(format!("in all, {} alternatives compete", labels.len()));
    }
    error = error.note(way_there(grammar, analysis, conflict));
    match analysis.avoided_by(grammar, conflict) {
        Some(stronger) => error.help(format!(
            "this conflict comes from the algorithm `{}`; `{}` does not have it",
            analysis.algorithm.name(),
            stronger.name()
        )),
        None => error,
    }
}

/// Each once, though expansion can make several productions of one alternative.
fn labels(grammar: &Grammar, analysis: &Analysis, conflict: &Conflict) -> Vec<(Span, String)> {
    let items = analysis.automaton.items();
    let reductions = conflict.reductions.iter().map(|&id| reduction_label(grammar, id));
    let shifts =
        conflict.shifts.iter().map(|&id| shift_label(grammar, analysis, conflict, &items[id]));
    let mut seen = BTreeSet::new();
    reductions.chain(shifts).filter(|label| seen.insert(label.clone())).collect()
}

fn reduction_label(grammar: &Grammar, id: ProductionId) -> (Span, String) {
    let production = &grammar.productions[id];
    let name = &grammar.nonterminals[production.head].name;
    let text = if production.body.is_empty() {
        format!("an empty `{name}` could stand here")
    } else {
        format!("this `{name}` could be complete")
    };
    (production.span, text)
}

fn shift_label(
    grammar: &Grammar,
    analysis: &Analysis,
    conflict: &Conflict,
    item: &Item,
) -> (Span, String) {
    let (state, terminal) = conflict.cells[0];
    let Some(id) = item.production else {
        let Some(Symbol::Nonterminal(start)) = analysis.automaton.incoming_symbol(state) else {
            unreachable!("only a start symbol leads to a state that accepts");
        };
        let start = &grammar.nonterminals[start];
        return (start.span, format!("the whole input could end as `{}`", start.name));
    };
    let production = &grammar.productions[id];
    let name = &grammar.nonterminals[production.head].name;
    let verb = if item.dot == 0 { "start" } else { "go on" };
    let text = format!("this `{name}` could {verb} with {}", describe(grammar, terminal));
    (production.symbol_spans[item.dot], text)
}

fn lookaheads(grammar: &Grammar, conflict: &Conflict) -> String {
    let mut terminals = grammar.no_terminals();
    terminals.extend(conflict.cells.iter().map(|&(_, terminal)| terminal));
    let mut names: Vec<_> = terminals.iter().map(|terminal| describe(grammar, terminal)).collect();
    if names.len() > MOST_LOOKAHEADS {
        let others = names.split_off(MOST_LOOKAHEADS - 1).len();
        names.push(format!("{others} other tokens"));
    }
    match names.split_last() {
        Some((last, earlier @ [_, ..])) => format!("{} and {last}", earlier.join(", ")),
        _ => names.concat(),
    }
}

fn way_there(grammar: &Grammar, analysis: &Analysis, conflict: &Conflict) -> String {
    let by_state = conflict.cells.chunk_by(|one, other| one.0 == other.0);
    let ways = by_state.map(|cells| (analysis.path_to(cells[0].0), cells[0].1));
    let (path, terminal) = ways.min_by_key(|(path, _)| path.len()).expect("a conflict has a cell");
    let next = describe(grammar, terminal);
    if path.is_empty() {
        return format!("the parser has to choose at the start of the input, seeing only {next}");
    }
    let hidden = path.len().saturating_sub(MOST_SYMBOLS);
    let shown = path[hidden..].iter().map(|&symbol| match symbol {
        Symbol::Terminal(terminal) => describe(grammar, terminal),
        Symbol::Nonterminal(_) => grammar.name(symbol).to_owned(),
    });
    let words: Vec<_> = (hidden > 0).then(|| "…".to_owned()).into_iter().chain(shown).collect();
    format!("the parser has to choose after `{}`, seeing only {next}", words.join(" "))
}

fn describe(grammar: &Grammar, terminal: TerminalId) -> String {
    if terminal == grammar.end() {
        "the end of input".to_owned()
    } else {
        grammar.terminals[terminal].describe()
    }
}
