//! yacc files, read as they are and imported.

use serde_json::Value;

use crate::{Folder, run};

const SHELL: &str = include_str!("shell.y");
const ELSE: &str = "%%\ns: 'i' s | 'i' s 'e' s | 'x';\n";
const TWINS: &str = "%%\ns: a | b | c; a: 'x'; b: 'x'; c: 'x';\n";
/// Has a reduce/reduce conflict on two tokens under LALR(1) alone.
const NOT_LALR: &str = "%%\ns: 'a' x 'a' | 'b' x 'b' | 'a' y 'b' | 'b' y 'a'; x: 'c'; y: 'c';\n";

/// The productions, states and conflict cells.
fn sizes(answer: &Value) -> (u64, u64, usize) {
    let conflicts = answer["conflicts"].as_array().unwrap();
    let cells = conflicts.iter().map(|conflict| conflict["cells"].as_array().unwrap().len());
    (answer["productions"].as_u64().unwrap(), answer["states"].as_u64().unwrap(), cells.sum())
}

fn checked(spec: &str) -> Value {
    run(spec, "check g.cfg --format json", "").json()
}

fn imported(yacc: &str, flags: &str) -> String {
    let run = run(yacc, &format!("import g.cfg {flags}"), "");
    assert_eq!(run.status, Some(0), "{run}");
    run.stdout
}

#[test]
fn conflicts_pass_only_if_their_numbers_are_expected() {
    for (declarations, rules, status) in [
        ("", ELSE, 1),
        ("%expect 1", ELSE, 0),
        ("%expect 0", ELSE, 1),
        ("%expect 2", ELSE, 1),
        ("%expect 0", TWINS, 1),
        ("%expect-rr 1", TWINS, 1),
        ("%expect-rr 2", TWINS, 0),
        ("%expect 0", NOT_LALR, 0),
        ("%expect-rr 2", NOT_LALR, 0),
        ("%define lr.type lalr", NOT_LALR, 1),
    ] {
        let run = run(&format!("{declarations}\n{rules}"), "check g.cfg", "");
        assert_eq!(run.status, Some(status), "{declarations}\n{rules}{run}");
        assert_eq!(run.stderr.contains("reduce conflict"), status == 1, "{run}");
    }
    assert_eq!(sizes(&checked(&format!("%expect 1\n{ELSE}"))).2, 1);
}

#[test]
fn expected_conflicts_end_as_in_yacc() {
    let tree = |spec: String, input| run(&spec, "parse g.cfg --format json", input).json();
    let inner = tree(format!("%expect 1\n{ELSE}"), "i i x e x");
    assert_eq!(inner["tree"]["children"].as_array().unwrap().len(), 2);
    assert_eq!(tree(format!("%expect-rr 2\n{TWINS}"), "x")["tree"]["children"][0]["rule"], "a");
}

#[test]
fn a_rule_may_hold_the_end_of_input() {
    let lines = "%token END 0\n%%\ns: 'x' stop; stop: ';' | END;";
    let answer = run(lines, "parse g.cfg --format json", "x").json();
    assert_eq!(answer["tree"]["rule"], "s");
    run(lines, "gen g.cfg", "").assert_fails(1, "cannot read the end of input");
    for endless in ["s: ends 'x'; ends: | ends YYEOF;", "s: YYEOF s | 'x';"] {
        run(&format!("%%\n{endless}"), "parse g.cfg", "").assert_fails(1, "end of input");
    }
}

#[test]
fn import_is_readable() {
    insta::assert_snapshot!(run(SHELL, "import g.cfg", ""));
}

#[test]
fn import_keeps_the_automaton() {
    let awkward = "%token self a.b a_b sep ARROW \"+\"\n%left '~' error\n%%\n\
        pub: token context | 'a' \"a\" | error | '\"' '\\\\' '\\n' %prec '~' | use a.b;\n\
        token: self a.b a_b | sep { one } { two } ; context: '+' \"+\"; use: 'u'; idle: 'i';";
    for yacc in [SHELL, ELSE, TWINS, NOT_LALR, awkward] {
        assert_eq!(sizes(&checked(&imported(yacc, ""))), sizes(&checked(yacc)), "{yacc}");
    }
}

#[test]
fn import_can_settle_conflicts_as_yacc_does() {
    assert_eq!(sizes(&checked(&imported(SHELL, "--prefer-shift"))).2, 0);
    let unranked = imported("%no-default-prec\n%left '+'\n%%\ne: e '+' e | 'x';", "");
    assert!(unranked.contains(r#"#[prefer_shift("+")] e "+" e"#), "{unranked}");
    let twins = run(TWINS, "import g.cfg --prefer-shift", "");
    twins.assert_fails(0, "and 1 more lose to an earlier one");
}

#[test]
fn import_loses_no_file() {
    let folder = Folder::with_spec(ELSE);
    folder.run("import g.cfg -o g.cfg", "").assert_fails(2, "would overwrite");
    folder.run("import - -o g.cfg", "S -> a").assert_fails(1, "is no yacc grammar");
    folder.run("import - -o g.cfg", "%%\ns: t;").assert_fails(1, "has no rule");
    assert_eq!(std::fs::read_to_string(folder.path("g.cfg")).unwrap(), ELSE);
}

#[test]
fn reads_the_corners_of_bisons_notation() {
    for yacc in [
        "%token A \"\"\n%%\ns: A \"\";",
        "%%\ns: 'a' {x='+-';y='}}';z='a}';};",
        "%%\ns: 'a' { f::<'a>('}'); 'b: loop { break 'b } n = 1'000; };",
        "%%\ns: 'a' { // one \\\n } \\ \n }\n };",
        "%%\ns: 'a' { if (1) <% x; } if (2) { y; %> z <<% 1; };",
        "/* one */ // two\n/* three */ %token A %% s: A;",
    ] {
        let run = run(yacc, "check g.cfg --format json", "");
        assert_eq!((run.status, &run.json()["productions"]), (Some(0), &1.into()), "{yacc}\n{run}");
    }
    run("%%\ns: \"\";", "check g.cfg", "").assert_fails(1, "cannot be empty");
}

#[test]
fn edits_have_the_same_places_in_every_encoding() {
    let plain = "%token N\n%%\ne: /* é */ '-' e | e '-' e | N;\n";
    let edits = |bytes: Vec<u8>| {
        let answer = Folder::with_spec(bytes).run("check g.cfg --format json", "").json();
        answer["diagnostics"].as_array().unwrap().last().unwrap()["fixes"][0]["edits"].clone()
    };
    let wanted = edits(plain.into());
    let last = wanted.as_array().unwrap().last().unwrap();
    let place = ["line", "column", "end_line", "end_column"].map(|key| &last[key]);
    assert_eq!(place, [3, 17, 3, 17], "{wanted}");
    let marked = format!("\u{feff}{plain}");
    assert_eq!(edits(plain.replace('\n', "\r\n").into()), wanted);
    assert_eq!(edits(marked.encode_utf16().flat_map(u16::to_le_bytes).collect()), wanted);
    assert_eq!(edits(marked.into()), wanted);
    assert_eq!(edits(plain.chars().map(|c| c as u8).collect()), wanted);
}

#[test]
fn import_warns_where_grouping_by_rule_changes_the_parser() {
    let rules = "%left 'l'\n%left 't'\n%left 'h'\n%%\ns: a 't' | b 't' 'u' | 'x' 't' 'v';\n";
    let (low, high) = ("b: 'x' %prec 'l';", "a: 'x' %prec 'h';");
    let scattered = run(&format!("{rules}a: 'y'; {low} {high}"), "import g.cfg", "");
    scattered.assert_fails(0, "does not act as yacc does on \"t\"");
    assert_eq!(run(&format!("{rules}{low} a: 'y'; {high}"), "import g.cfg", "").stderr, "");
}

#[test]
fn import_does_not_warn_of_a_conflict_that_it_settles() {
    for yacc in [
        "%no-default-prec\n%left '+'\n%%\ne: e '+' e | 'x';",
        "%token X\n%left '+'\n%%\ne: e '+' e %prec X | 'x';",
    ] {
        let run = run(yacc, "import g.cfg", "");
        assert!(!run.stderr.contains("yacc"), "{run}");
        assert_eq!(sizes(&checked(&run.stdout)).2, 0);
    }
}
