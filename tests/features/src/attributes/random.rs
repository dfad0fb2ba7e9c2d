//! Holds visit sequences, compiled evaluators and the reports of cycles against evaluation on demand.

use std::collections::HashMap;
use std::io;
use std::path::Path;

use fastrand::Rng;
use lrgen::pipeline::{Overrides, Pipeline};
use lrgen::spec::attributes::{AttributeGrammar, Body, Place, Production, Step};
use lrgen_runtime::ParseError;

use super::model::{written, Model};
use super::on_demand::{apply, Evaluation, Tree, INPUT};

type Parse = fn(&str, u64) -> (u64, Vec<ParseError>);

include!(concat!(env!("OUT_DIR"), "/attributed.rs"));

/// Follows visit sequences. It panics where one reads a value too early, or computes it twice.
struct Visitor<'a> {
    grammar: &'a AttributeGrammar,
    tree: &'a Tree<'a>,
    /// For each alternative of the model.
    productions: &'a [&'a Production],
    values: HashMap<(usize, String), u64>,
    failed: Vec<usize>,
}

impl Visitor<'_> {
    fn visit(&mut self, node: usize, visit: usize) {
        let production = self.productions[self.tree.alternatives[node]];
        for step in
            production.steps.split(|step| matches!(step, Step::Leave(_))).nth(visit).unwrap()
        {
            match *step {
                Step::Visit { child, visit } => {
                    self.visit(self.tree.members[node][child + 1], visit)
                }
                Step::Run(clause) => self.run(node, production, clause),
                Step::Leave(_) => unreachable!(),
            }
        }
    }

    fn run(&mut self, node: usize, production: &Production, clause: usize) {
        let (clause, members) = (&production.clauses[clause], &self.tree.members[node]);
        let key = |occurrence: usize| {
            let place = production.occurrences[occurrence].place;
            let owner = if let Place::Child { child, .. } = place { child + 1 } else { 0 };
            (members[owner], self.grammar.attribute(production, place).unwrap().name.clone())
        };
        let values: Vec<u64> = (clause.reads.iter().filter(|read| read.variable != "__at"))
            .map(|read| self.values[&key(read.occurrence)])
            .collect();
        let Some(target) = clause.target else {
            return self.failed.extend((values[0] % 2 == 1).then_some(node));
        };
        let equations = &self.tree.model.alternatives[self.tree.alternatives[node]].equations;
        let equation = equations
            .iter()
            .find(|one| written(&one.target) == production.occurrences[target].name);
        let value = if let Body::Copy = clause.body {
            values[0]
        } else {
            apply(equation.unwrap(), &values)
        };
        assert_eq!(self.values.insert(key(target), value), None);
    }
}

fn by_visits(grammar: &AttributeGrammar, productions: &[&Production], tree: &Tree) -> Evaluation {
    let values = HashMap::from([((0, "i0".to_owned()), INPUT)]);
    let mut visitor = Visitor { grammar, tree, productions, values, failed: Vec::new() };
    (0..grammar.entry("r0").unwrap().visits).for_each(|visit| visitor.visit(0, visit));
    visitor.failed.sort_unstable();
    let failed = visitor.failed.iter().map(|&node| tree.alternatives[node]).collect();
    Evaluation { value: visitor.values[&(0, "s0".to_owned())], failed }
}

#[test]
fn each_verdict_and_each_visit_sequence_is_right() {
    let (mut ordered, mut revisited, mut circular, mut unordered) = (0, 0, 0, 0);
    for seed in 0..600 {
        let (model, rng) = (Model::new(seed), &mut Rng::with_seed(seed));
        let mut trees: Vec<_> = (0..8).map(|_| Tree::random(&model, rng)).collect();
        let mut pipeline = Pipeline::default();
        let load = &mut |_: &Path| Err(io::ErrorKind::NotFound.into());
        if let Some(spec) =
            pipeline.spec(Path::new("g.cfg"), model.spec(), load, &Overrides::default())
        {
            let grammar = spec.semantics.attributes.as_ref().unwrap();
            let mut productions: Vec<_> = grammar.productions.iter().collect();
            productions.sort_by_key(|production| production.span);
            for tree in &mut trees {
                assert_eq!(tree.evaluate(), Some(by_visits(grammar, &productions, tree)), "{seed}");
            }
            ordered += 1;
            revisited += usize::from(grammar.symbols.iter().any(|symbol| symbol.visits > 1));
            continue;
        }
        let error = format!("{:?}", pipeline.diagnostics);
        if let Some((_, rest)) = error.split_once("a sentence that has it: ") {
            let words = rest[..rest.find('"').unwrap()].split(' ');
            let mut tree = Tree::new(&model, words.map(|word| word.parse().unwrap()).collect());
            assert_eq!(tree.evaluate(), None, "{seed}");
            circular += 1;
        } else {
            assert!(error.contains("not circular"), "{seed}: {error}");
            assert!(trees.iter_mut().all(|tree| tree.evaluate().is_some()), "{seed}");
            unordered += 1;
        }
    }
    let counts = [ordered, revisited, circular, unordered];
    assert!(counts.iter().all(|&count| count >= 10), "{counts:?}");
}

#[test]
fn compiled_evaluators_agree() {
    assert!(!COMPILED.is_empty());
    for &(seed, parse) in COMPILED {
        let (model, rng) = (Model::new(seed), &mut Rng::with_seed(seed));
        for _ in 0..100 {
            let mut tree = Tree::random(&model, rng);
            let words: Vec<_> = tree.alternatives.iter().map(usize::to_string).collect();
            let (value, errors) = parse(&words.join(" "), INPUT);
            let failed = errors.iter().map(|error| error.message().to_string().parse().unwrap());
            assert_eq!(
                tree.evaluate(),
                Some(Evaluation { value, failed: failed.collect() }),
                "{seed}"
            );
        }
    }
}
