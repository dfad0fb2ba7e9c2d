//! Writes SLR(1) tables as `.lr1` and `.slr1` files.
//!
//! The course's grammars bring their own start rule, `S BOF E EOF`, and a parse ends when `EOF` is
//! shifted. So its table is ours without the state that accepts on the end of input.

use std::mem::take;

use lrgen::collections::Id;
use lrgen::grammar::{Grammar, Nonterminal, Production, Symbol, Terminal};
use lrgen::lr::{self, Algorithm, StateId, Table};
use lrgen::pipeline::Pipeline;
use lrgen::spec::Spec;
use lrgen::spec::course::Form;
use lrgen_source::{Diagnostic, Span};

use super::listing::{self, counted, section};

/// Yields `None` after an error, such as a conflict: these files have room for one action a cell.
pub fn file(mut spec: Spec, form: Form, pipeline: &mut Pipeline) -> Option<String> {
    spec.options.algorithm = Algorithm::Slr;
    let end = Symbol::Terminal(spec.grammar.end());
    if let Some(rule) = spec.grammar.productions.iter().find(|rule| rule.body.contains(&end)) {
        let error = Diagnostic::error("a course file has no symbol for the end of input");
        pipeline.diagnostics.push(error.at(rule.span));
    }
    if spec.grammar.starts.is_empty() {
        pipeline.diagnostics.push(Diagnostic::error("the spec has no rules to make a table of"));
    }
    // Conflicts are explained in the grammar as written. The added rule brings none.
    pipeline.analysis(&spec).filter(|_| pipeline.is_clean())?;
    let mut grammar = augmented(spec.grammar);
    listing::respell(&mut grammar, form);
    let analysis = lr::build(&grammar, Algorithm::Slr, &spec.options.limits)
        .map_err(|exceeded| pipeline.diagnostics.push(exceeded.diagnostic("the parser")));
    Some(listing::grammar(&grammar, form) + &actions(&grammar, &analysis.ok()?.table, form))
}

/// Makes rule 0 the only rule that names the start symbol, with a terminal at each end.
fn augmented(mut grammar: Grammar) -> Grammar {
    let start = grammar.starts[0];
    let mut rules: Vec<Production> = take(&mut grammar.productions).into_iter().collect();
    let names_start =
        |rule: &Production| rule.head == start || rule.body.contains(&Symbol::Nonterminal(start));
    let is_framed =
        |rule: &Production| matches!(rule.body[..], [Symbol::Terminal(_), .., Symbol::Terminal(_)]);
    let naming: Vec<usize> = (0..rules.len()).filter(|&index| names_start(&rules[index])).collect();
    let first = match naming[..] {
        [only] if is_framed(&rules[only]) => rules.remove(only),
        _ => add_start(&mut grammar),
    };
    let starts = vec![first.head];
    let productions = [first].into_iter().chain(rules).collect();
    // In these files `error` is a terminal like any other.
    Grammar { productions, starts, error: None, ..grammar }
}

/// Adds the symbols of `start BOF S EOF`, and returns that rule.
fn add_start(grammar: &mut Grammar) -> Production {
    let span = Span::default();
    let end = grammar.terminals[grammar.end()].clone();
    let named = |name: &str| Terminal { name: name.to_owned(), display_name: None, ..end.clone() };
    let bof = grammar.end();
    grammar.terminals[bof] = named("BOF");
    let eof = grammar.terminals.push(named("EOF"));
    grammar.terminals.push(end);
    let name = "start".to_owned();
    let head = grammar.nonterminals.push(Nonterminal { name, is_helper: false, span });
    let start = Symbol::Nonterminal(grammar.starts[0]);
    let body = vec![Symbol::Terminal(bof), start, Symbol::Terminal(eof)];
    let symbol_spans = vec![span; body.len()];
    Production { head, body, precedence: None, prefer_shift: Vec::new(), span, symbol_spans }
}

fn actions(grammar: &Grammar, table: &Table, form: Form) -> String {
    let accepting = table.rows[table.starts[0]].goto(grammar.starts[0]);
    let number = |state: StateId| state.index() - usize::from(Some(state) > accepting);
    let (mut shifts, mut reductions) = (Vec::new(), Vec::new());
    let shift = if form == Form::Counted { " shift" } else { "" };
    for (state, row) in table.rows.entries() {
        let state = number(state);
        for (symbol, next) in row.transitions().filter(|&(_, next)| Some(next) != accepting) {
            shifts.push(format!("{state} {}{shift} {}", grammar.name(symbol), number(next)));
        }
        for (rule, lookaheads) in &row.reductions {
            reductions.extend(lookaheads.iter().filter_map(|lookahead| {
                let (rule, name) = (rule.index(), &grammar.terminals[lookahead].name);
                match (form, lookahead == grammar.end()) {
                    (Form::Counted, true) => None,
                    (Form::Counted, false) => Some(format!("{state} {name} reduce {rule}")),
                    (Form::Sectioned, true) => Some(format!("{state} {rule} .ACCEPT")),
                    (Form::Sectioned, false) => Some(format!("{state} {rule} {name}")),
                }
            }));
        }
    }
    if form == Form::Counted {
        return format!("{}\n{}", table.rows.len() - 1, counted(&[shifts, reductions].concat()));
    }
    let (transitions, reductions) =
        (section(".TRANSITIONS", &shifts), section(".REDUCTIONS", &reductions));
    let frame = &grammar.productions[Id::new(0)].body;
    let (bof, eof) = (grammar.name(frame[0]), grammar.name(frame[frame.len() - 1]));
    format!(".INPUT\n{bof} {eof}\n{transitions}{reductions}.END\n")
}
