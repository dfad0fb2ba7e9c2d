use super::Reading;
use crate::collections::Id;
use crate::spec::{Action, ActionId, ValueType};

fn read(rules: &str) -> Reading {
    Reading::of(&format!("token N = r\"[0-9]+\"; token W = r\"[a-z]+\"; {rules}"))
}

#[track_caller]
fn check(rules: &str, productions: &[&str]) {
    assert_eq!(read(rules).productions(), productions);
}

fn first_action(rules: &str) -> Action {
    read(rules).spec().semantics.actions[ActionId::new(0)].clone()
}

#[test]
fn optionals_and_groups_expand_in_place() {
    check(
        r#"pub s = op:("+" | "-") x:("as" W N)? => {};"#,
        &[
            "s = + => s($0, None)@0..1",
            "s = + as W N => s($0, Some(($2, $3)))@0..4",
            "s = - => s($0, None)@0..1",
            "s = - as W N => s($0, Some(($2, $3)))@0..4",
        ],
    );
}

#[test]
fn a_list_is_nothing_or_a_left_recursive_helper() {
    check(
        r#"pub s: Vec<&'src str> = "[" sep_end<N, ","> "]";"#,
        &[
            "s = [ ] => []",
            r#"s = [ sep_end<N, ","> ] => $1"#,
            r#"s = [ sep_end<N, ","> , ] => $1"#,
            r#"sep_end<N, ","> = N => [] + $0"#,
            r#"sep_end<N, ","> = sep_end<N, ","> , N => $0 + $2"#,
        ],
    );
}

#[test]
fn a_list_that_nobody_wants_builds_nothing() {
    let reading = read("pub s = N+;");
    assert_eq!(reading.productions(), ["s = N+ => ()", "N+ = N => ()", "N+ = N+ N => ()"]);
    assert!(reading.spec().semantics.types.iter().all(|found| *found == ValueType::Unit));
}

#[test]
fn equal_lists_share_a_helper_that_is_valued_if_any_use_wants_it() {
    check(
        "pub s = N* late<W>; late<X> = X all:(N)+ => {};",
        &[
            "s = late<W> => ()",
            "s = N* late<W> => ()",
            "N* = N => [] + $0",
            "N* = N* N => $0 + $1",
            "late<W> = W N* => late($1)@0..2",
        ],
    );
}

#[test]
fn a_literal_token_is_the_same_by_name_and_by_text() {
    check(r#"token L = "("; pub s: &'src str = L N "(";"#, &["s = L N L => $1"]);
}

#[test]
fn a_literal_is_passed_on_where_nothing_else_could_be_meant() {
    check(
        r#"pub s: &'src str = "+" | in<"-">; #[inline] in<X>: X = "(" X ")";"#,
        &["s = + => $0", "s = ( - ) => $1"],
    );
}

#[test]
fn optionals_get_helpers_beyond_64_productions() {
    let count = |n| read(&format!("pub s = {};", r#"N "k"? "#.repeat(n))).productions().len();
    assert_eq!((count(6), count(7)), (64, 3));
}

#[test]
fn inlined_actions_run_in_order_even_when_unbound() {
    check(
        "pub s = a x:b a => {} | x:N a => {};
        #[inline] a = W => {}; #[inline] b: u8 = n:spanned<N> => { 1 };",
        &[
            "s = W N W => s({{a()@0..1; b($1@1..2)@1..2} then a()@2..3})@0..3",
            "s = N W => {a()@1..2; s($0)@0..2}",
        ],
    );
}

#[test]
fn precedence_is_assigned_after_inlining() {
    let reading = read(
        r#"precedence { left "+"; left "*"; right NEG; }
        pub e = e op e | #[prec(NEG)] "+" e | "*" N; #[inline] op = "+" | "*";"#,
    );
    let productions = reading.spec().grammar.productions.iter();
    let levels: Vec<_> = productions.map(|one| one.precedence.map(|found| found.level)).collect();
    assert_eq!(levels, [Some(1), Some(2), Some(3), None]);
}

#[test]
fn parameters_become_types_in_types_and_actions() {
    let action = first_action(
        r#"pub s = p<N?, n<W>>; n<X>: u8 = X => { 0 };
        p<A, B>: (A, B) = A "B" B => { (A::default(), x.B as B) };"#,
    );
    let option = "::core::option::Option<&'src str>";
    assert_eq!(action.body.text, format!("{{ (<{option}>::default(), x.B as u8) }}"));
    assert!(
        matches!(action.result, ValueType::Written(code) if code.text == format!("({option}, u8)"))
    );
}

#[test]
fn keywords_are_names_like_any_other() {
    let action =
        first_action("token fn = \"fn\"; pub type = mut type:fn r#gen:token => {}; token = N;");
    let bindings: Vec<_> =
        action.bindings.iter().map(|b| (b.name.as_str(), b.is_mutable)).collect();
    assert_eq!(
        (action.rule.as_str(), bindings),
        ("type", vec![("r#type", true), ("r#gen", false)])
    );
}

#[test]
fn actions_know_whether_they_need_the_span_and_can_fail() {
    for (alternative, uses_span, can_fail) in [
        ("N => { f(span) }", true, false),
        ("N => { 0..span.end }", true, false),
        (r#"N => { println!("{span:?}") }"#, true, false),
        ("N => { x.span /* span? */ }", false, false),
        ("span:N => { span.parse()? }", false, true),
    ] {
        let action = first_action(&format!("pub s = {alternative};"));
        assert_eq!((action.uses_span, action.can_fail), (uses_span, can_fail), "{alternative}");
    }
}

#[test]
fn dropping_useless_rules_keeps_the_semantics_in_step() {
    let reading = read(
        "idle = W => {}; pub s = loop => {} | t => {}; loop = N loop;\n/// Kept.\nt = n:N => {};",
    );
    assert_eq!(reading.productions(), ["s = t => s()@0..1", "t = N => t($0)@0..1"]);
    let semantics = &reading.spec().semantics;
    assert_eq!((semantics.actions.len(), semantics.types.len()), (2, 2));
    let docs: Vec<_> = semantics.rule_docs.iter().map(|(id, text)| (id.index(), &**text)).collect();
    assert_eq!(docs, [(1, " Kept.")]);
}
