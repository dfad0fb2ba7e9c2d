//! Both kinds of generated scanner against the interpreter.

use std::path::Path;

use fastrand::Rng;
use lrgen::pipeline::{Overrides, Pipeline};
use lrgen::scanner::{Dfa, Matcher, Munch, ScanFailure, Scanner};
use lrgen::spec::Spec;
use lrgen_runtime::{include_grammar, ScanError, ScanErrorKind, Span, Token};

type Listed<'a> = Vec<(Result<&'a str, ScanErrorKind>, Span)>;
type Scan = fn(&[u8]) -> Listed<'static>;

struct Case {
    spec: &'static str,
    /// As code, and as tables.
    scanners: [Scan; 2],
}

include!(concat!(env!("OUT_DIR"), "/random_scanners.rs"));
include_grammar!(mod spellings);

fn text(src: &[u8]) -> &str {
    std::str::from_utf8(src).unwrap()
}

fn listed<K>(
    tokens: impl Iterator<Item = Result<Token<K>, ScanError>>,
    name: fn(K) -> &'static str,
) -> Listed<'static> {
    let items = tokens.map(|item| match item {
        Ok(token) => (Ok(name(token.kind)), token.span),
        Err(error) => (Err(error.kind()), error.span()),
    });
    items.collect()
}

fn read(text: &str) -> (Spec, Scanner) {
    let mut pipeline = Pipeline::default();
    let load = &mut |_: &Path| unreachable!("nothing is included");
    let spec = pipeline.spec(Path::new("g.cfg"), text.into(), load, &Overrides::default()).unwrap();
    let scanner = pipeline.scanner(&spec).unwrap();
    (spec, scanner)
}

fn interpreted<'a>(spec: &'a Spec, scanner: &Scanner, src: &[u8]) -> Listed<'a> {
    let items = scanner.tokens(src, Munch::Longest).map(|item| {
        let outcome = match item.outcome {
            Ok(terminal) => Ok(spec.grammar.terminals[terminal].name.as_str()),
            Err(ScanFailure::NoMatch) => Err(ScanErrorKind::NoMatch),
            Err(ScanFailure::Unclosed) => Err(ScanErrorKind::Unclosed),
            Err(ScanFailure::NeedsFunction(_)) => unreachable!("no random spec has `then`"),
            Err(ScanFailure::NothingToPop) => Err(ScanErrorKind::NothingToPop),
        };
        (outcome, item.range.into())
    });
    items.collect()
}

/// The bytes of a random walk, which tends to stay in loops and may stop anywhere.
fn walk(dfa: &Dfa, rng: &mut Rng) -> Vec<u8> {
    let (mut state, mut bytes) = (dfa.start(), Vec::new());
    for _ in 0..rng.choice([2, 5, 15, 60]).unwrap() {
        let Some(edge) = rng.choice(&dfa.states[state].transitions) else { break };
        let inside = rng.u8(edge.first..=edge.last);
        let byte = rng.choice([edge.first, edge.last, inside]).unwrap();
        let count = if edge.target == state && rng.usize(..4) == 0 { rng.usize(..50) } else { 1 };
        bytes.extend(std::iter::repeat_n(byte, count));
        state = edge.target;
    }
    bytes
}

fn input(scanner: &Scanner, rng: &mut Rng) -> Vec<u8> {
    let mut src = Vec::new();
    for _ in 0..rng.usize(..12) {
        let piece =
            match (rng.usize(..6), &rng.choice(scanner.lexicon.rules.iter()).unwrap().matcher) {
                (0, _) => rng.choice([" ", "\n", "a", "\0", "é", "€", "🦀"]).unwrap().into(),
                (1 | 2, Matcher::Literal(text)) => text.clone(),
                (1..=3, Matcher::Nested { open, close }) => {
                    rng.choice([open, close]).unwrap().clone()
                }
                _ => walk(&rng.choice(scanner.modes.iter()).unwrap().dfa, rng),
            };
        src.extend(piece.repeat(if rng.usize(..10) == 0 { rng.usize(..40) } else { 1 }));
    }
    if scanner.lexicon.bytes {
        src
    } else {
        String::from_utf8_lossy(&src).into_owned().into()
    }
}

#[test]
fn generated_scanners_agree_with_the_interpreter() {
    let mut failures = std::collections::HashSet::new();
    for (seed, case) in CASES.iter().enumerate() {
        let (spec, scanner) = read(case.spec);
        let mut rng = Rng::with_seed(seed as u64);
        for _ in 0..300 {
            let src = input(&scanner, &mut rng);
            let wanted = interpreted(&spec, &scanner, &src);
            for (backend, scan) in ["direct", "table"].iter().zip(case.scanners) {
                assert_eq!(
                    scan(&src),
                    wanted,
                    "{backend}, b\"{}\"\n{}",
                    src.escape_ascii(),
                    case.spec
                );
            }
            failures.extend(wanted.iter().filter_map(|(outcome, _)| outcome.err()));
        }
    }
    assert_eq!(failures.len(), 3, "some kind of failure never came up: {failures:?}");
}

/// Each prefix of `word`, and `word` with one byte changed or added.
fn near_misses(word: &[u8]) -> impl Iterator<Item = Vec<u8>> + '_ {
    (0..=word.len()).flat_map(move |at| {
        let (start, rest) = (&word[..at], word.get(at + 1..).unwrap_or_default());
        [start.to_vec(), [start, b"1", rest].concat(), [start, b"2", rest].concat()]
    })
}

#[test]
fn a_keyword_is_told_from_the_words_that_nearly_spell_it() {
    for case in CASES {
        let (spec, scanner) = read(case.spec);
        for rule in scanner.lexicon.rules.iter() {
            let Matcher::Literal(word) = &rule.matcher else { continue };
            for src in near_misses(word).filter(|src| std::str::from_utf8(src).is_ok()) {
                let wanted = interpreted(&spec, &scanner, &src);
                for scan in case.scanners {
                    assert_eq!(scan(&src), wanted, "{}\n{}", text(&src), case.spec);
                }
            }
        }
    }
}

/// Each would take many minutes if it were quadratic.
#[test]
fn long_back_ups_and_failures_are_not_repeated() {
    let count = 100_000;
    let cases = [("a", count), ("cd", 2 * count), ("(*", 1), ("(* (**) ", 1), ("\\'", 2 * count)];
    for (unit, items) in cases {
        for scan in CASES[0].scanners {
            assert_eq!(scan(unit.repeat(count).as_bytes()).len(), items, "{unit}");
        }
    }
}

/// Every quote opens a string that never closes, and every `x` a failure that ends much sooner.
#[test]
fn a_short_failure_does_not_make_a_long_one_be_repeated() {
    let count = 20_000;
    let src = format!("\\'x{:40}", "").repeat(count);
    for scan in CASES[0].scanners {
        assert_eq!(scan(src.as_bytes()).len(), 3 * count);
    }
}

#[test]
fn any_spelling_gets_a_variant() {
    use spellings::TokenKind::{self, *};

    let kinds =
        [r#gen, r#fn, FROM_LITERAL, name, LT_EQ, Größe, LT_EQ_2, ELSE_IF, T_1, U2192, BACKTICK];
    let names =
        ["gen", "fn", "from_literal", "name", "LT_EQ", "Größe", "<=", "else if", "1", "→", "`"];
    assert_eq!(kinds.map(|kind| kind.name()), names);
    assert_eq!(kinds.map(|kind| kind as usize), std::array::from_fn(|index| index));
    assert_eq!(["<=", "g", "gen"].map(TokenKind::from_literal), [Some(LT_EQ_2), Some(r#gen), None]);
}
