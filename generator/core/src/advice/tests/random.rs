//! Every fix for a random spec is applied, and held to what it claims.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::{applied, built};
use crate::advice::fixes::{Subject, remedies};
use crate::collections::IdVec;
use crate::grammar::{Grammar, Symbol};
use crate::lr::Table;

const LONGEST_SENTENCE: usize = 5;

/// Made of the pieces that cause the common conflicts.
fn random_spec(rng: &mut Rng) -> String {
    let pieces = [
        "s + s",
        "s * s",
        "s - s",
        "- s",
        "s !",
        "s ? s : s",
        "if s",
        "if s else s",
        "( s )",
        "a",
        "b",
        "a x y",
        "b x z",
        "x z",
        "s a s",
        "if s a",
    ];
    let small = ["", "n", "n", "x", "+", "else s", "a n"];
    let mut some = |from: &[&'static str], most| -> Vec<&str> {
        (0..rng.usize(1..=most)).map(|_| from[rng.usize(..from.len())]).collect()
    };
    let rules = [[some(&pieces, 3), vec!["v"]].concat(), some(&small, 2), some(&small, 2)];
    let is_native = rng.u8(..4) > 0;
    let word = |word: &str| match word {
        "s" | "a" | "b" => word.to_owned(),
        "" => if is_native { "()" } else { "ε" }.to_owned(),
        _ => format!("{word:?}"),
    };
    let bar = if rng.bool() { " | " } else { "\n    | " };
    let mut text = if is_native { "pub " } else { "" }.to_owned();
    for (head, bodies) in ["s", "a", "b"].into_iter().zip(rules) {
        let body = |body: &&str| body.split(' ').map(word).collect::<Vec<_>>().join(" ");
        let bodies = bodies.iter().map(body).collect::<Vec<_>>().join(bar);
        text += &if is_native {
            format!("{head} = {bodies};\n")
        } else {
            format!("{head} -> {bodies}\n")
        };
    }
    text
}

fn short_sentences(grammar: &Grammar) -> BTreeSet<Vec<&str>> {
    let mut known = IdVec::filled(BTreeSet::<Vec<&str>>::new(), grammar.nonterminals.len());
    loop {
        let before = known.clone();
        for production in grammar.productions.iter() {
            let mut texts = vec![Vec::new()];
            for &symbol in &production.body {
                let parts = match symbol {
                    Symbol::Terminal(_) => &BTreeSet::from([vec![grammar.name(symbol)]]),
                    Symbol::Nonterminal(id) => &before[id],
                };
                let longer = texts.iter().flat_map(|text| {
                    let short = parts.iter().filter(|it| text.len() + it.len() <= LONGEST_SENTENCE);
                    short.map(|part| [&text[..], part].concat())
                });
                texts = longer.collect();
            }
            known[production.head].extend(texts);
        }
        if known == before {
            return known[grammar.starts[0]].clone();
        }
    }
}

fn accepts(grammar: &Grammar, table: &Table, sentence: &[&str]) -> bool {
    let (mut stack, mut rest) = (vec![table.starts[0]], sentence);
    loop {
        let name = rest.first().copied().unwrap_or("$");
        let next = crate::grammar::samples::terminal_named(grammar, name);
        let row = &table.rows[stack[stack.len() - 1]];
        if let Some(state) = row.shift(next) {
            stack.push(state);
            rest = &rest[1..];
        } else if let Some(production) = row.reduction(next).map(|id| &grammar.productions[id]) {
            stack.truncate(stack.len() - production.body.len());
            stack.extend(table.rows[stack[stack.len() - 1]].goto(production.head));
        } else {
            return rest.is_empty() && row.accepts;
        }
    }
}

#[test]
fn every_fix_removes_its_conflicts_and_admits_to_any_narrowing() {
    let (mut fixes, mut cures) = (0, 0);
    for seed in 0..400 {
        let text = random_spec(&mut Rng::with_seed(seed));
        let Some((pipeline, spec, analysis)) = built(&text) else { continue };
        let subject = Subject { spec: &spec, sources: &pipeline.sources, analysis: &analysis };
        for remedy in remedies(subject, &Vec::from_iter(0..analysis.conflicts.len())) {
            let fixed = applied(&text, &remedy.fix);
            let case = format!("{text}\n{}\n{fixed}", remedy.fix.message);
            let (again, new, built) = built(&fixed).expect(&case);
            assert!(!remedy.conflicts.is_empty(), "{case}");
            let left = analysis.conflicts.len() - remedy.conflicts.len();
            assert!(built.conflicts.len() <= left, "{case}");
            assert_eq!(again.is_clean(), built.conflicts.is_empty(), "{case}");
            fixes += 1;
            if remedy.fix.message.contains("narrow") {
                continue;
            }
            let sentences = short_sentences(&spec.grammar);
            assert_eq!(sentences, short_sentences(&new.grammar), "{case}");
            if again.is_clean() {
                cures += 1;
                let lost = sentences.iter().find(|it| !accepts(&new.grammar, &built.table, it));
                assert_eq!(lost, None, "{case}");
            }
        }
    }
    assert!(fixes > 100 && cures > 50, "{fixes} fixes, {cures} cures");
}
