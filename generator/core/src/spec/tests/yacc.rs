use super::Reading;
use super::messages::check;
use crate::lr::Algorithm;

#[track_caller]
fn assert_rules(text: &str, expected: &str) {
    let productions = Reading::of(text).productions().join("; ");
    assert_eq!(productions.replace(" => ()", ""), expected, "{text}");
}

#[test]
fn braces_in_literals_and_comments_do_not_count() {
    for code in [
        r#"f("}", "\"}", '}', '\'', '"');"#,
        "/* } ' */ // } \"\n",
        "if (x) { y = 1'000; }",
        "s := `}\n\"`",
        r#"auto s = R"x(})")x";"#,
        "fn f<'a>(x: &'a str) { 'outer: loop {} }",
        "\n%%\n",
    ] {
        assert_rules(&format!("%{{{code}%}}\n%%\ns: 'a' {{{code}}} | ;"), "s = a; s =");
    }
}

#[test]
fn rules_are_read_in_all_their_forms() {
    assert_rules("%%\ns: t u t: 'a'; | 'b' u[x]: %empty;;", "s = t u; t = a; t = b; u =");
    assert_rules("%token A, B %% s: A B = { old } %% }", "s = A B");
    assert_rules("%%\ns: A t; %token A; %start s; t: 'a' %dprec 1 %merge <f>", "s = A t; t = a");
    assert_rules("%%\ns -> Result<a::B, ()>: 'INT' t; t->u8: ;", "s = INT t; t =");
    assert_rules("%token <a<b>> A 0x10 _(\"an a\")\n%%\ns: \"an a\" A", "s = A A");
}

#[test]
fn a_mid_rule_action_is_an_empty_rule_before_its_alternative() {
    assert_rules("%%\ns: {a} 'x' <t>{b}[b] {c}", "$@1 =; $@2 =; s = $@1 x $@2");
}

#[test]
fn every_token_has_a_name_of_its_own() {
    let text = r#"%token a %% s: a 'a' "a" '\141' '$' '\n' ' ' YYEOF"#;
    assert_rules(text, r#"s = a 'a' "a" 'a' '$' \n \x20 $"#);
}

#[test]
fn an_alternative_has_the_precedence_of_its_last_token() {
    let levels = |directive: &str| {
        let rules = "s: s PLUS s | s \"+\" 'x' | '-' s %prec HIGH | 'x'";
        let text = format!("%left \"+\" %token PLUS \"+\" %right HIGH {directive}\n%%\n{rules}");
        let reading = Reading::of(&text);
        let productions = reading.spec().grammar.productions.iter();
        productions.map(|it| it.precedence.map_or(0, |it| it.level)).collect::<Vec<_>>()
    };
    assert_eq!(levels(""), [1, 0, 2, 0]);
    assert_eq!(levels("%no-default-prec"), [0, 0, 2, 0]);
}

#[test]
fn the_file_may_choose_its_algorithm() {
    for value in ["canonical-lr", "\"canonical-lr\"", "{canonical-lr}"] {
        let reading = Reading::of(&format!("%define lr.type {value}\n%%\ns: ;"));
        assert_eq!(reading.spec().options.algorithm, Algorithm::Lr1);
    }
}

#[test]
fn messages() {
    check(
        "yacc",
        &[
            "%token A\ns: A;",
            "%%\n",
            "%%\ns: 'a' { f(;\nt: 'b';",
            "%%\ns: 'a' { f(\"); };",
            "%tokn A\n%expect many\n%define lr.type lalr1\n%%\ns: '' | 'b';\nt 'a';\nu: %empty 'a';",
            "%token NUMBER\n%left '+'\n%right '+'\n%start z\n%%\ns: NUMBR;\nNUMBER: ;",
            "%colour red\n%glr-parser\n%%\ns: 'a' %prec HIGH;",
        ],
    );
}

#[test]
fn no_mixture_of_pieces_causes_a_panic() {
    let pieces = "%% %% s: s: s t é : ; | 'a' \"b\" ' \" \\ { } {} %{ %} %? < > -> [ ] /* // \n \
        %token %left %prec %start %define lr.type %expect %empty 0 _ ( error YYEOF = `";
    let pieces: Vec<_> = pieces.split(' ').collect();
    let mut random = fastrand::Rng::with_seed(1);
    let mut specs = 0;
    for round in 0..20_000 {
        let mut some = |most| -> String {
            let piece =
                |_| pieces[random.usize(..pieces.len())].to_owned() + &" "[random.usize(..2)..];
            (0..most).map(piece).collect()
        };
        let text = format!("{}\n%%\ns: {}", some(round % 4), some(4));
        specs += usize::from(Reading::of(&text).spec.is_some());
    }
    assert!(specs > 0);
}
