use insta::assert_snapshot;

use super::{checked, rendered};

fn warnings(specs: &[&str]) -> String {
    let shown = |text: &&str| {
        let (pipeline, ..) = checked(text).expect(text);
        assert!(pipeline.is_clean(), "{text}");
        rendered(&pipeline, pipeline.diagnostics.iter())
    };
    specs.iter().map(shown).collect()
}

#[test]
fn unused_tokens_and_rules() {
    assert_snapshot!(warnings(&[
        "token A = \"a\";\ntoken B = \"b\";\npub s = \"a\";",
        "token B = \"b\";\npub s = \"a\" | endless;\nlost = B;\nendless = \"(\" endless;",
    ]));
}

#[test]
fn idle_precedence() {
    assert_snapshot!(warnings(&[
        "precedence { left \"+\" \"(\"; }\npub e = e \"+\" e | \"(\" e \")\" | \"x\";",
        "precedence { left \"+\" \"-\"; }\npub e = e (\"+\" | \"-\") \"x\" | \"x\";",
        "precedence { left P; }\npub e = #[prec(P)] \"(\" e \")\" | \"x\";",
        "pub s = #[prefer_shift(\"else\")] \"if\" s (\"else\" s)? \"end\" | \"x\";",
    ]));
}

#[test]
fn impossible_alternatives() {
    assert_snapshot!(warnings(&[
        "precedence { left \"n\" \"x\"; }\npub s = a \"x\" | \"n\" \"x\" t;\na = \"n\";\nt = \"y\";",
        "precedence { left \"n\" \"x\"; }\npub s = a \"x\" | \"n\" (\"x\" \"y\")?;\na = \"n\";",
        "precedence { right \"n\" \"x\"; }\npub s = a \"x\" | \"n\" \"x\" \"y\";\na = \"n\";",
        "pub s = a \"x\" | \"n\" \"x\" \"y\";\na = #[prefer_shift(\"x\")] \"n\";",
    ]));
}

#[test]
fn yacc() {
    assert_snapshot!(warnings(&[
        "%token A B\n%left '+' C\n%left P\n%%\ne: e '+' e | '(' e ')' %prec P | A;",
        "%expect-rr 1\n%%\ns: a | b;\na: 'x';\nb: 'x';",
    ]));
}

#[test]
fn what_has_a_purpose_gets_no_warning() {
    let specs = [
        r#"token _GOTO = "goto"; pub s = "a";"#,
        r#"token IN = "<" push(m); mode m { token OUT = ">" pop; } pub s = "a";"#,
        r#"precedence { none "=="; } pub e = e "==" e | "x";"#,
        r#"precedence { left P "+"; } pub e = e op e | op "." | "x"; #[inline] op = #[prec(P)] "+";"#,
        r#"token NEG; precedence { left "-"; right NEG; } pub e = e "-" e | #[prec(NEG)] "-" e | "x";"#,
    ];
    assert_eq!(warnings(&specs), "");
}

#[test]
fn a_prec_that_takes_precedence_away_is_not_idle() {
    let shown = warnings(&["%token X\n%left '+'\n%expect 1\n%%\ne: e '+' e %prec X | 'n';"]);
    assert!(
        !shown.contains("this alternative decides") && !shown.contains("never used"),
        "{shown}"
    );
}

#[test]
fn accepting_can_make_an_alternative_impossible() {
    let shown = warnings(&["%token END 0\n%%\ns: 'a' | s END 'a';"]);
    assert!(shown.contains("can never match") && shown.contains("the parser accepts"), "{shown}");
}

#[test]
fn a_soft_keyword_that_is_never_a_name() {
    let spec = |rule| format!("token NAME = r\"[a-z]+\"; soft \"go\" as NAME;\npub s = {rule};");
    assert_snapshot!(warnings(&[&spec(r#""go" "!" | NAME "?""#)]));
    assert_eq!(warnings(&[&spec(r#""go" NAME | NAME "?""#)]), "");
}
