//! The fixes for each cause, as users see them.

use std::path::Path;

use insta::assert_snapshot;
use lrgen_source::Diagnostic;

use super::{applied, built, checked, rendered};
use crate::pipeline::{Overrides, Pipeline};

/// The diff of each spec's one fix, which must leave nothing to report.
fn diffs(specs: &[&str]) -> String {
    let diff = |text: &&str| {
        let (pipeline, ..) = checked(text).expect(text);
        let fixes: Vec<_> = pipeline.diagnostics.iter().flat_map(|each| &each.fixes).collect();
        let [fix] = fixes[..] else { panic!("{} fixes for\n{text}", fixes.len()) };
        let fixed = applied(text, fix);
        assert_eq!(checked(&fixed).expect(&fixed).0.diagnostics, [], "{fixed}");
        rendered(&pipeline, [Diagnostic::error("conflict").fix(fix.clone())].iter())
    };
    specs.iter().map(diff).collect::<Vec<_>>().join("\n")
}

#[test]
fn operators() {
    assert_snapshot!(diffs(&[
        r#"token N = r"[0-9]+";

/// A value.
pub e: i64 =
    | l:e "*" r:e => { l * r }
    | l:e "+" r:e => { l + r }
    | l:e "-" r:e => { l - r }
    | l:e "^" r:e => { l.pow(r as u32) }
    | "-" e:e     => { -e }
    | n:N         => { n.parse()? }
    ;
"#,
        r#"pub e = e "?" e ":" e | e ("||" | "@") e | "!" e | e "(" e ")" | "fn" "x" "." e | "x";"#,
        "pub e = e op e | \"x\";\nop = \"+\" | \"*\";\n",
        "token PLUS;\npub e = sum | \"x\";\nsum = e PLUS e;\n",
    ]));
}

#[test]
fn operators_join_the_levels_that_exist() {
    assert_snapshot!(diffs(&[
        r#"precedence {
    left "+"; // sums
}
pub e = e "+" e | e "-" e | e "*" e | e "==" e | "x";"#,
        "precedence { left \"*\"; }\npub e = e \"+\" e | e \"*\" e | e \"!\" | \"x\";",
        "precedence { level \"+\"; }\npub e = e \"+\" e | \"x\";",
    ]));
}

#[test]
fn dangling_else() {
    assert_snapshot!(diffs(&[
        r#"pub s = "if" s | "if" s "else" s | "x";"#,
        r#"pub s = "if" s ("else" s)? | "try" s "else" | "x";"#,
        "pub s = \"if\" s tail | \"x\";\ntail: u8 = => { 0 } | \"else\" s => { 1 };",
    ]));
}

#[test]
fn early_reductions() {
    assert_snapshot!(diffs(&[
        "pub s = v \"x\" \"1\" | \"x\" \"2\";\n/// Who sees it.\nv: bool = => { false } | \"pub\" => { true };",
        "pub s = marks \"x\" \"1\" | \"x\" \"2\";\nmarks = () | marks \"@\";",
        "pub s = a \"x\" \"1\" | b \"x\" \"2\";\na = \"n\";\nb = \"n\";",
        "pub s = maybe<\"a\"> \"x\" \"1\" | \"x\" \"2\";\nmaybe<T> = () | T;",
    ]));
}

#[test]
fn twins() {
    assert_snapshot!(diffs(&[
        "pub s: u8 =\n    | \"a\" => { 1 }\n    | \"b\" => { 2 }\n    | \"a\" => { 3 }\n    ;",
        "pub s = a | b;\na = \"n\" | \"1\";\nb = \"n\" | \"2\";",
        "pub s = a | b;\na = \"n\";\n// The same.\nb = \"n\";\n",
        "pub s = a | b | \"(\" a | \"[\" b;\na = \"n\" | \"1\";\nb = \"n\" | \"2\";",
    ]));
}

#[test]
fn weak_algorithm() {
    assert_snapshot!(diffs(&["option algorithm = lr0;\npub s = \"a\" | \"a\" \"b\";"]));
}

#[test]
fn textbook() {
    assert_snapshot!(diffs(&[
        "E -> E + E | E * E | - E\n  | ( E ) | id\n",
        "S -> O x y | x z\nO -> o | ε\n",
        "S -> A | B\nA -> n\nB -> n\n",
    ]));
}

#[test]
fn yacc() {
    assert_snapshot!(diffs(&[
        "%token N\n%%\ne: e '+' e { $$ = $1 + $3; }\n | e '-' e\n | '-' e { $$ = -$2; }\n | N\n ;",
        "%token N tSTAR TK_OR\n%left '+'\n%%\ne: e '+' e | e tSTAR e | e TK_OR e | N;",
        "%token IF ELSE X\n%%\ns: IF s { one(); } | IF s ELSE s | X;",
        "%%\ns: o 'x' 'y' | 'x' 'z';\no: %empty | 'o';\n",
        "%%\ns: 'a' { one(); }\n | 'a' { two(); }\n ;",
        "%define lr.type lalr\n%%\ns: 'x' a '1' | 'x' b '2' | 'y' a '2' | 'y' b '1';\na: 'e';\nb: 'e';",
    ]));
}

#[test]
fn no_fix_is_sought_without_examples_or_for_expected_conflicts() {
    let (pipeline, ..) = built("%%\ne: e '+' e | 'x';").unwrap();
    assert_eq!(pipeline.diagnostics[0].fixes, []);
    assert_eq!(checked("%expect 1\n%%\ne: e '+' e | 'x';").unwrap().0.diagnostics, []);
}

#[test]
fn what_no_edit_cures_gets_no_fix() {
    let palindromes = r#"pub s = "a" s "a" | "b" s "b" | ();"#;
    let far_apart =
        "pub s = a \"x\"* \"1\" | b \"x\"* \"2\";\na = \"n\" | a \"n\";\nb = \"n\" | b \"n\";";
    for text in [palindromes, far_apart] {
        let (pipeline, ..) = checked(text).unwrap();
        assert!(!pipeline.is_clean());
        assert!(pipeline.diagnostics.iter().all(|each| each.fixes.is_empty()), "{text}");
    }
}

#[test]
fn a_fix_reaches_into_an_included_file_and_keeps_its_line_breaks() {
    let included = "// Optional.\nv = () | \"v\";\n";
    let root = "include \"v.cfg\";\npub s = v \"x\" \"1\" | \"x\" \"2\";".to_owned();
    let (mut pipeline, mut load) = (Pipeline::default(), |_: &Path| Ok(included.to_owned()));
    let spec = pipeline.spec(Path::new("src/g.cfg"), root, &mut load, &Overrides::default());
    pipeline.analysis(&spec.unwrap());
    let fix = &pipeline.diagnostics[0].fixes[0];
    assert!(pipeline.sources.name(fix.edits[0].span.file).ends_with("v.cfg"));
    assert_eq!(applied(included, fix), "// Optional.\n#[inline]\nv = () | \"v\";\n");
}

#[test]
fn no_fix_makes_an_alternative_impossible() {
    let text = "%left 'b'\n%left 'a'\n%%\ns: p 'x' q | r 'x' 'a' 'b';\np: 'i';\nr: 'i';\n\
        q: 'a' 'b' | t 'b' 'b';\nt: 'a';";
    let (pipeline, ..) = checked(text).unwrap();
    assert_eq!(pipeline.diagnostics[0].fixes, []);
}

#[test]
fn a_fix_lowers_the_number_of_expected_conflicts() {
    let text = "%expect-rr 0\n%expect 1\n%%\ne: e '+' e | e '*' e | 'n';";
    let (pipeline, ..) = checked(text).unwrap();
    let fixed = applied(text, &pipeline.diagnostics.last().unwrap().fixes[0]);
    assert_eq!(checked(&fixed).unwrap().0.diagnostics, [], "{fixed}");
}
