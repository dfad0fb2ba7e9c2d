//! Every construction against a backtracking matcher, on random patterns.

use fastrand::Rng;
use lrgen::limits::Limits;
use lrgen::scanner::Munch;
use lrgen_source::{FileId, Sources};
use regex_syntax::hir::{Class, Hir, HirKind};

use super::*;

fn any_file() -> FileId {
    Sources::default().add("", "")
}

fn nfa(pattern: &str) -> Automaton {
    thompson(pattern, any_file(), &Limits::default()).unwrap()
}

fn dfa(pattern: &str) -> Automaton {
    determinize(&nfa(pattern), &Limits::default()).unwrap().automaton
}

fn random_pattern(rng: &mut Rng, depth: u32) -> String {
    let atoms = ["a", "b", "a", "é", "[ab]", "[^a]", ".", "()", "(?i:A)", r"\-"];
    let repeats = ["*", "+", "?", "{2}", "{0}", "{2,}", "{0,2}", "{1,2}"];
    if depth == 0 {
        return rng.choice(atoms).unwrap().to_owned();
    }
    let first = random_pattern(rng, depth - 1);
    match rng.u8(..4) {
        0 => format!("({first}){}", rng.choice(repeats).unwrap()),
        1 => format!("({first}|{})", random_pattern(rng, depth - 1)),
        2 => first + &random_pattern(rng, depth - 1),
        _ => first,
    }
}

/// All of up to three characters, shortest first.
fn strings() -> Vec<String> {
    let mut all = vec![String::new()];
    for index in 0..1 + 4 + 16 {
        all.extend(['a', 'b', 'é', '-'].map(|next| format!("{}{next}", all[index])));
    }
    all
}

/// What can be left of `texts` after a match at their start.
fn rests<'a>(hir: &Hir, mut texts: Vec<&'a str>) -> Vec<&'a str> {
    texts.sort_unstable();
    texts.dedup();
    match hir.kind() {
        HirKind::Literal(it) => texts
            .iter()
            .filter_map(|text| text.strip_prefix(str::from_utf8(&it.0).unwrap()))
            .collect(),
        HirKind::Class(Class::Unicode(class)) => {
            let holds = |c: char| class.iter().any(|it| (it.start()..=it.end()).contains(&c));
            texts.iter().filter_map(|text| text.strip_prefix(holds)).collect()
        }
        HirKind::Capture(group) => rests(&group.sub, texts),
        HirKind::Concat(parts) => parts.iter().fold(texts, |texts, part| rests(part, texts)),
        HirKind::Alternation(parts) => {
            parts.iter().flat_map(|it| rests(it, texts.clone())).collect()
        }
        HirKind::Repetition(it) => {
            let rounds =
                std::iter::successors(Some(texts), |texts| Some(rests(&it.sub, texts.clone())));
            rounds.take(it.max.unwrap_or(5) as usize + 1).skip(it.min as usize).flatten().collect()
        }
        _ => texts,
    }
}

fn expected(pattern: &str) -> Vec<bool> {
    let hir = regex_syntax::parse(pattern).unwrap();
    strings().iter().map(|text| rests(&hir, vec![text]).contains(&"")).collect()
}

fn verdicts(automaton: &Automaton) -> Vec<bool> {
    let last = |text: &String| simulate(automaton, &automaton.alphabet.read(text)).last().unwrap();
    strings().iter().map(|text| automaton.any_accepts(&last(text))).collect()
}

fn witness(first: &Automaton, second: &Automaton) -> Option<Vec<usize>> {
    shortest_sentence(&combine(first, second, Operation::ExactlyOne, &Limits::default()).unwrap())
}

#[test]
fn every_stage_keeps_the_language() {
    let (mut rng, limits) = (Rng::with_seed(1), Limits::default());
    for _ in 0..200 {
        let pattern = random_pattern(&mut rng, 4);
        let (nfa, dfa, want) = (nfa(&pattern), dfa(&pattern), expected(&pattern));
        let (plain, small) = (without_epsilon(&nfa, &limits).unwrap(), minimal(&dfa).automaton);
        assert!(!plain.automaton.has_epsilon() && dfa.is_deterministic(), "{pattern}");
        for automaton in [&nfa, &plain.automaton, &dfa, &small] {
            assert_eq!(verdicts(automaton), want, "{pattern}");
        }
        let again = self::dfa(&to_pattern(&small, &limits).unwrap());
        assert_eq!(witness(&small, &again), None, "{pattern}");
        for start in 1..small.states.len() {
            assert!(witness(&small, &Automaton { start, ..small.clone() }).is_some(), "{pattern}");
        }
    }
}

#[test]
fn operations_act_on_each_string() {
    let (mut rng, limits) = (Rng::with_seed(2), Limits::default());
    for _ in 0..100 {
        let patterns = [(); 2].map(|()| random_pattern(&mut rng, 3));
        let [first, second] = patterns.each_ref().map(|it| dfa(it));
        let pairs: Vec<_> =
            expected(&patterns[0]).into_iter().zip(expected(&patterns[1])).collect();
        let want = |holds: fn(bool, bool) -> bool| -> Vec<_> {
            pairs.iter().map(|&(a, b)| holds(a, b)).collect()
        };
        let got = |operation| verdicts(&combine(&first, &second, operation, &limits).unwrap());
        assert_eq!(got(Operation::Union), want(|a, b| a || b), "{patterns:?}");
        assert_eq!(got(Operation::Intersection), want(|a, b| a && b), "{patterns:?}");
        assert_eq!(got(Operation::Difference), want(|a, b| a && !b), "{patterns:?}");
        let others = complement(&first, &nfa(".").alphabet, &limits).unwrap();
        assert_eq!(verdicts(&others), want(|a, _| !a), "{patterns:?}");
        if let Some(index) = pairs.iter().position(|(a, b)| a != b) {
            assert!(witness(&first, &second).unwrap().len() <= strings()[index].chars().count());
        }
    }
}

#[test]
fn files_read_back_as_written() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..40 {
        let pattern = random_pattern(&mut rng, 3);
        let original = dfa(&pattern);
        let writers = [file::write_sectioned, file::write_counted];
        for (write, kept) in writers.into_iter().zip([r"[\x00-\x7F]*", "[!-~]*"]) {
            let (text, warning) = write(&original);
            let read = file::read(&text, any_file()).unwrap().dfa;
            let want = combine(&original, &dfa(kept), Operation::Intersection, &Limits::default());
            assert_eq!(witness(&read, &want.unwrap()), None, "{pattern}");
            assert_eq!(warning.is_some(), witness(&read, &original).is_some(), "{pattern}");
        }
    }
}

#[test]
fn full_munch_takes_the_longest_prefix() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..200 {
        let dfa = dfa(&random_pattern(&mut rng, 4));
        let text: String = (0..12).map(|_| rng.choice(['a', 'b']).unwrap()).collect();
        for (range, state) in Muncher::new(&dfa, &text, Munch::Longest) {
            let accepts = |&end: &usize| dfa.accepts(&dfa.alphabet.read(&text[range.start..end]));
            assert_eq!((range.start + 1..=12).rfind(accepts), state.map(|_| range.end));
        }
    }
}

#[test]
fn more_symbols_than_bytes_are_minimized() {
    let choices: Vec<_> = ('一'..).take(300).map(|it| format!("{it}z")).collect();
    let dfa = dfa(&choices.join("|"));
    let small = minimal(&dfa).automaton;
    assert_eq!((small.states.len(), witness(&dfa, &small)), (3, None));
}

#[test]
fn classes_are_whole_across_the_surrogates() {
    let pattern = r"(?s:.)\x{D7FF}";
    let again = to_pattern(&minimal(&dfa(pattern)).automaton, &Limits::default()).unwrap();
    assert_eq!(witness(&dfa(pattern), &dfa(&again)), None);
}
