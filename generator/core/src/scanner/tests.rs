//! The constructions against simulation of the NFA, and the messages.

use std::collections::BTreeSet;

use fastrand::Rng;
use lrgen_source::{Sources, Span, Style, render};

use super::*;
use crate::collections::{Id, IdVec};
use crate::grammar::TerminalId;
use crate::limits::{Limit, Limits};
use crate::pipeline::{Overrides, Pipeline};

/// One mode, with a token `T0`, `T1`, ... for each line. A line in single quotes is a literal,
/// or with a space inside a `nested` pair.
pub(crate) fn lexicon(lines: &[&str]) -> Lexicon {
    let mut start = 0;
    let rules = lines.iter().enumerate().map(|(index, line)| {
        let matcher = match line.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')) {
            None => Matcher::Pattern(regex_syntax::parse(line).unwrap()),
            Some(text) => match text.split_once(' ') {
                Some((open, close)) => Matcher::Nested { open: open.into(), close: close.into() },
                None => Matcher::Literal(text.into()),
            },
        };
        let span = Span { start, end: start + line.len(), ..Span::default() };
        start = span.end + 1;
        let terminal = Some(TerminalId::new(index));
        TokenRule {
            name: format!("T{index}"),
            matcher,
            finisher: None,
            terminal,
            mode_change: None,
            span,
        }
    });
    let rules: IdVec<_, _> = rules.collect();
    let main = Mode { name: "main".into(), rules: rules.ids().collect() };
    Lexicon { rules, modes: vec![main].into(), bytes: false }
}

pub(crate) fn scanner(lexicon: &Lexicon) -> Scanner {
    build(lexicon, &Limits::default(), &mut Vec::new()).unwrap()
}

fn listing(scanner: &Scanner, input: &str, munch: Munch) -> String {
    let items = scanner.tokens(input.as_bytes(), munch).map(|item| match item.outcome {
        Ok(terminal) => format!("T{}({})", terminal.index(), &input[item.range]),
        Err(failure) => format!("{failure:?}({})", &input[item.range]),
    });
    items.collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn check(lines: &[&str], input: &str, expected: &str) {
    assert_eq!(listing(&scanner(&lexicon(lines)), input, Munch::Longest), expected);
}

fn messages(lines: &[&str], limits: &Limits) -> String {
    let mut sources = Sources::default();
    sources.add("tokens.re", lines.join("\n"));
    let mut diagnostics = Vec::new();
    build(&lexicon(lines), limits, &mut diagnostics);
    diagnostics.iter().map(|each| render(each, &sources, Style::Plain) + "\n").collect()
}

fn random_pattern(rng: &mut Rng, depth: usize) -> String {
    if depth == 0 {
        return rng.choice(["a", "b", "é", "[ab]", "[^a]", "[b-€]", "(?i:k)"]).unwrap().into();
    }
    let (left, right) = (random_pattern(rng, depth - 1), random_pattern(rng, depth - 1));
    match rng.u8(..4) {
        0 => format!("({left}|{right})"),
        1 => format!("({left}){}", rng.choice(["*", "+", "?", "{2}", "{1,3}", "{2,}"]).unwrap()),
        _ => left + &right,
    }
}

fn random_lexicon(rng: &mut Rng) -> Lexicon {
    let lines: Vec<_> = (0..rng.usize(1..4))
        .map(|_| {
            let depth = rng.usize(..4);
            random_pattern(rng, depth) + &random_pattern(rng, 0)
        })
        .collect();
    lexicon(&lines.iter().map(String::as_str).collect::<Vec<_>>())
}

fn closure(nfa: &Nfa, mut pending: Vec<NfaStateId>) -> Vec<NfaStateId> {
    let mut set = BTreeSet::new();
    while let Some(state) = pending.pop() {
        if let (true, NfaState::Epsilon(next)) = (set.insert(state), &nfa.states[state]) {
            pending.extend(next);
        }
    }
    set.into_iter().collect()
}

/// The winner and the length of the match at the start of `text`.
fn simulate(nfa: &Nfa, text: &[u8], munch: Munch) -> Option<(TokenRuleId, usize)> {
    let mut set = closure(nfa, vec![nfa.start]);
    let mut found = None;
    for (index, &byte) in text.iter().enumerate() {
        let targets = set.iter().filter_map(|&state| match &nfa.states[state] {
            NfaState::Bytes(edges) => edges.iter().find(|edge| edge.bytes().contains(byte)),
            _ => None,
        });
        set = closure(nfa, targets.map(|edge| edge.target).collect());
        if set.is_empty() {
            break;
        }
        let here = nfa.accepted(&set).next().map(|rule| (rule, index + 1));
        found = if munch == Munch::Longest { here.or(found) } else { here };
    }
    found
}

#[test]
fn minimal_dfa_scans_as_the_nfa_does() {
    for seed in 0..200 {
        let mut rng = Rng::with_seed(seed);
        let lexicon = random_lexicon(&mut rng);
        let scanner = scanner(&lexicon);
        let rules = lexicon.contenders(&lexicon.modes[scanner.main_mode()]);
        let nfa = Nfa::new(&rules, &Limits::default()).unwrap();
        for munch in [Munch::Longest, Munch::Simplified] {
            let pieces = ["a", "b", "a", "b", "aaaaaaaaa", "é", "€", "\u{212a}", "🦀"];
            let text: String = (0..20).map(|_| rng.choice(pieces).unwrap()).collect();
            let mut at = 0;
            for Scanned { range, outcome } in scanner.tokens(text.as_bytes(), munch) {
                let expected = match simulate(&nfa, &text.as_bytes()[at..], munch) {
                    Some((rule, length)) => (at..at + length, Ok(TerminalId::new(rule.index()))),
                    None => {
                        let width = text[at..].chars().next().unwrap().len_utf8();
                        (at..at + width, Err(ScanFailure::NoMatch))
                    }
                };
                at = range.end;
                assert_eq!((range, outcome), expected, "seed {seed}, {munch:?}");
            }
            assert_eq!(at, text.len(), "seed {seed}");
        }
    }
}

/// Moore's refinement: the number of classes of equivalent states.
fn distinct_states(dfa: &Dfa) -> usize {
    let bytes = ByteClasses::new(dfa.states.iter().flat_map(|state| &state.transitions));
    let mut class: IdVec<DfaStateId, _> =
        dfa.states.iter().map(|state| state.accept.map_or(0, |rule| rule.index() + 1)).collect();
    let mut count = 0;
    loop {
        let signature = |state| {
            let next = bytes.lasts().iter().map(|&byte| dfa.step(state, byte).map(|to| class[to]));
            (class[state], next.collect::<Vec<_>>())
        };
        let all: Vec<_> = dfa.states.ids().map(signature).collect();
        let distinct = Vec::from_iter(BTreeSet::from_iter(&all));
        if std::mem::replace(&mut count, distinct.len()) == count {
            return count;
        }
        class = all.iter().map(|each| distinct.binary_search(&each).unwrap()).collect();
    }
}

#[test]
fn no_two_states_of_a_minimal_dfa_are_equivalent() {
    for seed in 0..100 {
        let scanner = scanner(&random_lexicon(&mut Rng::with_seed(seed)));
        let dfa = &scanner.modes[scanner.main_mode()].dfa;
        assert_eq!(distinct_states(dfa), dfa.states.len(), "seed {seed}");
    }
}

/// Each split takes one state off the chain. Going on with the larger part would take many minutes.
#[test]
fn a_long_chain_is_minimised_in_linear_time() {
    let length = 200_000;
    let link = |next| DfaState {
        transitions: vec![Transition { first: b'a', last: b'a', target: DfaStateId::new(next) }],
        accept: None,
    };
    let last = DfaState { transitions: Vec::new(), accept: Some(TokenRuleId::new(0)) };
    let chain = Dfa { states: (1..length).map(link).chain([last]).collect() };
    assert!(minimize(&chain) == chain);
}

#[test]
fn repeats_match_their_counts() {
    check(&["a{2,3}", "b{2,}", "c(de)*f?"], "aaaabbbbcdedefcb", {
        "T0(aaa) NoMatch(a) T1(bbbb) T2(cdedef) T2(c) NoMatch(b)"
    });
    check(&["a(((){1000000}){1000000}){1000000}"], "aa", "T0(a) T0(a)");
}

#[test]
fn a_repeat_takes_every_count_between_its_bounds() {
    for (least, most) in (0..5).flat_map(|least| (least..7).map(move |most| (least, most))) {
        let scanner = scanner(&lexicon(&[&format!("x(ab){{{least},{most}}}")]));
        let dfa = &scanner.modes[scanner.main_mode()].dfa;
        let accepts = |&count: &usize| dfa.accepts(format!("x{}", "ab".repeat(count)).as_bytes());
        let counts = (0..9).filter(|count| accepts(count).is_some());
        assert!(counts.eq(least..=most), "{least} to {most}");
    }
}

#[test]
fn a_large_class_holds_exactly_its_characters() {
    let scanner = scanner(&lexicon(&[r"\p{White_Space}|\p{Cc}|[\u{7f0}-\u{10437}]"]));
    let dfa = &scanner.modes[scanner.main_mode()].dfa;
    for c in ('\0'..'\u{11000}').chain([char::MAX]) {
        let is_in = c.is_whitespace() || c.is_control() || ('\u{7f0}'..='\u{10437}').contains(&c);
        assert_eq!(dfa.accepts(c.to_string().as_bytes()).is_some(), is_in, "{c:?}");
    }
}

#[test]
fn longest_then_literal_then_earliest() {
    check(&["[a-f]+", "[a-z]+", "'if'", "';'"], "if;iffy;ab", "T2(if) T3(;) T1(iffy) T3(;) T0(ab)");
}

#[test]
fn nested_items_close_or_fail_at_their_opener() {
    let rules = ["'/* */'", "'*'", "'/'"];
    check(&rules, "/*/*é*/*/*", "T0(/*/*é*/*/) T1(*)");
    check(&rules, "*/*/*/**/", "T1(*) Unclosed(/*)");
    check(&["'( )'"], &"(".repeat(100_000), "Unclosed(()");
    check(&["'| |'"], "|a||", "T0(|a|) Unclosed(|)");
}

#[test]
fn the_longer_delimiter_counts_where_both_match() {
    check(&["'|| |'"], "||a||b|c|", "T0(||a||b|c|)");
    check(&["'| ||'"], "|a|b||c||", "T0(|a|b||c||)");
}

#[test]
fn modes_form_a_stack() {
    let mut lexicon = lexicon(&["'('", "')'", "'x'"]);
    let [open, close, x] = [0, 1, 2].map(TokenRuleId::new);
    let inner = lexicon.modes.push(Mode { name: "inner".into(), rules: vec![open, close, x] });
    lexicon.modes[ModeId::new(0)].rules.pop();
    lexicon.rules[open].mode_change = Some(ModeChange::Push(inner));
    lexicon.rules[close].mode_change = Some(ModeChange::Pop);
    assert_eq!(
        listing(&scanner(&lexicon), "(()x)x)", Munch::Longest),
        "T0(() T0(() T1()) T2(x) T1()) NoMatch(x) NothingToPop())"
    );
}

/// Each would take many minutes if it were quadratic.
#[test]
fn long_back_ups_and_failures_are_not_repeated() {
    let count = 100_000;
    for (lines, unit) in [(&["a*b", "a"][..], "a"), (&["(ab)*c"], "ab")] {
        let (scanner, text) = (scanner(&lexicon(lines)), unit.repeat(count));
        for munch in [Munch::Longest, Munch::Simplified] {
            let least = if munch == Munch::Longest { text.len() } else { text.len() - 1 };
            assert!(scanner.tokens(text.as_bytes(), munch).count() >= least);
        }
    }
}

#[test]
fn samples_are_short_and_readable() {
    let scanner = scanner(&lexicon(&["[0-9]+", r"\w+", "'a'", r#""[^"]+""#, "'(* *)'", "'a'"]));
    let sample = |index| String::from_utf8(scanner.sample(TerminalId::new(index))?).ok();
    let samples: Vec<_> = (0..5).filter_map(sample).collect();
    assert_eq!(samples, ["1", "b", "a", "\"a\"", "(* *)"]);
    assert_eq!(sample(5), None);
}

#[test]
fn rules_that_never_win_are_reported() {
    let lines = ["[a-z]+", "do|done", "'+'", "[+]", "'+'", r"x[^\s\S]"];
    insta::assert_snapshot!(messages(&lines, &Limits::default()));
}

/// Those of a whole spec.
fn warnings(text: &str) -> String {
    let (mut pipeline, overrides) = (Pipeline::default(), Overrides::default());
    let spec = pipeline.spec("g.cfg".as_ref(), text.into(), &mut |_| unreachable!(), &overrides);
    pipeline.module(spec.expect(text)).expect(text);
    let shown = |each| render(each, &pipeline.sources, Style::Plain) + "\n";
    pipeline.diagnostics.iter().map(shown).collect()
}

#[test]
fn tokens_that_a_skip_swallows_are_reported() {
    let specs = [
        r#"skip r"\s+"; token N = r"[a-z]+"; pub f = (N "=" N "\n")*;"#,
        r#"token NL = r"\r?\n"; skip r"\s+" push(m); mode m: main {}"#,
        r#"skip r"[ \t]+"; pub f = "a" "\t" "b" "\n";"#,
    ];
    insta::assert_snapshot!(specs.map(warnings).concat());
}

#[test]
fn skips_that_leave_tokens_alone_are_not_reported() {
    let specs = [
        r#"skip r"[ \t\r]+"; skip r"\\\n"; skip r"//[^\n]*\n"; pub f = "\n";"#,
        r#"skip r"\n[ \t]+"; pub folded = "\n";"#,
        r#"skip r"\s"; pub f = "\n";"#,
        r#"skip r"//.*"; pub f = "//!";"#,
        r#"token NL = r"\s*\n\s*"; skip r"\s+";"#,
        r#"token NL = r"\n" push(m); mode m: main { skip r"\s+"; }"#,
        "S -> ' ' a",
    ];
    assert_eq!(specs.map(warnings).concat(), "");
}

#[test]
fn limits_name_the_rule_to_blame() {
    let mut limits = Limits::default();
    limits.set(Limit::DfaStates, 500);
    let patterns = ["(a|b)*a(a|b){40}", "((a{1000}){1000}){1000}", "(a?){400}b"];
    insta::assert_snapshot!(patterns.map(|each| messages(&["[a-z]+", each], &limits)).concat());
}
