//! The messages about conflicts and loops, as users see them.

use insta::assert_snapshot;
use lrgen_source::{Sources, Style, render};

use super::{Detail, Scope, explain};
use crate::limits::Limits;
use crate::{lr, spec};

fn messages(text: &str) -> String {
    messages_with(text, Detail::default())
}

fn messages_with(text: &str, detail: Detail) -> String {
    let (mut sources, limits) = (Sources::default(), Limits::default());
    let file = sources.add("g.cfg", text);
    let mut errors = Vec::new();
    let spec = spec::read(file, &mut sources, &mut |_| unreachable!(), &limits, &mut errors);
    assert_eq!(errors, []);
    let spec = spec.unwrap();
    let analysis = lr::build(&spec.grammar, spec.options.algorithm, &limits).unwrap();
    errors = lr::loops(&spec.grammar, &analysis);
    if errors.is_empty() {
        let explanation = explain(&spec, &analysis, detail, &mut |_, _| {});
        errors.extend(explanation.reports.into_iter().map(|report| report.diagnostic));
        errors.extend(explanation.remainder);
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
fn a_list_after_itself_is_one_mistake() {
    let shown = [r#"pub s = "a"* "a"*;"#, r#"pub s = "a"+ "a"+;"#].map(messages);
    assert_snapshot!(shown.join("\n\n"));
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

#[test]
fn many_operators_are_one_mistake() {
    assert_snapshot!(messages(
        r#"skip " ";
token NUMBER = r"[0-9]+";
pub expr =
    | expr "+" expr
    | expr "*" expr
    | expr ("-" | "/" | "<" | ">" | "&" | "|") expr
    | "-" expr
    | NUMBER
    ;"#
    ));
}

#[test]
fn deciding_token_lies_further_ahead() {
    assert_snapshot!(messages(
        r#"skip " ";
token NAME = r"[a-z]+";
pub stmt = type "[" "]" NAME | value "[" NAME "]";
type = NAME;
value = NAME;"#
    ));
}

#[test]
fn states_merged_by_lalr() {
    assert_snapshot!(messages(
        r#"option algorithm = lalr;
pub s = "x" a "1" | "x" b "2" | "y" a "2" | "y" b "1";
a = "e";
b = "e";"#
    ));
}

#[test]
fn verbose_without_examples() {
    let detail = Detail { examples: Scope::Nothing, verbose: true };
    assert_snapshot!(messages_with(r#"pub e = e "+" e | "-" e | "1";"#, detail));
}

#[test]
fn reports_beyond_the_first_are_counted() {
    let starts: String = (0..11).map(|n| format!("S -> k{n} E{n}\n")).collect();
    let rules: String = (0..11).map(|n| format!("E{n} -> E{n} + E{n} | x\n")).collect();
    let text = messages(&(starts + &rules));
    assert_eq!(text.matches("is ambiguous").count(), 8);
    assert_snapshot!(text.rsplit("\n\n").next().unwrap());
}

#[test]
fn examples_avoid_error_and_what_precedence_rules_out() {
    let text = messages(
        r#"precedence { left "p"; left HIGH; }
pub s = "p" first "p" e | "p" "p" "p" "p" "p" "p" "p" "p" "z" | mark "p" "y" | "q" "q" "q" "q" e | error e;
mark = #[prec(HIGH)] ();
first = "f";
e = e "+" e | "1" "2" | error;"#,
    );
    assert!(text.contains("`q q q q 1 2 + 1 2 + 1 2`"), "{text}");
}

#[test]
fn huge_shortest_sentences_give_a_report_without_examples() {
    let rules: String = (0..60).map(|n| format!("A{n} -> A{0} A{0}\n", n + 1)).collect();
    let text = messages(&format!("E -> E + E | A0\n{rules}A60 -> x"));
    assert!(text.contains(r#"the parser has to choose after `E "+" E`"#), "{text}");
}

#[test]
fn a_token_that_both_actions_can_read_is_not_said_to_decide() {
    let rules = "%%\ns: p l 'a' | q m 'b'; p: 'i'; q: 'i';\n\
        l: 'x' | 'x' l | 'x' 'y' 'y'; m: 'x' 'y' 'y' | 'x' m;";
    let shown = messages(rules);
    assert!(shown.contains("first differ 2 tokens ahead") && !shown.contains("decides"), "{shown}");
}

#[test]
fn a_reading_that_precedence_forbids_is_marked() {
    let rules = "%%\ns: e | 'n' '<' 'n' '<' 'n'; e: e '<' e | 'n';";
    let shown = messages(&format!("%nonassoc '<'\n{rules}"));
    assert!(shown.contains("precedence forbids the first reading"), "{shown}");
    assert!(!messages(rules).contains("forbids"));
}

#[test]
fn a_reading_is_forbidden_only_if_its_own_reduction_is() {
    let start = "%%\na: 'x'; b: 'x';";
    let tied = "s: a p '<' | b 'n' '<' '<'; p: 'n' '<' | 'n' '<' '<' 'z';";
    let shown = messages(&format!("%start s %nonassoc '<'\n{start} {tied}"));
    assert!(shown.contains("precedence forbids the first reading"), "{shown}");

    let rivals = "s: a q '<' 'y' | a p '<' | b 'n' '<'; q: 'n' %prec LOW; p: 'n' | 'n' '<' 'z';";
    let shown = messages(&format!("%start s %left LOW %left '<' %left 'n'\n{start} {rivals}"));
    assert!(shown.contains("`x n <`") && !shown.contains("forbids"), "{shown}");
}
