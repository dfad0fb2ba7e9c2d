use super::Reading;
use crate::collections::Id;
use crate::limits::{Limit, Limits};
use crate::scanner::{Matcher, TokenRuleId};
use crate::spec::{Notation, Role, identifiers};

fn terminals(reading: &Reading) -> Vec<&str> {
    reading.spec().grammar.terminals.iter().map(|terminal| terminal.name.as_str()).collect()
}

#[track_caller]
fn check_pattern(spec: &str, same_as: &str) {
    let lexicon = Reading::of(spec).spec().lexicon.clone().unwrap();
    let hir = regex_syntax::ParserBuilder::new().utf8(false).build().parse(same_as).unwrap();
    assert_eq!(lexicon.rules[TokenRuleId::new(0)].matcher, Matcher::Pattern(hir));
}

#[test]
fn a_fragment_acts_as_a_group() {
    check_pattern(r#"token T = r"x{F}+"; let F = r"ab|c";"#, "x(?:ab|c)+");
    check_pattern(r#"let F = "a+"; token T = r"(?i){F}{2}";"#, r"(?i)(?:a\+){2}");
    check_pattern(r#"let F = r" #"; token T = r"(?x) a {F} # {G} [";"#, "a #");
    check_pattern(r#"let F = r"(?x) a # note"; token T = r"{F} b";"#, "a b");
}

#[test]
fn other_braces_name_no_fragment() {
    for pattern in [r"\p{L}\x{AB}a{2}", r"[{L}]", r"[]{L}][^]{L}][[:alpha:]{L}]", r"\{L}"] {
        check_pattern(&format!("let L = \"l\"; token T = r\"{pattern}\";"), pattern);
    }
}

#[test]
fn byte_patterns_have_unicode_off() {
    check_pattern(r#"option bytes; token T = r"\xFF\w.(?u:é)";"#, r"(?-u:\xFF\w.)é");
    let reading = Reading::of(r#"option bytes; pub s = b"\xFF" "a" b"a";"#);
    assert_eq!(terminals(&reading), [r"\xff", "a", "$"]);
}

#[test]
fn line_endings_change_no_pattern() {
    check_pattern("token T = r\"a\r\nb\";\r\n", "a\nb");
}

#[test]
fn terminals_are_named_then_literal_then_built_in() {
    let reading = Reading::of(r#"pub s = error "x" B "+"; token A = "+"; token B;"#);
    assert_eq!(terminals(&reading), ["A", "B", "x", "error", "$"]);
    assert!(Reading::of("token A; pub s = A;").spec().lexicon.is_none());
}

#[test]
fn a_mode_has_its_own_rules_before_the_inherited() {
    let text = r#"mode c: b { token C = "c" pop; } token A = "a" push(c);
        mode b: main { skip "b"; } pub s = "d";"#;
    let lexicon = Reading::of(text).spec().lexicon.clone().unwrap();
    let names = |rules: &[TokenRuleId]| -> Vec<&str> {
        rules.iter().map(|&rule| lexicon.rules[rule].name.as_str()).collect()
    };
    assert_eq!(names(&lexicon.modes[Id::new(0)].rules), ["A", "\"d\""]);
    assert_eq!(names(&lexicon.modes[Id::new(1)].rules), ["C", "skip", "A", "\"d\""]);
}

#[test]
fn a_file_is_read_once_where_it_is_first_included() {
    let files = [
        ("./src/g.cfg", r#"token A; include "../lib/t.re"; token C; include "./../lib/t.re";"#),
        ("./src/../lib/t.re", r#"include "../src/g.cfg"; token B;"#),
    ];
    assert_eq!(terminals(&Reading::of_files(&files, &Limits::default())), ["A", "B", "C", "$"]);
}

#[test]
fn given_limits_beat_options() {
    let mut given = Limits::default();
    given.set(Limit::LrStates, 7);
    let text = "option max_lr_states = 5; option max_dfa_states = 1_000; token A;";
    let limits = Reading::of_files(&[("g.cfg", text)], &given).spec().options.limits.clone();
    assert_eq!((limits.get(Limit::LrStates), limits.get(Limit::DfaStates)), (7, 1000));
}

#[test]
fn textbook_notation() {
    let reading =
        Reading::of("# Sums\r\n\r\nE → E + T | ε\r\n\t|T '|' 'T'\r\nT ::= id |\r\nE -> '$'");
    assert_eq!(reading.spec().notation, Notation::Textbook);
    let productions = reading.productions().join("; ").replace(" => ()", "");
    assert_eq!(productions, "E = E + T; E =; E = T | T; T = id; T =; E = $");
    assert_eq!(terminals(&reading), ["T", "id", "+", "|", "$", "$"]);
}

#[test]
fn an_arrow_in_a_comment_does_not_change_the_notation() {
    assert_eq!(Reading::of("// -> tokens\ntoken A;").spec().notation, Notation::Native);
}

#[test]
fn actions_may_hold_any_rust() {
    let action = "{ /// é\n 'a: loop { f('\\'', '\"', '}', b'\\\\', \"}\n\\\n\", r#\"\"}\"#, c\"\\xff\") } }";
    let reading = Reading::of(&format!("//! ü\npub s = \"é\" => {action};"));
    assert_eq!(reading.spec().semantics.actions[Id::new(0)].body.text, action);
}

#[test]
fn identifiers_have_byte_ranges_and_roles() {
    let found = identifiers("\"é x\" /// y\n r#a.b::c &'d ..e");
    let found: Vec<_> = found.into_iter().map(|one| (one.name, one.range, one.role)).collect();
    let (free, member) = (Role::Free, Role::Member);
    assert_eq!(
        found,
        [
            ("a", 14..17, free),
            ("b", 18..19, member),
            ("c", 21..22, member),
            ("d", 25..26, Role::Lifetime),
            ("e", 29..30, free)
        ]
    );
}

/// Many depths are tried, as the deepest text that is let through needs the most stack.
#[test]
fn no_nesting_overflows_the_stack() {
    let nested = |open: &str, inner, close: &str, n| open.repeat(n) + inner + &close.repeat(n);
    for n in (10..35).chain([63, 120, 2000]) {
        let mut specs = vec![
            format!("pub s = {};", nested("(", "\"a\"", ")?", n)),
            format!("pub s = {};", nested("spanned<", "\"a\"", ">*", n)),
            format!("token T = r\"{}b\";", nested("(", "a", ")+", n)),
        ];
        specs.push(format!("pub s: {} = => {{}};", nested("Option<[", "u8", "]>", n)));
        specs.push(format!("pub s = => {{ {} }};", nested("{(", "x", ")}", n)));
        for reading in specs.iter().map(|spec| Reading::of(spec)) {
            let is_about_depth = || n > 12 && reading.diagnostics[0].message.contains("nested");
            assert!(reading.spec.is_some() || is_about_depth(), "{}", reading.messages());
        }
    }
}

#[test]
fn what_explodes_is_refused() {
    let chain =
        |link: &dyn Fn(usize, usize) -> String| (0..50).map(|i| link(i + 1, i)).collect::<String>();
    let fragments = chain(&|this, last| format!("let F{this} = r\"{{F{last}}}{{F{last}}}\";"));
    let inlines = chain(&|this, last| format!("#[inline] r{this} = r{last} r{last};"));
    let wide = "w<X>: (X, X, X, X) = X => {}; pub s = x:";
    for (spec, message) in [
        (format!("let F0 = r\"\\w\"; token T = r\"{{F50}}\"; {fragments}"), "bytes of pattern"),
        (format!("r0 = \"a\"; pub s = r50; {inlines}"), "productions"),
        (format!("{wide}{}\"a\"{} => {{}};", "w<".repeat(30), ">".repeat(30)), "too large"),
        (r#"pub s = g<"a">; g<X> = X | g<(X X)>;"#.to_owned(), "without end"),
        (r#"pub s = g<"a">; #[inline] g<X> = X | g<X+>;"#.to_owned(), "without end"),
        (r#"pub s = g<"a">; g<X> = X | g<X+> | g<X?>;"#.to_owned(), "instances"),
    ] {
        let messages = Reading::of(&spec).messages();
        assert!(messages.contains(message), "wanted {message}, got {messages}");
    }
}
