//! Both kinds of generated parser against the interpreter, on random grammars.

pub mod log;
mod reference;

use fastrand::Rng;
use lrgen::grammar::{Grammar, Symbol, TerminalId};
use lrgen_runtime::{ParseError, ParseErrorKind};

use log::{shown, Log};
use reference::{Outcome, Reference};

type Parse = fn(&mut Log, &str) -> Result<String, ParseError>;

struct Case {
    spec: &'static str,
    /// One for each entry point.
    direct: [Parse; 2],
    table: [Parse; 2],
}

include!(concat!(env!("OUT_DIR"), "/random_parsers.rs"));

fn run(parse: Parse, src: &str, allowed_checks: Option<usize>) -> (Outcome, Vec<String>) {
    let mut log = Log::failing_after(allowed_checks);
    let outcome = match parse(&mut log, src) {
        Ok(value) => Outcome::Value(value),
        Err(error) if error.kind() == ParseErrorKind::Action => {
            Outcome::Action { span: shown(&error.span()) }
        }
        Err(error) => Outcome::Syntax {
            span: error.span(),
            expected: error.expected().map(String::from).collect(),
        },
    };
    assert!(!log.has_live_nodes(), "a value leaked on {src:?}");
    (outcome, log.lines)
}

fn sentence(grammar: &Grammar, entry: usize, rng: &mut Rng) -> Vec<TerminalId> {
    let by_head = grammar.productions_by_head();
    let mut form = vec![Symbol::Nonterminal(grammar.starts[entry])];
    for _ in 0..rng.usize(1..40) {
        let place = rng.usize(..form.len().max(1));
        if let Some(&Symbol::Nonterminal(head)) = form.get(place) {
            let production = *rng.choice(&by_head[head]).unwrap();
            form.splice(place..=place, grammar.productions[production].body.iter().copied());
        }
    }
    grammar.shortest().expand(&form).collect()
}

/// A sentence, or a near miss.
fn input(grammar: &Grammar, entry: usize, rng: &mut Rng) -> String {
    let word = ["zy", "zy", "a", "b"][rng.usize(..4)];
    let spell = |terminal: TerminalId| match grammar.terminals[terminal].name.as_str() {
        "NUM" => "17",
        "WORD" => word,
        literal => literal,
    };
    let mut words: Vec<&str> = sentence(grammar, entry, rng).into_iter().map(spell).collect();
    if rng.bool() {
        let place = rng.usize(..=words.len());
        let stray = rng.choice(["a", "b", ")", "+", "<", "3", "?"]).filter(|_| rng.bool());
        words.splice(place..(place + rng.usize(..2)).min(words.len()), stray);
    }
    words.iter().map(|word| format!("{}{word} ", " ".repeat(rng.usize(..2)))).collect()
}

#[test]
fn generated_parsers_agree_with_the_interpreter() {
    let mut seen = [0; 3];
    for (seed, case) in CASES.iter().enumerate() {
        let reference = Reference::new(case.spec);
        let mut rng = Rng::with_seed(seed as u64);
        for round in 0..200 {
            let entry = round % 2;
            let src = input(&reference.spec.grammar, entry, &mut rng);
            // Default reductions may run an action before a syntax error is seen, so only
            // sentences get failing actions.
            let is_sentence =
                matches!(reference.parse(entry, &src, &mut Log::default()), Outcome::Value(_));
            let allowed_checks = Some(rng.usize(..6)).filter(|_| is_sentence);
            let mut log = Log::failing_after(allowed_checks);
            let wanted = reference.parse(entry, &src, &mut log);

            let about = format!("r{entry} on {src:?} with\n{}", case.spec);
            let (outcome, lines) = run(case.direct[entry], &src, allowed_checks);
            assert_eq!(outcome, wanted, "{about}");
            assert!(
                if is_sentence { lines == log.lines } else { lines.starts_with(&log.lines) },
                "{lines:?} against {:?}: {about}",
                log.lines
            );
            assert_eq!(run(case.table[entry], &src, allowed_checks), (outcome, lines), "{about}");
            seen[match wanted {
                Outcome::Value(_) => 0,
                Outcome::Syntax { .. } => 1,
                Outcome::Action { .. } => 2,
            }] += 1;
        }
    }
    assert!(seen.iter().all(|&count| count > 100), "too few of some outcome: {seen:?}");
}
