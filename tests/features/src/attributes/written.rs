//! The classic examples, and each form that a symbol with attributes can take.

use std::cell::Cell;
use std::ops::Add;

use lrgen_runtime::{include_grammar, ParseError, ParseErrorKind};

include_grammar!(mod binary);
include_grammar!(mod crossed);
include_grammar!(mod desk);
include_grammar!(mod named);
include_grammar!(mod odd_attributes);
include_grammar!(mod threads);

#[allow(dead_code)]
pub mod shadows {
    pub struct Default;
    pub struct None;
    pub struct Option;
    pub struct Some;
    pub struct Vec;
}

thread_local!(static CLONES: Cell<usize> = const { Cell::new(0) });

#[derive(Default)]
pub struct Log(pub Vec<String>);

impl Clone for Log {
    fn clone(&self) -> Log {
        CLONES.set(CLONES.get() + 1);
        Log(self.0.clone())
    }
}

impl Add<String> for Log {
    type Output = Log;

    fn add(mut self, line: String) -> Log {
        self.0.push(line);
        self
    }
}

pub trait Style {
    fn line(&self, name: &str, at: usize) -> String;
}

impl Style for char {
    fn line(&self, name: &str, at: usize) -> String {
        format!("{name}{self}{at}")
    }
}

fn shown(errors: &[ParseError]) -> Vec<String> {
    errors.iter().map(ToString::to_string).collect()
}

#[test]
fn binary_fractions() {
    for (text, value) in [("1101.01", 13.25), ("0.001", 0.125), ("110", 6.0)] {
        let (number, errors) = binary::evaluate_number(text).unwrap();
        assert_eq!((number, errors.len()), (binary::attributes::Number { value }, 0));
    }
}

#[test]
fn a_desk_calculator() {
    let (expr, errors) =
        desk::evaluate_expr("let y = x + 1 in y * (y - 2) / 3", vec![("x", 5)]).unwrap();
    assert_eq!((expr.value, errors.len()), (8, 0));
    let error = desk::evaluate_expr("99999999999999999999", Vec::new()).unwrap_err();
    assert_eq!(error.kind(), ParseErrorKind::Action);
}

#[test]
fn failed_conditions_come_in_source_order() {
    let src = "1 / (a - a)\n + b";
    let (_, errors) = desk::evaluate_expr(src, Vec::new()).unwrap();
    let expected = [
        "1:5: division by zero",
        "1:6: unknown name `a`",
        "1:10: unknown name `a`",
        "2:4: unknown name `b`",
    ];
    assert_eq!(shown(&errors), expected);
    assert_eq!(
        (errors[0].kind(), &src[errors[0].span().range()]),
        (ParseErrorKind::Condition, "(a - a)")
    );
}

#[test]
fn attributes_go_with_recovery_own_tokens_and_trees() {
    let (expr, errors) = desk::recover_expr("a + (2 * b", Vec::new());
    let kinds: Vec<_> = errors.iter().map(ParseError::kind).collect();
    assert_eq!(
        kinds,
        [ParseErrorKind::Condition, ParseErrorKind::Condition, ParseErrorKind::UnexpectedEnd]
    );
    assert_eq!(expr.unwrap().value, 3);
    let tokens = desk::tokens("x * 7").map(Result::unwrap);
    assert_eq!(
        desk::from_tokens::evaluate_expr("x * 7", tokens, vec![("x", 6)]).unwrap().0.value,
        42
    );
    assert_eq!(desk::tree_expr("1 + x").root().text(), "1 + x");
}

#[test]
fn conditions_match_crossed_counts() {
    for counts in 0..81_usize {
        let [a, b, c, d] = [1, 3, 9, 27].map(|unit| counts / unit % 3);
        let word = ["a".repeat(a), "b".repeat(b), "c".repeat(c), "d".repeat(d)].concat();
        let (_, errors) = crossed::evaluate_word(&word).unwrap();
        assert_eq!(errors.len(), usize::from(a != c) + usize::from(b != d), "{word}");
    }
    let (_, errors) = crossed::evaluate_word("aabcdd").unwrap();
    assert_eq!(shown(&errors), ["1:4: 1 c for 2 a", "1:5: 2 d for 1 b"]);
}

#[test]
fn attributes_pass_through_lists_options_groups_and_inline_rules() {
    let src = "ab (c, (de)?, )! [f g; h; = ijk] []";
    let (script, _) = threads::evaluate_script(&mut '@', src, Log::default()).unwrap();
    assert_eq!(script.log.0.join(" "), "ab@0 c@1 de@2 ?1 !0 f@5 g@6 h@7 ijk@8");
    assert_eq!(script.shape, "[2, 3, 303, 7]");
}

#[test]
fn a_threaded_value_is_never_cloned() {
    let src = "a (b, c)! ".repeat(25_000);
    let (script, errors) = threads::evaluate_script(&mut '@', &src, Log::default()).unwrap();
    assert_eq!((script.log.0.len(), errors.len(), CLONES.get()), (100_000, 0, 0));
}

#[test]
fn a_tree_a_million_deep_needs_no_call_stack() {
    let depth = 1_000_000;
    let nested = format!("{}x{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(desk::evaluate_expr(&nested, vec![("x", 4)]).unwrap().0.value, 4);
    assert!(desk::evaluate_expr(&nested[..nested.len() - 1], Vec::new()).is_err());
    let (number, errors) = binary::evaluate_number(&format!("1.1{}", "0".repeat(depth))).unwrap();
    assert_eq!((number.value, shown(&errors)), (1.5, vec!["1:3: too many digits".to_owned()]));
}

#[test]
fn odd_names_types_and_options_work() {
    let known: &mut [&[u8]] = &mut [b"ab"];
    let (all, errors) = odd_attributes::recover_all(known, b"ab; xyz;", (), b"ab");
    assert_eq!(
        (all.unwrap().r#match, shown(&errors).join("|")),
        (5, "1:1: long|1:5: 7".to_owned())
    );
    let (all, errors) =
        odd_attributes::recover_all(known, b"ab; x x x x x x x x x x; ab;", (), b"?");
    assert_eq!((all.unwrap().r#match, errors.len()), (4, 1));
    assert_eq!(odd_attributes::evaluate_entry(known, b"ab;", (), b"").unwrap().0.r#type, b"ab");
    assert_eq!(odd_attributes::parse_plain(known, b"0").unwrap(), 0);
    assert!(odd_attributes::evaluate_bare(known, b"0").unwrap().1.is_empty());
}

#[test]
fn parse_fails_with_the_first_failed_condition() {
    assert_eq!(binary::parse_number("1101.01").unwrap().value, 13.25);
    let src = "x + a * b";
    let (_, all) = desk::evaluate_expr(src, vec![("x", 1)]).unwrap();
    assert_eq!(all.iter().map(|error| error.span().start).collect::<Vec<_>>(), [4, 8]);
    let first = desk::parse_expr(src, vec![("x", 1)]).unwrap_err();
    let of_tokens = desk::from_tokens::parse_expr(src, desk::tokens(src), vec![("x", 1)]);
    assert_eq!(
        [first.to_string(), of_tokens.unwrap_err().to_string()],
        [0, 0].map(|n| all[n].to_string())
    );
}

#[test]
fn a_result_has_only_the_parameters_that_its_fields_need() {
    use named::attributes::{Borrowed, Generic, Plain};
    let context = &mut (&0, vec![7_u8].into_iter());
    let generic: Generic<'_, '_, u8, std::vec::IntoIter<u8>> =
        named::parse_generic(context, "g").unwrap();
    assert_eq!(format!("{generic:?}"), "Generic { item: Some(7) }");
    let others: (Borrowed<'static>, Plain) =
        (named::parse_borrowed(context, "b").unwrap(), named::parse_plain(context, "p").unwrap());
    assert_eq!(others, (Borrowed { text: "b" }, Plain { size: 1 }));
}
