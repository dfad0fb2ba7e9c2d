//! The visit sequences of an attribute grammar.

use std::io::{self, Write};

use lrgen::spec::attributes::{AttributeGrammar, Clause, Form, Production, Step, Symbol};
use lrgen_source::Sources;
use serde_json::{Value, json};

use crate::theory::attributes::class;

pub fn write_visits(
    grammar: &AttributeGrammar,
    sources: &Sources,
    out: &mut impl Write,
) -> io::Result<()> {
    for (index, symbol) in grammar.symbols.iter().enumerate() {
        writeln!(out, "\n{}", symbol.name)?;
        for visit in 0..symbol.visits {
            let [takes, yields] = [true, false].map(|flow| names(symbol, visit, flow).join(", "));
            writeln!(out, "  visit {}: ({takes}) -> ({yields})", visit + 1)?;
        }
        for production in grammar.productions.iter().filter(|production| production.head == index) {
            writeln!(out, "  = {}", body(grammar, production, sources))?;
            for (visit, steps) in sequence(grammar, production, sources).iter().enumerate() {
                let steps = if steps.is_empty() { "nothing".to_owned() } else { steps.join("; ") };
                writeln!(out, "      {}: {steps}", visit + 1)?;
            }
        }
    }
    Ok(())
}

pub fn to_json(grammar: &AttributeGrammar, sources: &Sources, with_visits: bool) -> Value {
    let rule = |(index, symbol): (usize, &Symbol)| {
        let visit = |visit| json!({"inherited": names(symbol, visit, true), "synthesised": names(symbol, visit, false)});
        let alternative = |production| json!({"body": body(grammar, production, sources), "steps": sequence(grammar, production, sources)});
        let productions = grammar.productions.iter().filter(|production| production.head == index);
        json!({
            "name": symbol.name,
            "visits": (0..symbol.visits).map(visit).collect::<Value>(),
            "alternatives": productions.map(alternative).collect::<Value>(),
        })
    };
    let mut object = json!({"class": class(grammar)});
    if with_visits {
        object["rules"] = grammar.symbols.iter().enumerate().map(rule).collect();
    }
    object
}

fn names(symbol: &Symbol, visit: usize, is_inherited: bool) -> Vec<&str> {
    let attributes = symbol.attributes.iter();
    let chosen = attributes.filter(|one| one.visit == visit && one.is_inherited == is_inherited);
    chosen.map(|attribute| attribute.name.as_str()).collect()
}

/// As written, on one line; for an optional part or a list, the symbols that it is made of.
fn body(grammar: &AttributeGrammar, production: &Production, sources: &Sources) -> String {
    let words: Vec<&str> = match grammar.symbols[production.head].form {
        Form::Rule { .. } => {
            sources.text(production.span.file)[production.span.range()].split_whitespace().collect()
        }
        _ => production.children.iter().map(|child| child.name.as_str()).collect(),
    };
    if words.is_empty() { "()".to_owned() } else { words.join(" ") }
}

/// The steps of each visit.
fn sequence(
    grammar: &AttributeGrammar,
    production: &Production,
    sources: &Sources,
) -> Vec<Vec<String>> {
    let describe = |step: &Step| match *step {
        Step::Run(clause) => match &production.clauses[clause] {
            Clause { target: Some(target), .. } => production.occurrences[*target].name.clone(),
            clause => {
                format!("require at line {}", sources.line(clause.span.unwrap_or(production.span)))
            }
        },
        Step::Visit { child, visit } => {
            format!("visit {} of {}", visit + 1, production.children[child].name)
        }
        Step::Leave(_) => unreachable!("these separate the visits"),
    };
    let visits = production.steps.split(|step| matches!(step, Step::Leave(_)));
    let visits = visits.take(grammar.symbols[production.head].visits);
    visits.map(|steps| steps.iter().map(describe).collect()).collect()
}
