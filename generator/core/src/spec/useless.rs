//! Drops the rules that take part in no sentence.
//!
//! The order matters: dropping what derives no sentence can make more unreachable, but not the
//! other way round.

use std::mem::take;

use lrgen_source::Diagnostic;

use super::report::Report;
use super::{ActionId, Semantics, Spec, Value};
use crate::collections::{CollectVec, Id, IdVec};
use crate::grammar::{Grammar, NonterminalId, Production, ProductionId, Symbol};

type Marks = IdVec<NonterminalId, bool>;

/// Fails if a start symbol derives no sentence.
pub fn drop_rules(mut spec: Spec, report: &mut Report) -> Option<Spec> {
    let productive = productive(&spec.grammar);
    let useful = reachable(&spec.grammar, &productive);
    explain(&spec.grammar, &productive, &useful, report);
    if report.has_errors() {
        return None;
    }
    if useful.contains(&false) {
        retain(&mut spec, &useful);
    }
    Some(spec)
}

/// Whether each action is called by a production that is not useless.
pub fn called_actions(grammar: &Grammar, semantics: &mut Semantics) -> IdVec<ActionId, bool> {
    let useful = reachable(grammar, &productive(grammar));
    let mut called = IdVec::filled(false, semantics.actions.len());
    for (id, production) in grammar.productions.entries() {
        if is_kept(production, &useful) {
            let value = std::slice::from_mut(&mut semantics.values[id]);
            for_each_call(value, |action| called[*action] = true);
        }
    }
    called
}

fn is_kept(production: &Production, useful: &Marks) -> bool {
    useful[production.head] && nonterminals(production).all(|used| useful[used])
}

fn nonterminals(production: &Production) -> impl Iterator<Item = NonterminalId> {
    production.body.iter().filter_map(|symbol| match *symbol {
        Symbol::Nonterminal(nonterminal) => Some(nonterminal),
        Symbol::Terminal(_) => None,
    })
}

/// In linear time: each production counts the nonterminals that it still waits for.
fn productive(grammar: &Grammar) -> Marks {
    let count = grammar.nonterminals.len();
    let mut uses: IdVec<NonterminalId, Vec<ProductionId>> = vec![Vec::new(); count].into();
    let mut waiting: IdVec<ProductionId, usize> = IdVec::default();
    let mut found = Vec::new();
    for (id, production) in grammar.productions.entries() {
        nonterminals(production).for_each(|used| uses[used].push(id));
        waiting.push(nonterminals(production).count());
        found.extend((waiting[id] == 0).then_some(production.head));
    }
    let mut marks: Marks = vec![false; count].into();
    while let Some(nonterminal) = found.pop() {
        marks[nonterminal] = true;
        for id in take(&mut uses[nonterminal]) {
            waiting[id] -= 1;
            found.extend((waiting[id] == 0).then_some(grammar.productions[id].head));
        }
    }
    marks
}

fn reachable(grammar: &Grammar, productive: &Marks) -> Marks {
    let mut unvisited = grammar.productions_by_head();
    let mut marks: Marks = vec![false; grammar.nonterminals.len()].into();
    let mut found = grammar.starts.clone();
    while let Some(nonterminal) = found.pop() {
        marks[nonterminal] = true;
        for id in take(&mut unvisited[nonterminal]) {
            let production = &grammar.productions[id];
            if nonterminals(production).all(|used| productive[used]) {
                found.extend(nonterminals(production));
            }
        }
    }
    marks
}

fn explain(grammar: &Grammar, productive: &Marks, useful: &Marks, report: &mut Report) {
    let mut written = grammar.nonterminals.entries().filter(|(_, rule)| !rule.is_helper);
    let only_helpers_are_endless = written.all(|(id, _)| productive[id]);
    for (id, rule) in grammar.nonterminals.entries() {
        let name = &rule.name;
        if !productive[id] && (!rule.is_helper || only_helpers_are_endless) {
            let message = format!("`{name}` derives no sentence");
            let is_start = grammar.starts.contains(&id);
            let found =
                if is_start { Diagnostic::error(message) } else { Diagnostic::warning(message) };
            report.push(found.at(rule.span).help(
                "each of its alternatives needs a rule that never ends; add one that does end",
            ));
        } else if !useful[id] && !rule.is_helper {
            let unused = Diagnostic::warning(format!("the rule `{name}` is never used"));
            report.push(unused.at(rule.span).note("no sentence of a start symbol needs it"));
        }
    }
}

/// The items that are kept, and the new id of each.
fn compact<I: Id, T>(items: IdVec<I, T>, kept: &[bool]) -> (IdVec<I, T>, IdVec<I, Option<I>>) {
    let mut left = IdVec::default();
    let ids = items.into_iter().zip(kept).map(|(item, kept)| kept.then(|| left.push(item)));
    let ids = ids.collect();
    (left, ids)
}

fn retain(Spec { grammar, semantics, .. }: &mut Spec, useful: &Marks) {
    let called = called_actions(grammar, semantics);
    let kept: Vec<bool> = grammar.productions.iter().map(|one| is_kept(one, useful)).collect_vec();
    grammar.productions = compact(take(&mut grammar.productions), &kept).0;
    semantics.values = compact(take(&mut semantics.values), &kept).0;
    if let Some(schema) = &mut semantics.tree {
        schema.shapes = compact(take(&mut schema.shapes), &kept).0;
    }
    semantics.types = compact(take(&mut semantics.types), useful).0;

    let ids;
    (grammar.nonterminals, ids) = compact(take(&mut grammar.nonterminals), useful);
    let renumber = |id: &mut NonterminalId| *id = ids[*id].expect("only the useful is left");
    grammar.starts.iter_mut().for_each(renumber);
    for production in grammar.productions.iter_mut() {
        renumber(&mut production.head);
        for symbol in &mut production.body {
            if let Symbol::Nonterminal(id) = symbol {
                renumber(id);
            }
        }
    }
    let docs = take(&mut semantics.rule_docs).into_iter();
    semantics.rule_docs = docs.filter_map(|(id, text)| Some((ids[id]?, text))).collect();

    let ids;
    (semantics.actions, ids) = compact(take(&mut semantics.actions), &called);
    for_each_call(&mut semantics.values, |action| *action = ids[*action].expect("it is called"));
}

fn for_each_call(values: &mut [Value], mut visit: impl FnMut(&mut ActionId)) {
    for value in values {
        value.walk(&mut |part| {
            if let Value::Action { action, .. } = part {
                visit(action);
            }
        });
    }
}
