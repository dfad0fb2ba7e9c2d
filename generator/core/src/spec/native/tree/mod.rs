//! Works out the [`Schema`] of `option tree`.

mod accessors;
mod contents;
mod views;

use lrgen_source::Diagnostic;

use super::expand::Marks;
use super::rules::Rules;
use super::syntax::{Name, Syntax};
use crate::collections::{Graph, IdVec, Map, Set};
use crate::grammar::{Grammar, ProductionId, Symbol};
use crate::limits::MOST_TREE_KINDS;
use crate::spec::report::Report;
use crate::spec::{LabelId, Mark, Outcome, Schema, ViewForm};
use views::Views;

/// The methods that every view has.
const TAKEN: [&str; 2] = ["cast", "node"];

pub fn schema(
    syntax: &Syntax,
    rules: &Rules,
    grammar: &Grammar,
    marks: Marks,
    report: &mut Report,
) -> Schema {
    let views = Views::declare(rules, report);
    let mut schema = Schema { skips: skips(syntax), ..Schema::default() };
    let mut ids: Map<String, LabelId> = Map::new();
    for (production, marks) in grammar.productions.iter().zip(marks) {
        let mut number = |mark: Mark<Name>| match mark {
            Mark::Plain => Mark::Plain,
            Mark::Mute => Mark::Mute,
            Mark::Label(name) => {
                report.ok(check_label(&name));
                let id = ids.entry(name.text);
                Mark::Label(*id.or_insert_with_key(|text| schema.labels.push(text.clone())))
            }
        };
        let marks = marks.into_iter().map(&mut number).collect();
        let node = views.node_of(&grammar.nonterminals[production.head], production.span);
        schema.shapes.push(Outcome { node, marks });
    }
    schema.views = views.all.clone();
    if report.ok(check_counts(&schema, grammar, syntax)).is_none() {
        return schema;
    }
    drop_needless_marks(grammar, &mut schema.shapes);
    for (id, content) in contents::of_nodes(grammar, &schema.shapes) {
        let accessors = accessors::of(&content, &schema.labels, grammar, &views);
        schema.views[id].form = ViewForm::Struct(accessors);
    }
    schema
}

/// Without the option, `#[node]` would do nothing.
pub fn refuse_attributes(syntax: &Syntax, report: &mut Report) {
    let mut alternatives = syntax.rules.iter().flat_map(|rule| &rule.alternatives);
    if let Some(name) = alternatives.find_map(|alternative| alternative.node.as_ref()) {
        let error = Diagnostic::error("`#[node]` names a node of a tree, and this spec has none");
        report.push(error.at(name.span).help("add `option tree;`"));
    }
}

/// Several modes may each have a skip of one name, and those are one kind.
fn skips(syntax: &Syntax) -> Vec<String> {
    let skips = syntax.tokens.iter().filter(|item| item.is_skip);
    let (names, mut seen) = (skips.filter_map(|item| item.name.as_ref()), Set::new());
    names.map(|name| name.text.clone()).filter(|name| seen.insert(name.clone())).collect()
}

fn check_label(Name { text, span }: &Name) -> Result<(), Diagnostic> {
    if !TAKEN.contains(&text.as_str()) {
        return Ok(());
    }
    Err(Diagnostic::error(format!("a label cannot be named `{text}` under `option tree`"))
        .at(*span)
        .help(format!("every view has a method `{text}` already; choose another name")))
}

fn check_counts(schema: &Schema, grammar: &Grammar, syntax: &Syntax) -> Result<(), Diagnostic> {
    let counts = [
        ("views", schema.views.len()),
        ("tokens", grammar.tokens().count()),
        ("skips", schema.skips.len()),
        ("labels", schema.labels.len()),
    ];
    let Some((what, count)) = counts.into_iter().find(|&(_, count)| count > MOST_TREE_KINDS) else {
        return Ok(());
    };
    let error = Diagnostic::error(format!(
        "a tree allows {MOST_TREE_KINDS} {what}, and this spec has {count}"
    ))
    .note("this limit is fixed, as a tree packs each into a few bits");
    let option = syntax.options.iter().filter(|option| option.name.text == "tree");
    Err(option.fold(error, |error, option| error.at(option.name.span)))
}

/// Nothing outside a node reaches its children, so they need not be mute. And where a helper holds
/// itself, marking it would mark the same elements again at each level, in quadratic time.
fn drop_needless_marks(grammar: &Grammar, shapes: &mut IdVec<ProductionId, Outcome>) {
    let helper = |symbol: &Symbol| match *symbol {
        Symbol::Nonterminal(id) if grammar.nonterminals[id].is_helper => Some(id),
        _ => None,
    };
    let mut holds = Graph::new(grammar.nonterminals.len());
    for production in grammar.productions.iter() {
        for inner in production.body.iter().filter_map(helper) {
            holds.add_edge(production.head, inner);
        }
    }
    let components = holds.components();
    for (production, shape) in grammar.productions.iter().zip(shapes.iter_mut()) {
        for (symbol, mark) in production.body.iter().zip(&mut shape.marks) {
            let is_needless = match shape.node {
                Some(_) => *mark == Mark::Mute,
                None => {
                    helper(symbol).is_some_and(|id| components[id] == components[production.head])
                }
            };
            if is_needless {
                *mark = Mark::Plain;
            }
        }
    }
}
