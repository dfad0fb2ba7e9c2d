//! Random grammars hold the transformations, the parsers and the sampler to the definitions.

use std::collections::{BTreeSet, HashSet};
use std::path::Path;

use clap::ValueEnum;
use fastrand::Rng;
use lrgen::collections::IdVec;
use lrgen::grammar::{Grammar, NonterminalId, Symbol};
use lrgen::lr::{self, Algorithm};
use lrgen::pipeline::{Overrides, Pipeline};
use lrgen::scanner::Munch;
use lrgen::spec::Spec;

use super::{Form, Rules, transform};
use crate::budget::{Budget, Unit};
use crate::interpret::{self, Count, Engine, Order, Parse, Work};
use crate::sample::Sentences;
use crate::theory::ll;
use crate::theory::lookahead::Lookahead;

fn cyk() -> Engine {
    Engine::Cyk(Budget::new(usize::MAX, Unit::Steps))
}

fn ll_table(grammar: &Grammar) -> ll::Table {
    let budget = Budget::new(usize::MAX, Unit::Steps);
    ll::Table::strong(&Lookahead::new(grammar, 1, &budget).unwrap()).unwrap()
}

fn read(text: &str) -> Option<Spec> {
    let (path, overrides) = (Path::new("g.cfg"), Overrides::default());
    Pipeline::default().spec(path, text.to_owned(), &mut |_| unreachable!(), &overrides)
}

/// Some names are those that a transformation would like for itself.
fn random_specs(seed: u64) -> impl Iterator<Item = (String, Spec)> {
    let (mut rng, heads) = (Rng::with_seed(seed), ["S", "S'", "<a>"]);
    std::iter::repeat_with(move || {
        let mut text = String::new();
        for head in &heads[..rng.usize(1..=3)] {
            for _ in 0..rng.usize(1..=3) {
                let words = ["S", "S'", "<a>", "a", "a", "'|'", "'S'"];
                let body: Vec<_> = (0..rng.usize(..4)).filter_map(|_| rng.choice(words)).collect();
                text += &format!("{head} -> {}\n", body.join(" "));
            }
        }
        read(&text).map(|spec| (text, spec))
    })
    .flatten()
}

fn rewritten(spec: &Spec, form: Form) -> Spec {
    let mut rules =
        Rules::new(&spec.grammar, spec.grammar.starts[0], Budget::new(usize::MAX, Unit::Symbols));
    transform(&mut rules, &spec.grammar, form).unwrap();
    let result = read(&rules.text()).unwrap();
    assert_eq!(result.grammar.productions.len(), rules.grammar().productions.len());
    result
}

/// The sentences of up to `most` tokens, by iterating the rules.
fn language(grammar: &Grammar, most: usize) -> BTreeSet<Vec<&str>> {
    let mut known: IdVec<NonterminalId, BTreeSet<Vec<&str>>> =
        IdVec::filled(BTreeSet::new(), grammar.nonterminals.len());
    loop {
        let before = known.clone();
        for production in grammar.productions.iter() {
            let mut words = BTreeSet::from([Vec::new()]);
            for symbol in &production.body {
                let own = BTreeSet::from([vec![grammar.name(*symbol)]]);
                let ends = symbol.nonterminal().map_or(&own, |id| &known[id]);
                let pairs = words.iter().flat_map(|u| ends.iter().map(move |v| (u, v)));
                let pairs = pairs.filter(|(u, v)| u.len() + v.len() <= most);
                words = pairs.map(|(u, v)| [&u[..], v].concat()).collect();
            }
            known[production.head].extend(words);
        }
        if known == before {
            return known[grammar.starts[0]].clone();
        }
    }
}

fn inputs(grammar: &Grammar, most: usize) -> Vec<Vec<&str>> {
    let (mut all, mut next) = (vec![Vec::new()], 0);
    while let Some(word) = all.get(next).filter(|word| word.len() < most).cloned() {
        all.extend(grammar.tokens().map(|(_, token)| [&word[..], &[token.name.as_str()]].concat()));
        next += 1;
    }
    all
}

fn parse<'a>(engine: &Engine, spec: &'a Spec, words: &[&str]) -> (Parse, Work<'a>) {
    let input = words.join(" ").into_bytes();
    let tokens = interpret::tokens(spec, None, &input, Munch::Longest);
    engine.run(&spec.grammar, 0, tokens, &input).unwrap()
}

fn lr_engine(spec: &Spec) -> Option<Engine> {
    let analysis = lr::build(&spec.grammar, Algorithm::Ielr, &spec.options.limits).unwrap();
    analysis.conflicts.is_empty().then_some(Engine::Lr(analysis.table))
}

fn is_left_recursive(grammar: &Grammar) -> bool {
    let mut live: HashSet<_> = grammar.nonterminals.ids().collect();
    let nullable = grammar.nullable();
    for _ in grammar.nonterminals.ids() {
        let leads_on = |body: &[Symbol]| {
            let solid = body.iter().position(|symbol| !symbol.is_in(&nullable));
            let corners = &body[..solid.map_or(body.len(), |at| at + 1)];
            corners.iter().filter_map(|symbol| symbol.nonterminal()).any(|id| live.contains(&id))
        };
        live = grammar.productions.iter().filter(|p| leads_on(&p.body)).map(|p| p.head).collect();
    }
    !live.is_empty()
}

fn has_form(grammar: &Grammar, form: Form) -> bool {
    let (start, mut seen) = (grammar.starts[0], HashSet::new());
    let is_used = grammar.productions.iter().any(|p| p.body.contains(&Symbol::Nonterminal(start)));
    grammar.productions.iter().all(|production| match (form, &production.body[..]) {
        (Form::NoEpsilon | Form::Cnf, []) => production.head == start && !is_used,
        (Form::NoUnit, [Symbol::Nonterminal(_)]) => false,
        (Form::LeftFactored, body) => seen.insert((production.head, body.first())),
        (Form::Cnf, body) => {
            matches!(body, [Symbol::Terminal(_)] | [Symbol::Nonterminal(_), Symbol::Nonterminal(_)])
        }
        _ => true,
    }) && !(form == Form::NoLeftRecursion && is_left_recursive(grammar))
}

#[test]
fn each_form_is_reached_and_reads_back_with_the_same_sentences() {
    for (text, spec) in random_specs(1).take(150) {
        let sentences = language(&spec.grammar, 4);
        for &form in Form::value_variants() {
            let result = rewritten(&spec, form);
            assert!(has_form(&result.grammar, form), "{form:?}\n{text}");
            assert_eq!(language(&result.grammar, 4), sentences, "{form:?}\n{text}");
        }
    }
}

/// The trees of `symbols` for `words`, straight from the definition. The grammar has no cycle.
fn count(grammar: &Grammar, symbols: &[Symbol], words: &[&str]) -> u64 {
    let shortest = grammar.shortest();
    let least = |symbols: &[Symbol]| symbols.iter().filter_map(|&s| shortest.length(s)).sum();
    match *symbols {
        [] => words.is_empty().into(),
        [symbol @ Symbol::Terminal(_)] => (words == [grammar.name(symbol)]).into(),
        [Symbol::Nonterminal(head)] => {
            let productions = grammar.productions.iter().filter(|each| each.head == head);
            productions.map(|each| count(grammar, &each.body, words)).sum()
        }
        _ => {
            let (first, rest) = symbols.split_at(1);
            let splits = (least(first)..=words.len()).map(|at| words.split_at(at));
            let splits = splits.filter(|(_, v)| v.len() >= least(rest));
            splits.map(|(u, v)| count(grammar, first, u) * count(grammar, rest, v)).sum()
        }
    }
}

#[test]
fn cyk_finds_and_counts_the_trees() {
    for (text, spec) in random_specs(2).take(100) {
        let (grammar, sentences) = (&spec.grammar, language(&spec.grammar, 3));
        let start = Symbol::Nonterminal(grammar.starts[0]);
        for words in inputs(grammar, 3) {
            let (parse, Work::Chart(_, trees)) = parse(&cyk(), &spec, &words) else { panic!() };
            assert_eq!(parse.rejection.is_none(), sentences.contains(&words), "{words:?}\n{text}");
            if grammar.cycles().is_empty() {
                assert_eq!(trees, Count::Exactly(count(grammar, &[start], &words)), "{text}");
            }
            if parse.rejection.is_none() {
                let mut form = vec![start];
                for id in parse.tree.derivation(Order::Leftmost) {
                    let at = form.iter().position(|symbol| symbol.terminal().is_none()).unwrap();
                    assert_eq!(form[at], Symbol::Nonterminal(grammar.productions[id].head));
                    form.splice(at..=at, grammar.productions[id].body.clone());
                }
                assert!(form.iter().map(|&symbol| grammar.name(symbol)).eq(words), "{text}");
            }
        }
    }
}

#[test]
fn ll1_gives_the_trees_and_errors_of_lr() {
    let is_ll1 = |(_, spec): &(_, Spec)| ll_table(&spec.grammar).clashes().next().is_none();
    for (text, spec) in random_specs(3).filter(is_ll1).take(100) {
        let (ll, lr) = (Engine::Ll1(ll_table(&spec.grammar)), lr_engine(&spec).unwrap());
        for words in inputs(&spec.grammar, 3) {
            let outcome = |engine| match parse(engine, &spec, &words).0 {
                Parse { rejection: Some(error), .. } => Err((error.fault.range, error.expected)),
                Parse { tree, .. } => Ok(tree.derivation(Order::Leftmost).collect::<Vec<_>>()),
            };
            assert_eq!(outcome(&ll), outcome(&lr), "{words:?}\n{text}");
        }
    }
}

#[test]
fn samples_are_sentences_that_fit() {
    let mut rng = Rng::with_seed(4);
    for (text, spec) in random_specs(4).take(100) {
        let sentences = Sentences::new(&spec.grammar, spec.grammar.starts[0]);
        let sample = sentences.random(6, &mut rng);
        assert!(sample.len() <= sentences.least().unwrap() + 6, "{text}");
        let words: Vec<&str> = sample.iter().map(|&id| &*spec.grammar.terminals[id].name).collect();
        assert!(parse(&cyk(), &spec, &words).0.rejection.is_none(), "{words:?}\n{text}");
    }
}

/// The tokens and the brackets of a tree, with none for unit rules.
fn grouping(parse: &Parse, grammar: &Grammar) -> Option<String> {
    let mut stack: Vec<String> = Vec::new();
    for node in parse.tree.nodes() {
        let text = match node {
            interpret::Node::Leaf(token) => grammar.terminals[token.terminal].name.clone(),
            interpret::Node::Branch { production, .. } => {
                let parts =
                    stack.split_off(stack.len() - grammar.productions[*production].body.len());
                if parts.len() == 1 { parts.concat() } else { format!("({})", parts.concat()) }
            }
        };
        stack.push(text);
    }
    stack.pop().filter(|_| parse.rejection.is_none())
}

#[test]
fn layers_group_as_precedence_does() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..60 {
        let (mut levels, mut rules) = (String::new(), "%%\ne: x".to_owned());
        for operator in ["p", "q", "r", "s"] {
            let kind = rng.choice(["\n%left", "\n%right", "\n%nonassoc"]).unwrap();
            levels += &format!(
                "{} {operator}",
                if levels.is_empty() || rng.u8(..4) > 0 { kind } else { "" }
            );
            let shape = rng.choice(["e O e", "e O e", "O e", "e O"]).unwrap();
            rules += &format!(" | {}", shape.replace('O', operator));
        }
        let text = format!("%token x{levels}\n{rules};\n");
        let spec = read(&text).unwrap();
        let layered = rewritten(&spec, Form::Layered);
        let engines = (lr_engine(&spec).unwrap(), lr_engine(&layered).expect(&text));
        let sentences = Sentences::new(&spec.grammar, spec.grammar.starts[0]);
        for _ in 0..30 {
            let sample = sentences.random(8, &mut rng);
            let words: Vec<&str> =
                sample.iter().map(|&id| &*spec.grammar.terminals[id].name).collect();
            let group =
                |engine, spec: &Spec| grouping(&parse(engine, spec, &words).0, &spec.grammar);
            assert_eq!(group(&engines.0, &spec), group(&engines.1, &layered), "{words:?}\n{text}");
        }
    }
}
