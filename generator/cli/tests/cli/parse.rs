use insta::assert_snapshot;
use serde_json::json;

use crate::{CALLS, Folder, SUMS, repository, run};

#[test]
fn the_tree_has_no_helper_rules() {
    assert_snapshot!(run(CALLS, "parse g.cfg", "f(1, g(), [])"));
}

#[test]
fn empty_rules_keep_their_nodes_in_json() {
    let report = run("S -> A x A A\nA -> ε\n", "parse g.cfg --format json", " x").json();
    let (empty, x) =
        (json!({"rule": "A", "children": []}), json!({"token": "x", "start": 1, "end": 2}));
    let tree = json!({"rule": "S", "children": [empty, x, empty, empty]});
    assert_eq!(report, json!({"accepted": true, "tree": tree, "errors": [], "diagnostics": []}));
}

#[test]
fn a_trace_leads_up_to_the_error() {
    assert_snapshot!(run(SUMS, "parse g.cfg --show trace", "id + + id\n"));
}

#[test]
fn derivations_differ_in_order() {
    let shown = |view| run(SUMS, &format!("parse g.cfg --show {view}"), "id + id").stdout;
    assert_eq!(shown("leftmost"), "E\n=> E + T\n=> T + T\n=> id + T\n=> id + id\n");
    assert_eq!(shown("rightmost"), "E\n=> E + T\n=> E + id\n=> T + id\n=> id + id\n");
}

#[test]
fn json_lists_steps_and_productions() {
    let shown = |view| run(SUMS, &format!("parse g.cfg --format json --show {view}"), "id").json();
    let (e, t) = (json!({"rule": "E", "body": ["T"]}), json!({"rule": "T", "body": ["id"]}));
    assert_eq!(shown("trace")["trace"], json!([{"shift": "id"}, {"reduce": t}, {"reduce": e}]));
    assert_eq!(shown("leftmost")["derivation"], json!([e, t]));
}

#[test]
fn the_end_of_input_is_shown_after_the_last_word() {
    assert_snapshot!(run(CALLS, "parse g.cfg", "f(1\n\n"));
    let error = &run(CALLS, "parse g.cfg --format json", "f(1\n\n").json()["errors"][0];
    assert_eq!([&error["start"], &error["end"]], [5, 5]);
}

#[test]
fn the_expected_set_is_exact_under_every_algorithm() {
    for algorithm in ["lr0", "slr", "lalr", "ielr", "lr1"] {
        let report =
            run(SUMS, &format!("parse g.cfg --format json --algo {algorithm}"), "id )").json();
        assert_eq!(report["errors"][0]["expected"], json!(["+", "$"]), "{algorithm}");
    }
}

#[test]
fn errors_are_worded_as_the_generated_parser_words_them() {
    let spec = std::fs::read(repository().join("examples/json/src/json.cfg")).unwrap();
    let folder = Folder::with_spec(spec);
    let long = format!("1 \"{}\"", "é".repeat(100));
    for input in ["", "[1 2]", "{\"a\": 1]", "[1, é]", "1 1", "[\"\n", &long] {
        let generated = json::parse(input).unwrap_err();
        let error = &folder.run("parse g.cfg --format json", input).json()["errors"][0];
        assert_eq!(error["message"], generated.message().to_string());
        assert_eq!(
            [&error["start"], &error["end"]],
            [generated.span().start, generated.span().end]
        );
    }
}

#[test]
fn any_entry_point_can_start() {
    assert_eq!(run(CALLS, "parse g.cfg --start argument", "1").stdout, "argument\n└─ NUM \"1\"\n");
    run(CALLS, "parse g.cfg --start nope", "").assert_fails(2, "takes `call` or `argument`");
}

#[test]
fn a_spec_that_gives_no_parser_is_refused() {
    run("token A = \"a\";", "parse g.cfg", "a").assert_fails(1, "has no `pub` rule");
    let report = run("E -> E E | x\n", "parse g.cfg --format json", "x").json();
    assert_eq!(report["accepted"], false);
    assert_eq!(report["diagnostics"][0]["severity"], "error");
}

#[test]
fn output_is_linear_in_the_depth() {
    const DEPTH: usize = 50_000;
    let folder = Folder::with_spec("S -> ( S ) | x\n");
    let input = format!("{}x{}", "( ".repeat(DEPTH), " )".repeat(DEPTH));
    for options in ["--show tree", "--show trace", "--show leftmost --format json"] {
        let run = folder.run(&format!("parse g.cfg {options}"), &input);
        assert_eq!(run.status, Some(0), "{options}");
        assert!((DEPTH..300 * DEPTH).contains(&run.stdout.len()), "{options}");
    }
    folder.run("parse g.cfg --show leftmost", &input).assert_fails(1, "--max-steps 500000000");
    let unclosed = folder.run("parse g.cfg", &input[..input.len() - 1]);
    unclosed.assert_fails(1, "<stdin>:1:200000");
    assert!(unclosed.stderr.len() < 500);
}

#[test]
fn a_stray_line_break_is_shown_on_its_own_line() {
    assert_snapshot!(run("pub s = \"1\";", "parse g.cfg", "1\n"));
}

#[test]
fn recovery_gives_a_tree_and_each_repair() {
    let report = run(CALLS, "parse g.cfg --recover --format json", "f(1 2, 3, 4, ?5").json();
    let insert = |token, at| json!({"kind": "insert", "start": at, "end": at, "token": token});
    let delete = json!({"kind": "delete", "start": 13, "end": 14, "token": null});
    assert_eq!((&report["accepted"], &report["tree"]["rule"]), (&json!(false), &json!("call")));
    assert_eq!(report["errors"][0]["repair"], json!([insert(",", 3)]));
    assert_eq!(report["errors"][1]["repair"], json!([delete, insert(")", 15)]));
    run(CALLS, "parse g.cfg --recover --algo cyk", "").assert_fails(2, "only an LR parser");
}

#[test]
fn recovery_makes_the_repairs_of_generated_code() {
    let read =
        |path| std::fs::read_to_string(crate::repository().join("tests/features").join(path));
    let spec = read("specs/mended.cfg").unwrap();
    let snapshot =
        read("src/snapshots/lrgen_feature_tests__recovery__repairs_of_noise.snap").unwrap();
    let cases: Vec<_> = snapshot.lines().filter_map(|line| line.split_once(" => ")).collect();
    assert!(cases.len() > 10);
    for (src, expected) in cases {
        let report = run(&spec, "parse g.cfg --recover --start sum --format json", src).json();
        let errors = report["errors"].as_array().unwrap().iter();
        let messages: Vec<_> = errors.map(|error| error["message"].as_str().unwrap()).collect();
        assert_eq!(messages.join(" / "), expected, "{src}");
    }
}
