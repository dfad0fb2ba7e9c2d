use super::Reading;
use crate::collections::Id;
use crate::limits::Limits;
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

#[test]
fn a_quoted_yacc_mark_does_not_change_the_notation() {
    for text in ["/*\n%%\n*/ token A;", "pub s = \"a\" => { f(\"\n%%\n\") };"] {
        assert_eq!(Reading::of(text).spec().notation, Notation::Native);
    }
    assert_eq!(Reading::of("/* a */\n%%\ns: 'a';").spec().notation, Notation::Yacc);
}

#[cfg(unix)]
#[test]
fn an_include_is_found_in_a_folder_whose_name_is_not_utf8() {
    use std::os::unix::ffi::OsStrExt;
    use std::path::Path;

    let folder = Path::new(std::ffi::OsStr::from_bytes(b"caf\xE9"));
    let mut asked = Vec::new();
    let mut load = |path: &Path| {
        asked.push(path.to_owned());
        Ok("token A;".to_owned())
    };
    let (path, text) = (folder.join("g.cfg"), "include \"t.re\";".to_owned());
    crate::pipeline::Pipeline::default().spec(&path, text, &mut load, &Default::default()).unwrap();
    assert_eq!(asked, [folder.join("t.re")]);
}
