use insta::assert_snapshot;
use serde_json::json;

use crate::{CALLS, Folder, SUMS, run};

const AMBIGUOUS: &str = "E -> E + E | id\n";

#[test]
fn a_sound_spec_gets_its_counts() {
    assert_snapshot!(run(SUMS, "check g.cfg", ""));
    assert_eq!(run("token A = \"a\";", "check g.cfg", "").stdout, "1 token\n");
}

#[test]
fn counts_are_reported_despite_conflicts() {
    let run = run(AMBIGUOUS, "check g.cfg --algo slr --format json", "");
    let report = run.json();
    assert_eq!(run.status, Some(1));
    assert_eq!(report["algorithm"], "slr");
    assert_eq!([&report["productions"], &report["states"]], [2, 5]);
    let conflict = json!({
        "kind": "shift/reduce",
        "cells": [{"state": 4, "token": "+"}],
        "ambiguous": true,
        "examples": [["id", "+", "id", "+", "id"]],
    });
    assert_eq!(report["conflicts"], json!([conflict]));
    let diagnostic = &report["diagnostics"][0];
    assert_eq!([&diagnostic["severity"], &diagnostic["file"]], ["error", "g.cfg"]);
    assert_eq!([&diagnostic["line"], &diagnostic["column"]], [1, 6]);
}

#[test]
fn scanner_and_parser_are_both_checked() {
    let spec = "token A = r\"a+\";\ntoken B = r\"aa\";\npub s = s s | A | B;";
    let run = run(spec, "check g.cfg", "");
    run.assert_fails(1, "conflict");
    run.assert_fails(1, "warning");
}

#[test]
fn the_command_line_wins_over_the_spec() {
    let folder =
        Folder::with_spec(format!("option algorithm = lr1;\noption max_lr_states = 2;\n{CALLS}"));
    folder.run("check g.cfg", "").assert_fails(1, "more than 2 LR states");
    let raised = "check g.cfg --limit max_lr_states=1_000 --format json";
    assert_eq!(folder.run(raised, "").json()["algorithm"], "lr1");
    assert_eq!(folder.run(&format!("{raised} --algo slr"), "").json()["algorithm"], "slr");
}

#[test]
fn a_spec_and_its_includes_may_be_saved_in_any_way() {
    let utf16 =
        |text: &str| -> Vec<u8> { text.encode_utf16().flat_map(u16::to_le_bytes).collect() };
    let folder =
        Folder::with_spec(b"\xEF\xBB\xBF// caf\xE9\r\ninclude \"a.re\";\r\npub s = A;\r\n");
    folder.write("a.re", utf16("\u{feff}token A = \"é\";\r\n"));
    assert_eq!(folder.run("parse g.cfg", "é").stdout, "s\n└─ A \"é\"\n");
}

#[test]
fn a_binary_file_is_a_faulty_spec() {
    let folder = Folder::with_spec(b"\x7FELF\0\0");
    folder.run("check g.cfg", "").assert_fails(1, "g.cfg is not a spec: it is binary");
    assert_eq!(folder.run("check g.cfg --format json", "").json()["states"], json!(null));
}

#[test]
fn a_cycle_is_reported_without_the_conflicts_that_it_makes() {
    let cyclic = "A -> B | x\nB -> A\n";
    assert_snapshot!(run(cyclic, "check g.cfg", ""));
    let report = run(cyclic, "check g.cfg --format json", "").json();
    assert_eq!(report["diagnostics"].as_array().unwrap().len(), 1);
    assert_eq!(report["conflicts"][0]["ambiguous"], true);
}

#[test]
fn a_mid_rule_action_is_not_called_by_its_helper_rule() {
    let yacc = "%%\ns: 'a' { one(); } 'b' | 'a' 'b' 'c';\n";
    assert_snapshot!(run(yacc, "check g.cfg", ""));
    let later = "%%\ns: 'a' { one(); } 'b' { two(); } 'c' t; t: 'i' t | 'i' t 'e' | 'x';\n";
    let run = run(later, "check g.cfg --no-examples", "");
    run.assert_fails(1, "after `\"a\" {…} \"b\" {…}");
}

#[test]
fn the_edits_in_json_mend_the_spec() {
    let native = "// é\npub e = e \"+\" e | \"-\" e | e \"-\" e | \"1\";\n";
    for spec in [AMBIGUOUS, native, "%%\ns: 'i' s | 'i' s 'e' s | 'x';\n"] {
        let report = run(spec, "check g.cfg --format json", "").json();
        let fix = &report["diagnostics"][0]["fixes"][0];
        assert!(fix["message"].as_str().unwrap().contains("chooses a meaning"), "{fix}");
        let mut mended = spec.to_owned();
        for edit in fix["edits"].as_array().unwrap().iter().rev() {
            assert_eq!(edit["file"], "g.cfg");
            let [start, end] = [["line", "column"], ["end_line", "end_column"]].map(|keys| {
                let [line, column] = keys.map(|key| edit[key].as_u64().unwrap() as usize - 1);
                let above: usize = spec.split_inclusive('\n').take(line).map(str::len).sum();
                above + spec[above..].chars().take(column).map(char::len_utf8).sum::<usize>()
            });
            mended.replace_range(start..end, edit["text"].as_str().unwrap());
        }
        let report = run(&mended, "check g.cfg --format json", "").json();
        assert_eq!(report["diagnostics"], json!([]), "{mended}");
    }
}

#[test]
fn the_rust_in_a_spec_is_checked_for_syntax() {
    let spec = "use a::{b c};\npub s: Vec<*u8> = \"a\" => { let x = ; };";
    assert_snapshot!(run(spec, "check g.cfg", ""));
}

#[test]
fn deep_rust_is_left_to_rustc() {
    let nested = |open: &str, close: &str| open.repeat(20_000) + "A" + &close.repeat(20_000);
    let types = [("Option<", ">"), ("Map<u8, ", ">"), ("&'src ", ""), ("<", ">::A"), ("[", "]")];
    let actions =
        [("{", "}"), ("(", ")"), ("!", ""), ("return ", ""), ("|a, b| ", ""), ("if ", " {}")];
    let types = types.map(|(open, close)| format!("pub s: {} = => {{}};", nested(open, close)));
    let actions = actions.map(|(open, close)| format!("pub s = => {{ {} }};", nested(open, close)));
    for spec in types.iter().chain(&actions) {
        let run = run(spec, "check g.cfg", "");
        assert!(run.status == Some(0) || run.stderr.contains("nested"), "{}", run.stderr);
    }
}

#[test]
fn an_attribute_grammar_gets_its_class() {
    let spec = |declarations: &str, clauses: &str| {
        format!(
            "synthesised n: u8 for t; {declarations}
            pub s = a:t b:t where {{ {clauses} }}; t = \"x\" where {{ self.n = 1; }};"
        )
    };
    let inherits = "inherited i: u8 for t;";
    for (spec, class) in [
        (spec("", ""), "S-attributed"),
        (spec(inherits, "a.i = 0; b.i = a.n + a.i;"), "L-attributed"),
        (spec(inherits, "let right: u8 = b.n + 1; a.i = right; b.i = 0;"), "ordered"),
        (spec(inherits, "a.i = a.n; b.i = 0;"), "ordered"),
    ] {
        assert!(run(&spec, "check g.cfg", "").stdout.ends_with(&format!(", {class}\n")), "{spec}");
        assert_eq!(
            run(&spec, "check g.cfg --format json", "").json()["attributes"],
            json!({"class": class})
        );
    }
}

#[test]
fn visit_sequences_are_printed() {
    let spec = "inherited i: u8 for t; synthesised n: u8 for t;
        pub s = all:t* where { all.i = all.n.len() as u8; };
        t = \"x\" where { self.n = 1; require self.i < 9 else \"too many\"; };";
    assert_snapshot!(run(spec, "check g.cfg --visits", ""));
    let report = run(spec, "check g.cfg --visits --format json", "").json();
    let rule = json!({
        "name": "t",
        "visits": [{"inherited": [], "synthesised": ["n"]}, {"inherited": ["i"], "synthesised": []}],
        "alternatives": [{"body": "\"x\"", "steps": [["self.n"], ["require at line 3"]]}],
    });
    assert_eq!(report["attributes"]["rules"][2], rule);
}

#[test]
fn labels_and_attributes_may_be_keywords() {
    let spec = "synthesised type: u8 for s, t;
        pub s = left:t in:t where { self.type = left.type + in.type; };
        t = \"x\" where { self.type = 1; };";
    let report = run(spec, "check g.cfg --format json", "");
    assert_eq!(report.json()["attributes"]["class"], "S-attributed");
    assert_eq!(report.json()["diagnostics"], json!([]));
}

#[test]
fn inheriting_from_a_token_to_the_right_is_not_l_attributed() {
    for (body, class) in [("n:N t:t", "L-attributed"), ("t:t n:N", "ordered")] {
        let spec = format!(
            "token N = r\"[0-9]+\"; inherited i: usize for t;
            pub s = {body} where {{ t.i = n.len(); }}; t = \"x\";"
        );
        let report = run(&spec, "check g.cfg --format json", "").json();
        assert_eq!(report["attributes"]["class"], class);
    }
}

#[test]
fn a_rule_is_no_label() {
    let check = |clauses: &str| {
        let spec = format!(
            "synthesised v: u8 for s, t; pub s = t where {{ {clauses} }};
            t = \"x\" where {{ self.v = 1; }};"
        );
        run(&spec, "check g.cfg --format json", "").json()["diagnostics"].clone()
    };
    assert_eq!(check("self.v = t.v + 1;")[0]["message"], "`t` is a rule, and not a label");
    assert_eq!(
        check("require s.v > 0 else \"v\";")[0]["message"],
        "`s` is a rule, and not a label"
    );
    assert_eq!(check("self.v = all().map(|t| t.v).sum();"), json!([]));
    assert_eq!(check("let t: T = f(); self.v = t.v;"), json!([]));
}
