//! The messages about conflicts and loops, as users see them.

use insta::assert_snapshot;
use lrgen_source::{Sources, Style, render};

use super::report;
use crate::limits::Limits;
use crate::{lr, spec};

fn messages(text: &str) -> String {
    let (mut sources, limits) = (Sources::default(), Limits::default());
    let file = sources.add("g.cfg", text);
    let mut errors = Vec::new();
    let spec = spec::read(file, &mut sources, &mut |_| unreachable!(), &limits, &mut errors);
    assert_eq!(errors, []);
    let spec::Spec { grammar, options, .. } = spec.unwrap();
    let analysis = lr::build(&grammar, options.algorithm, &limits).unwrap();
    errors = lr::loops(&grammar, &analysis);
    if errors.is_empty() {
        errors.extend(analysis.conflicts.iter().map(|each| report(&grammar, &analysis, each)));
    }
    let rendered: Vec<_> =
        errors.iter().map(|error| render(error, &sources, Style::Plain)).collect();
    rendered.join("\n\n")
}

#[test]
fn operator_without_precedence() {
    assert_snapshot!(messages(r#"pub expr = expr "+" expr | "1";"#));
}

#[test]
fn dangling_else_within_one_alternative() {
    assert_snapshot!(messages(r#"pub stmt = "if" stmt ("else" stmt)? | "x";"#));
}

#[test]
fn lists_that_start_alike() {
    assert_snapshot!(messages(r#"pub s = "(" "a"* ")" | "(" sep<"a", ","> ")" "y";"#));
}

#[test]
fn one_alternative_that_matches_in_two_ways() {
    assert_snapshot!(messages(r#"pub s = "a"? "a"? "b";"#));
}

#[test]
fn many_alternatives_and_lookaheads() {
    let words = "A -> w\nB -> w\nC -> w\nD -> w\nE -> w\nF -> w";
    assert_snapshot!(messages(&format!(
        "S -> W T\nT -> a | b | c | d | e\nW -> A | B | C | D | E | F\n{words}"
    )));
}

#[test]
fn long_way_to_the_conflict() {
    assert_snapshot!(messages("S -> a b c d e f g h i j k l m n o p q r E\nE -> E E | x"));
}

#[test]
fn conflict_of_the_algorithm() {
    assert_snapshot!(messages(
        r#"option algorithm = slr;
pub s = "x" a "1" | "x" b "2" | "y" a "2" | "y" b "1";
a = "e";
b = "e";"#
    ));
}

#[test]
fn conflict_with_accepting() {
    assert_snapshot!(messages("option algorithm = lr0;\npub s = t \"a\" | \"b\";\nt = s;"));
}

#[test]
fn cyclic_rules() {
    assert_snapshot!(messages("S -> T | x\nT -> N S\nN -> n | ε"));
}

#[test]
fn list_of_what_can_be_empty() {
    assert_snapshot!(messages("pub s = item*;\nitem = \"a\"?;"));
}

#[test]
fn precedence_that_reduces_for_ever() {
    assert_snapshot!(messages(
        r#"precedence { left "x"; left HIGH; }
pub s = mark s "b" | "x";
mark = #[prec(HIGH)] ();"#
    ));
}
