//! `lrgen regex`, and `lrgen scan` with a `.dfa` file. docs/automata.md has the plain cases.

use insta::assert_snapshot;
use serde_json::json;

use crate::{Folder, Run};

const COUNTED: &str = "2\nif\nx\n2\ns\nt\nt\n1\ns\n2\nt if s\ns x s";
const NUMBERS: &str = ".STATES\nstart INT! dot REAL! DOT! ?space!\n.TRANSITIONS\nstart 0-9 INT\n\
    INT 0-9 INT\nINT . dot\ndot 0-9 REAL\nstart . DOT\nstart \\s ?space\n";

fn run(dfa: &str, arguments: &str, stdin: &str) -> Run {
    let folder = Folder::with_spec("");
    folder.write("a.dfa", dfa);
    folder.run(arguments, stdin)
}

#[test]
fn each_layout_has_its_own_verdicts() {
    let verdicts = |dfa: &str| run("", "course dfa", dfa).stdout;
    assert_eq!(verdicts(&format!("{COUNTED}\n\nif x x\n\nx\nif y")), "true\nfalse\nfalse\nfalse\n");
    let old = ".ALPHABET\na-b -\n.STATES\ns t!\n.TRANSITIONS\ns a - t\n\nt b t\n.INPUT\n-b .EMPTY";
    assert_eq!(verdicts(old), "-b true\n.EMPTY false\n");
    let new =
        ".STATES\ns!\n.TRANSITIONS\ns \\s-\\x21 \\n s\n.INPUT\n!\\s\n!\n.INPUT\n\n.INPUT\n\\a";
    assert_eq!(verdicts(new), "! \n!: true\n: true\na: false\n");
}

#[test]
fn faults_name_their_place() {
    let files = [
        "",
        "1\na\n99999999999\ns",
        "1\na\n1\ns\ns\n0\n1\ns b s",
        ".STATES\ns s!",
        ".STATES\n.TRANSITIONS",
        ".STATES\nstart\n.TRANSITIONS\nstart a strat",
        ".STATES\ns t\n.TRANSITIONS\ns a-z s\ns e t",
        ".STATES\ns\n.TRANSITIONS\ns z-a s",
        ".STATES\ns\n.TRANSITIONS\ns \\x80 s",
        ".ALPHABET\na\n.STATES\ns\n.TRANSITIONS\ns b s",
    ];
    let files = files.map(|dfa| run(dfa, "regex min a.dfa", ""));
    let patterns = ["a(b", "^a", "a*?"].map(|it| run("", &format!("regex nfa {it}"), ""));
    let runs = files.iter().chain(&patterns).inspect(|run| run.assert_fails(1, "error"));
    assert_snapshot!(runs.map(|run| run.stderr.as_str()).collect::<String>());
}

#[test]
fn limits_name_their_option() {
    let cases = [
        ("min (a|b)*a(a|b){40} --limit max_dfa_states=50", "max_dfa_states=500`"),
        ("nfa ((?i)){4000000000}", "max_nfa_states=1000000`"),
        ("pattern (a|b)*a(a|b){7} --limit max_pattern_size=900", "max_pattern_size=9000`"),
    ];
    for (arguments, help) in cases {
        run("", &format!("regex {arguments}"), "").assert_fails(1, help);
    }
}

#[test]
fn symbols_may_be_words() {
    let answer = run(COUNTED, "regex equiv ∅ a.dfa --format json", "").json();
    assert_eq!((&answer["witness"], &answer["only_in"]), (&json!("if"), &json!("second")));
    let copy = run(COUNTED, "regex min a.dfa --format dfa", "").stdout;
    assert_eq!(copy, "2\nx\nif\n2\n0\n1\n0\n1\n1\n2\n0 if 1\n1 x 1\n");
}

#[test]
fn pictures_and_json_have_every_state() {
    let show = |format: &str| run("", &format!("regex min <b* --format {format}"), "");
    assert!(show("dot").stdout.contains(r#"1 -> 1 [label="b"]"#));
    assert!(show("svg").stdout.contains(">&lt;</text>"));
    assert_eq!(show("json").json()["states"][1]["set"], json!(["B", "C"]));
}

#[test]
fn only_full_munch_backs_up() {
    assert_eq!(run(NUMBERS, "scan a.dfa --lexemes", "1. 2.5\n").stdout, "1\n.\n2.5\n");
    run(NUMBERS, "scan a.dfa --simplified", "1. 2.5").assert_fails(1, "ERROR");
    let with_inputs = format!("{NUMBERS}.INPUT\n1\n.INPUT\n2");
    let tokens = &run(&with_inputs, "scan a.dfa --format json", "").json()["tokens"];
    assert_eq!(tokens[1], json!({"kind": "INT", "start": 2, "end": 3}));
}
