//! `recover_RULE`, held against `parse_RULE` and brute force.

use std::rc::Rc;

use fastrand::Rng;
use lrgen_runtime::{include_grammar, Edit, EditKind, ParseErrorKind};

include_grammar!(mod mended);
include_grammar!(mod resumed);

const TOKENS: &str = "0+-()[],";

fn random(rng: &mut Rng, alphabet: &str, length: usize) -> String {
    (0..length).map(|_| char::from(rng.choice(alphabet.bytes()).unwrap())).collect()
}

/// `src` after `edits`. Each of its tokens is one byte.
fn edited<'e>(src: &str, edits: impl Iterator<Item = &'e Edit>) -> String {
    let mut cells: Vec<String> = src.chars().map(String::from).collect();
    cells.insert(0, String::new());
    for edit in edits {
        let span = edit.span();
        match edit.kind() {
            EditKind::Insert => cells[span.start] += &edit.token().unwrap().replace("number", "0"),
            _ => cells[span.start + 1..=span.end].fill(String::new()),
        }
    }
    cells.concat()
}

/// Whether `budget` edits of `rest` lead to acceptance, or to three of its tokens in a row.
fn can_resume(done: &str, rest: &str, shifts: usize, budget: usize) -> bool {
    match mended::parse_sum(done) {
        Err(error) if error.kind() != ParseErrorKind::UnexpectedEnd => return false,
        result if shifts == 3 || result.is_ok() && rest.is_empty() => return true,
        _ => {}
    }
    let strays = rest.len() - rest.trim_start_matches('?').len();
    let next = rest.split_at_checked(strays.max(1));
    let insert = |token| can_resume(&format!("{done}{token}"), rest, 0, budget - 1);
    next.is_some_and(|(token, rest)| {
        can_resume(&format!("{done}{token}"), rest, shifts + 1, budget)
            || budget > 0 && can_resume(done, rest, 0, budget - 1)
    }) || budget > 0 && TOKENS.chars().any(insert)
}

#[test]
fn the_first_error_is_that_of_a_plain_parse_and_its_repair_is_cheapest_or_gets_further() {
    let mut rng = Rng::with_seed(1);
    for case in 0..400 {
        let src = random(&mut rng, "00+-()[],?", case % 7);
        let (value, errors) = mended::recover_sum(&src);
        let Err(plain) = mended::parse_sum(&src) else {
            assert!(value.as_ref() == Some(&src) && errors.is_empty(), "{src}");
            continue;
        };
        assert!(errors[0].to_string().starts_with(&format!("{plain}; ")), "{src}");
        let (done, rest) = src.split_at(plain.span().start);
        let least = (1..).find(|&budget| can_resume(done, rest, 0, budget)).unwrap();
        // The input is so short that to get further is to get to its end.
        let cost = errors[0].repair().len();
        assert!(cost <= least || errors.len() == 1 && cost <= least + 3, "{src}");
        if errors[0].repair()[0].span().start >= done.len() {
            assert!(cost >= least, "{src}");
        }
    }
}

#[test]
fn mistakes_close_together_stay_apart() {
    assert_eq!(mended::recover_sum("[+1,2,,3,4]+(5+)").1.len(), 3);
}

/// The tests of `lrgen parse --recover` read this snapshot, and must make the same repairs.
#[test]
fn repairs_of_noise() {
    let mut rng = Rng::with_seed(6);
    let line = |case: usize| {
        let src = random(&mut rng, "000+-()[],?", 2 + case);
        let errors = mended::recover_sum(&src).1;
        let messages: Vec<_> = errors.iter().map(|error| error.message().to_string()).collect();
        format!("{src} => {}\n", messages.join(" / "))
    };
    insta::assert_snapshot!((0..20).map(line).collect::<String>());
}

#[test]
fn one_changed_token_is_one_error() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..200 {
        let mut src = "[(1+2),[3,(4-[5,6])+7],((8))]+[9,0]".to_owned();
        let (at, [old, new]) = (rng.usize(..src.len()), [rng.usize(..2), rng.usize(..2)]);
        src.replace_range(at..at + old, &random(&mut rng, TOKENS, new));
        assert!(mended::recover_sum(&src).1.len() <= 1, "{src}");
    }
}

#[test]
fn the_repaired_input_is_the_sentence_that_the_actions_saw() {
    let mut rng = Rng::with_seed(2);
    for case in 0..60 {
        let src = random(&mut rng, "00+-()[],?", case % 30);
        let (value, errors) = mended::recover_sum(&src);
        let repaired = edited(&src, errors.iter().flat_map(|error| error.repair()));
        assert_eq!(value, Some(mended::parse_sum(&repaired).unwrap()), "{src}");
    }
}

#[test]
fn long_noise_is_read_to_its_end_and_errors_know_their_places() {
    let src = random(&mut Rng::with_seed(3), "00+-()[],?\n", 10_000);
    let (value, errors) = mended::recover_sum(&src);
    assert!(mended::parse_sum(&value.unwrap()).is_ok());
    assert!(errors.len() > 20);
    for error in errors {
        let lines: Vec<&str> = src[..error.span().start].split('\n').collect();
        assert_eq!((error.line(), error.column()), (lines.len(), lines[lines.len() - 1].len() + 1));
    }
}

#[test]
fn any_depth_is_closed_at_the_end() {
    let (value, errors) = mended::recover_sum(&"([".repeat(1000));
    assert_eq!(value, Some("([".repeat(1000) + &"])".repeat(1000)));
    assert_eq!(errors.len(), 1);
}

#[test]
fn many_errors_on_a_deep_stack_end() {
    let (value, errors) = mended::recover_chain(&("+".repeat(50_000) + &"?+++".repeat(5000)));
    assert!(value.is_some() && !errors.is_empty());
}

#[test]
fn a_long_run_of_strays_on_a_deep_stack_ends() {
    let src = format!("[{}1,,,,{}", "1+".repeat(30_000), ")".repeat(100_000));
    let (value, errors) = mended::recover_tower(&src);
    assert!(value.is_some());
    assert_eq!(errors[0].span().start, src.find(',').unwrap());
}

#[test]
fn messages_name_the_repair() {
    let sources = [
        "(1+2",
        "1++2",
        "[1 2 3]",
        "1+?",
        "1)))))))))))+2",
        "(((((((((1",
        "1+???2",
        "1+2,3,4]",
        "1,\n2]",
        "(1\n+2\n,3,4,5]",
    ];
    let errors = sources.iter().flat_map(|src| mended::recover_sum(src).1);
    insta::assert_snapshot!(errors.map(|error| error.to_string() + "\n").collect::<String>());
}

#[test]
fn of_equal_repairs_the_one_that_deletes_least_wins() {
    assert_eq!(mended::recover_sum(")").0.unwrap(), "(0)");
    assert_eq!(mended::recover_sum("]]").0.unwrap(), "[[]]");
}

#[test]
fn a_failed_action_costs_the_value_but_no_later_error() {
    let outcome = |src| {
        let (value, errors) = mended::recover_pair(src);
        (value, errors.iter().map(|error| error.kind()).collect::<Vec<_>>())
    };
    assert_eq!(outcome("1 2"), (Some((1, 2)), vec![ParseErrorKind::UnexpectedToken]));
    assert_eq!(
        outcome("0 2"),
        (None, vec![ParseErrorKind::Action, ParseErrorKind::UnexpectedToken])
    );
    assert_eq!(outcome("1,"), (None, vec![ParseErrorKind::UnexpectedEnd]));
}

#[test]
fn an_error_rule_stands_for_what_was_given_up() {
    let (value, errors) = resumed::recover_block(&mut Rc::new(()), b"a=b; c=d e f; {g==; h=i;} j");
    let shown: Vec<String> = value.unwrap().into_iter().map(|statement| statement.0).collect();
    assert_eq!(shown, ["a=b", "lost 5..12", "2 in 14..25", "lost 26..27"]);
    assert_eq!(errors.iter().map(|error| error.span().start).collect::<Vec<_>>(), [9, 17, 27]);
}

#[test]
fn values_that_are_given_up_are_dropped() {
    let (mut rng, mut alive) = (Rng::with_seed(4), Rc::new(()));
    for case in 0..500 {
        let src = random(&mut rng, "ab==;{}?", case % 40);
        let (value, errors) = resumed::recover_block(&mut alive, src.as_bytes());
        assert_eq!(Rc::strong_count(&alive), 1 + value.unwrap().len(), "{src}");
        assert_eq!(errors.is_empty(), resumed::parse_block(&mut alive, src.as_bytes()).is_ok());
    }
}
